import { filterSource, parseSourceFilter } from '../../engine/hits/source-filter.js'
import { Input } from '../../engine/input.js'
import type { Json, JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'

/** Gives what a reply holds of a document's source: undefined for nothing. */
export type SourceView = (source: JsonObject) => JsonObject | undefined

export function sourceView(input: Input): SourceView {
  const filter = parseSourceFilter(input)
  return (source) => (filter ? filterSource(source, filter, input.flavor) : undefined)
}

/** The `_source` parameters of a URL, as a body's `_source` member would spell them. */
export function sourceParameter(params: Params): Json | undefined {
  const source = params.string('_source')
  const isSwitch = source === 'true' || source === 'false'
  const includes = params.list('_source_includes') ?? (isSwitch ? undefined : params.list('_source'))
  const excludes = params.list('_source_excludes')
  if (source === 'false') return false
  return includes || excludes ? { includes, excludes } : isSwitch || undefined
}

export function sourceViewOf(params: Params): SourceView | undefined {
  const filter = sourceParameter(params)
  return filter === undefined ? undefined : sourceView(new Input(filter, params.flavor, ['_source']))
}
