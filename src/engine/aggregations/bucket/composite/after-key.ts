import { getMember, isJsonScalar, type JsonObject } from '../../../../json/json.js'
import { ServerError, illegalArgument, rethrowing } from '../../../errors.js'
import { reduceFailed } from '../../../search/failures.js'
import type { Scope } from '../../aggregation.js'
import type { Key } from './page.js'
import type { BoundSource, KeyPart, Source } from './source.js'

export function parseAfter(
  after: JsonObject,
  sources: readonly Source[],
  bound: readonly BoundSource[],
  { node, flavor }: Scope,
): Key {
  const path = [...node.path, 'after']
  const count = Object.keys(after).length
  if (count !== sources.length)
    throw illegalArgument(`[after] has ${count} value(s) but [sources] has ${sources.length}`, path)
  return sources.map(({ name, missing }, at) => {
    const value = getMember(after, name)
    if (value === undefined) throw illegalArgument(`Missing value for [after.${name}]`, path)
    if (value === null && missing) return null
    if (!isJsonScalar(value))
      throw illegalArgument(
        `Invalid value for [after.${name}], expected comparable, got [${value === null ? 'null' : Array.isArray(value) ? 'ArrayList' : 'HashMap'}]`,
        path,
      )
    return rethrowing(
      () => bound[at].parse(value),
      (cause) => {
        if (flavor === 'opensearch' || !/^(illegal_argument|number_format)_/.test(cause.type)) return cause
        const reason = `Cannot set after key in the composite aggregation [${node.name}] - incompatible value in the position ${at}: ${cause.reason}`
        return new ServerError('parse_exception', reason, { path, cause })
      },
    )
  })
}

/** Elasticsearch refuses a key that would not read back as an `after`, since paging would then never end. */
export function requireRoundTrip(source: BoundSource, part: KeyPart): void {
  const shown = source.show(part)
  if (typeof part === 'string' || typeof shown !== 'string') return
  const parsed = rethrowing(() => source.parse(shown), reduceFailed)
  if (String(parsed) === String(part)) return
  throw reduceFailed(
    illegalArgument(
      `Format created output it couldn't parse for value [${part}]: [${shown}] reads back as [${parsed}]`,
    ),
  )
}
