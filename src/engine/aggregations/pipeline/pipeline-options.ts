import { ServerError, illegalArgument, parsingError } from '../../errors.js'
import { RAW_FORMAT, decimalFormat } from '../../formats/formats.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import { aggregationName } from '../metric/bounded-input.js'
import { strictString } from '../metric/strict-input.js'
import type { GapPolicy } from './bucket-value.js'

/** A required member, with the error that each style of parser raises for its absence. */
export function required<Value>(options: Options, key: string, value: Value | undefined, style: Input['style']): Value {
  if (value !== undefined) return value
  throw style === 'declared'
    ? illegalArgument(`Required [${key}]`, options.path)
    : parsingError(
        `Missing required field [${key}] for ${options.name} aggregation [${aggregationName(options)}]`,
        options.path,
      )
}

/** `buckets_path` as one path or a list. */
export function readPaths(options: Options): string[] | undefined {
  return options.get('buckets_path', (input) =>
    Array.isArray(input.value) ? input.array().map((item) => item.string()) : [strictString(input)],
  )
}

/** For the kinds that take a list of paths and use its first. */
export function requirePaths(options: Options, paths: string[] | undefined): string[] {
  if (paths?.length !== 0) return required(options, 'buckets_path', paths, 'custom')
  throw new ServerError('array_index_out_of_bounds_exception', '[buckets_path] must not be empty', {
    status: 500,
    path: options.path,
  })
}

export function readGapPolicy(options: Options): GapPolicy {
  const policies: GapPolicy[] = ['insert_zeros', 'skip']
  if (options.flavor === 'elasticsearch') policies.push('keep_values')
  const read = (input: Input): GapPolicy => {
    const text = strictString(input)
    const policy = policies.find((name) => name === (input.style === 'declared' ? text.toLowerCase() : text))
    if (policy) return policy
    throw parsingError(`Invalid gap policy: [${text}], accepted values: [${policies.join(', ')}]`, input.path)
  }
  return options.get('gap_policy', read) ?? 'skip'
}

/** A pipeline's `format`. A server finds a fault in the pattern only when the pipeline runs. */
export function readFormat(options: Options): () => ValueFormat {
  const pattern = options.get('format', strictString)
  let format: ValueFormat | undefined
  return () => (format ??= pattern === undefined ? RAW_FORMAT : decimalFormat(pattern))
}
