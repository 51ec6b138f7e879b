import { inHashMapOrder } from '../../java/hash-order.js'
import { shortestFloat } from '../../java/number-text.js'
import { wireCopy } from '../../json/copy.js'
import { isJsonObject, wireDouble, type Json, type JsonObject } from '../../json/json.js'
import { illegalArgument, isRejection, unsupported } from '../errors.js'
import type { Query, QueryScope } from '../query/query.js'
import { fieldScript } from '../scripting/search-scripts.js'
import { ancestorAt } from '../search/nesting.js'
import type { Shard } from '../shard.js'
import { bindDocValueFields } from './doc-value-fields.js'
import { fieldsObject, type FieldsWriter } from './field-patterns.js'
import type { HitOptions } from './hit-options.js'
import type { RankedHit } from './ranking.js'
import { bindSourceFields, bindStoredFields, ignoredValues, parsesSource } from './source-fields.js'
import { WHOLE_SOURCE, filterSource, type SourceFilter } from './source-filter.js'
import { narrowSource, nestedSteps, objectsAt, type NestedStep } from './source-paths.js'

export interface HitContext {
  readonly query: Query
  /** The scope that the query was bound in. */
  readonly scope: QueryScope
  /** The nested path of the hits. */
  readonly nestedPath: string
  readonly namedQueryScores?: boolean
}

export const scoreJson = (score: number | null): Json =>
  score === null || Number.isNaN(score) ? null : wireDouble(shortestFloat(score))

/** Prepares to write the hits of one index, all but their inner hits. */
export function bindHitWriter(options: HitOptions, context: HitContext): (hit: RankedHit) => JsonObject {
  const { shard } = context.scope
  const { reader, flavor } = shard
  // Elasticsearch loads the id with the source that it highlights.
  const bare = options.storedFields?.includes('_none_') && !(flavor === 'elasticsearch' && options.highlight)
  const isSynthetic = reader.setting('index.mapping.source.mode')?.toLowerCase() === 'synthetic'
  const sourceFilter = chosenSource(options)
  const kept = keptSource(shard)
  const needsSource = options.fields.length > 0 && flavor === 'opensearch'
  if (!kept && (needsSource || (sourceFilter && sourceFilter.includes.length + sourceFilter.excludes.length > 0))) {
    throw illegalArgument(
      `Unable to fetch fields, since _source is disabled in the mappings for index [${reader.name}]`,
    )
  }
  const writers = [
    bindStoredFields(options.storedFields ?? [], shard, context.nestedPath),
    bindDocValueFields(options.docValueFields, shard),
    bindSourceFields(options.fields, shard),
    bindScriptFields(options, shard),
  ]
  const highlight = options.highlight?.bind(context.scope, context.query)
  const isParsed = parsesSource(options.fields, shard)
  const readsSource = options.fields.length > 0 || options.storedFields !== undefined

  return ({ doc, score, sort }) => {
    const stored = reader.document(ancestorAt(reader, doc, ''))
    const steps = nestedSteps(reader, doc)
    if (isSynthetic && steps.length > 0 && (sourceFilter || options.fields.length > 0))
      throw unsupported('the synthetic source of a nested hit, which a server often sends empty')
    // A synthetic source is rebuilt, and perhaps refused, only where it is needed.
    const whole = readsSource || sourceFilter ? stored.source : {}
    const source = narrowSource(readsSource || steps.length > 0 ? (wireCopy(whole) as JsonObject) : whole, steps)
    const hit: JsonObject = options.explain ? { _shard: `[${reader.name}][0]`, _node: 'offline' } : {}
    hit._index = reader.name
    if (!bare || steps.length > 0 || isSynthetic) hit._id = stored.id
    if (steps.length > 0) hit._nested = nestedIdentity(steps)
    if (options.version) hit._version = stored.version
    if (options.seqNo && steps.length === 0) Object.assign(hit, { _seq_no: stored.seqNo, _primary_term: 1 })
    hit._score = scoreJson(score)
    if (!bare && stored.routing !== undefined) hit._routing = stored.routing
    if (!bare && stored.ignored.length > 0 && steps.length === 0) hit._ignored = [...stored.ignored]
    if (sourceFilter && kept) {
      const filtered = filterSource(
        kept === WHOLE_SOURCE ? source : filterSource(source, kept, flavor),
        sourceFilter,
        flavor,
        isParsed || steps.length > 0,
      )
      hit._source = steps.reduce((object, { field }) => objectsAt(object, field)[0] ?? {}, filtered)
    }
    const fields = new Map<string, Json[]>()
    for (const write of writers) write(doc, source, fields)
    if (fields.size > 0) hit.fields = fieldsObject(fields)
    const ignored =
      flavor === 'elasticsearch' && options.fields.length > 0 ? ignoredValues(options.fields, source, shard) : undefined
    if (ignored?.size) hit.ignored_field_values = fieldsObject(ignored)
    const fragments = highlight?.(doc)
    if (fragments) hit.highlight = fragments
    if (sort) hit.sort = sort
    const matched = matchedQueries(doc, context)
    if (matched) hit.matched_queries = matched
    return hit
  }
}

/** Naming stored or script fields turns the source off, unless it is asked for. */
function chosenSource({ source, storedFields, scriptFields }: HitOptions): SourceFilter | false {
  if (storedFields?.includes('_none_')) return false
  if (storedFields?.includes('_source')) return source === false ? false : (source ?? WHOLE_SOURCE)
  return source ?? (storedFields === undefined && scriptFields.length === 0 && WHOLE_SOURCE)
}

/** What the mapping's `_source` keeps of a document. */
function keptSource({ reader }: Shard): SourceFilter | false {
  const { _source: mapping } = reader.mappings
  if (!isJsonObject(mapping)) return WHOLE_SOURCE
  const list = (value: Json | undefined): string[] => (Array.isArray(value) ? value.map(String) : [])
  return mapping.enabled !== false && { includes: list(mapping.includes), excludes: list(mapping.excludes) }
}

function nestedIdentity([{ field, offset }, ...deeper]: readonly NestedStep[]): JsonObject {
  return deeper.length > 0 ? { field, offset, _nested: nestedIdentity(deeper) } : { field, offset }
}

function bindScriptFields({ scriptFields, size }: HitOptions, shard: Shard): FieldsWriter {
  const limit = Number(shard.reader.setting('index.max_script_fields') ?? 32)
  if (size > 0 && scriptFields.length > limit) {
    throw illegalArgument(
      `Trying to retrieve too many script_fields. Must be less than or equal to: [${limit}] but was [${scriptFields.length}].`,
    )
  }
  const scripts = size === 0 ? [] : scriptFields.map((field) => ({ ...field, run: fieldScript(field.script, shard) }))
  return (doc, _, fields) => {
    for (const { name, run, ignoreFailure } of scripts) {
      try {
        const values = run(doc)
        if (values.length > 0) fields.set(name, values)
      } catch (error) {
        if (!ignoreFailure || !isRejection(error)) throw error
      }
    }
  }
}

function matchedQueries(doc: number, { scope, namedQueryScores }: HitContext): Json | undefined {
  if (!scope.named?.size) return undefined
  const alone = Int32Array.of(doc)
  const matched = inHashMapOrder([...scope.named], ([name]) => name).filter(
    ([, matcher]) => matcher.filter(alone).length > 0,
  )
  if (matched.length === 0) return undefined
  if (!namedQueryScores) return matched.map(([name]) => name)
  return fieldsObject(new Map(matched.map(([name, matcher]) => [name, scoreJson(matcher.scores(alone)[0])])))
}
