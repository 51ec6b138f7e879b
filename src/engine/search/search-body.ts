import { isJsonScalar, type Json } from '../../json/json.js'
import type { Node } from '../aggregations/aggregation.js'
import { parseAggregations } from '../aggregations/parse-tree.js'
import { planPipelines, type PipelinePlan } from '../aggregations/run-pipelines.js'
import { contentError, illegalArgument, parsingError, validationError } from '../errors.js'
import { parseCollapse, type Collapse } from '../hits/collapse.js'
import { readHitOptions, type HitOptions } from '../hits/hit-options.js'
import { parseInnerHits, type InnerHitOptions } from '../hits/hits.js'
import { parseRescore, type Rescore } from '../hits/rescore.js'
import type { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import { MATCH_ALL, parseQuery } from '../query/parse-query.js'
import type { Query } from '../query/query.js'
import { parseDuration } from '../time/duration.js'
import { parseRuntimeFields, type RuntimeFields } from '../scripting/open-shard.js'

/** A search's body, read and checked. */
export interface SearchBody {
  readonly query: Query
  readonly postFilter: Query | undefined
  readonly minScore: number | undefined
  readonly terminateAfter: number | undefined
  readonly indexBoosts: readonly (readonly [pattern: string, boost: number])[]
  readonly runtimeFields: RuntimeFields | undefined
  readonly hits: HitOptions
  readonly after: readonly Json[] | undefined
  readonly collapse: Collapse | undefined
  readonly groupHits: readonly InnerHitOptions[]
  readonly rescores: readonly Rescore[]
  /** How far hits are counted: -1 for not at all, undefined where the request does not say. */
  readonly countUpTo: number | undefined
  readonly namedQueryScores: boolean | undefined
  readonly aggregations: readonly Node[]
  readonly pipelines: PipelinePlan
}

const DEFAULT_SIZE = 10
export const DEFAULT_COUNT_LIMIT = 10_000

export const UNSUPPORTED_MEMBERS = {
  elasticsearch: ['suggest', 'knn', 'rank', 'retriever', 'sub_searches', 'slice', 'ext'],
  opensearch: ['suggest', 'slice', 'ext', 'search_pipeline', 'verbose_pipeline'],
} as const

export function parseSearchBody(input: Input): SearchBody {
  const body = readOptions(input, 'search', 'custom', (options) => {
    const isElastic = options.flavor === 'elasticsearch'
    options.get('timeout', (member) => parseDuration(member.string(), 'timeout', member.path))
    options.get('stats', (member) => member.array())
    options.refuse(...UNSUPPORTED_MEMBERS[options.flavor])
    if (options.boolean('profile')) options.refuse('profile')
    const collapse = options.get('collapse', parseCollapse)
    return {
      query: options.get('query', parseQuery) ?? MATCH_ALL,
      postFilter: options.get('post_filter', parseQuery),
      minScore: options.float('min_score'),
      terminateAfter: options.int('terminate_after', { min: 0 }) || undefined,
      indexBoosts: options.get('indices_boost', parseIndexBoosts) ?? [],
      runtimeFields: options.get(isElastic ? 'runtime_mappings' : 'derived', parseRuntimeFields),
      hits: readHitOptions(options, DEFAULT_SIZE),
      after: options.get('search_after', parseSearchAfter),
      collapse,
      groupHits: collapse?.innerHits.map(parseInnerHits) ?? [],
      rescores: options.get('rescore', (member) => member.oneOrMany().map(parseRescore)) ?? [],
      countUpTo: options.get('track_total_hits', parseTotalTracking),
      namedQueryScores: isElastic ? undefined : options.boolean('include_named_queries_score'),
      aggregations: readAggregations(options),
    }
  })
  const { storedFields, source, fields, from } = body.hits
  if (storedFields?.includes('_none_')) {
    if (storedFields.length > 1) throw illegalArgument('cannot combine _none_ with other fields', ['stored_fields'])
    if (source) throw validationError('[stored_fields] cannot be disabled if [_source] is requested')
    if (fields.length > 0) throw validationError('[stored_fields] cannot be disabled when using the [fields] option')
  }
  if (body.groupHits.some(({ name }) => name === undefined)) {
    const refuse = input.flavor === 'elasticsearch' ? contentError : illegalArgument
    throw refuse('[inner_hits] of [collapse] needs a [name]', ['collapse', 'inner_hits'])
  }
  if (body.after && from > 0 && input.flavor === 'elasticsearch')
    throw validationError('[from] parameter must be set to 0 when [search_after] is used')
  return { ...body, pipelines: planPipelines(body.aggregations, input.flavor) }
}

/** Where a body has both spellings, a server heeds the later one. */
function readAggregations(options: Options): Node[] {
  const spellings = options.keys().filter((key) => key === 'aggs' || key === 'aggregations')
  options.hints('aggs')
  return spellings.map((key) => options.get(key, (input) => parseAggregations(input)) ?? []).at(-1) ?? []
}

function parseIndexBoosts(input: Input): [string, number][] {
  const items = input.flavor === 'opensearch' ? input.oneOrMany() : input.array()
  return items.flatMap((item) => item.entries().map(([pattern, boost]): [string, number] => [pattern, boost.float()]))
}

function parseSearchAfter(input: Input): Json[] {
  const values = input.array().map(({ value, path }) => {
    if (value !== null && !isJsonScalar(value))
      throw parsingError('[search_after] takes strings, numbers, booleans and null', path)
    return value
  })
  if (values.length === 0) throw illegalArgument('Values must contains at least one value.', input.path)
  return values
}

function parseTotalTracking(input: Input): number {
  const { value } = input
  if (typeof value === 'boolean' || value === 'true' || value === 'false') return input.boolean() ? Infinity : -1
  return input.int({ min: -1 })
}
