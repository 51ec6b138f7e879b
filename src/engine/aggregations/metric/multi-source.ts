import { illegalArgument, parsingError, unsupported } from '../../errors.js'
import { RAW_FORMAT, decimalFormat } from '../../formats/formats.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Options } from '../../options.js'
import type { Scope } from '../aggregation.js'
import { executionError } from '../execution-error.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource } from '../value-source.js'
import type { SourceOptions, ValueSource, ValueSourceRequest } from '../value-source.js'

const NUMERIC_VALUE_TYPES = ['double', 'float', 'number', 'numeric', 'long', 'integer', 'short', 'byte']

/** One of the sources of a kind that has several, such as the `weight` of `weighted_avg`. */
export function readNamedSource(options: Options, takes: SourceOptions): ValueSourceRequest {
  const request = readValueSource(options, { format: false, valueType: false, ...takes, required: false })
  options.afterwards(() => {
    if ((request.field === undefined) === (request.script !== undefined)) return
    throw illegalArgument(
      `[field] and [script] cannot both be ${request.script ? 'configured' : 'null'}.  Please specify one or the other.`,
      options.path,
    )
  })
  return request
}

/** The `format` of such a kind. It is a number's, whatever the fields are. */
export function readResultFormat(options: Options): () => ValueFormat {
  const pattern = options.string('format')
  options.get('value_type', (input) => {
    const type = input.string()
    if (type === 'date' || type === 'boolean')
      throw unsupported(`[value_type: ${type}] in [${options.name}]`, input.path)
    if (!NUMERIC_VALUE_TYPES.includes(type))
      throw (type === 'string' || type === 'ip' ? parsingError : illegalArgument)(
        `[value_type] must be numeric, but is [${type}]`,
      )
  })
  return () => (pattern === undefined ? RAW_FORMAT : decimalFormat(pattern))
}

export function bindNumbers(request: ValueSourceRequest | undefined, name: string, scope: Scope): ValueSource {
  if (!request) throw illegalArgument(`Could not find field name [${name}] in multiValuesSource`, scope.node.path)
  const source = bindValueSource(request, scope, {
    accepts: [...NUMERIC_FAMILIES, 'keyword', 'ip', 'point', 'range', 'histogram'],
    otherwise: 'number',
  })
  const { family, field } = source
  if (NUMERIC_FAMILIES.some((numeric) => numeric === family)) return source
  const reason = `Expected numeric type on field [${field?.name}], but got [${field?.type}]`
  throw family === 'keyword' || family === 'ip' ? illegalArgument(reason, request.path) : executionError(scope, reason)
}
