import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { renderResults } from '../aggregations/render.js'
import { runPipelines } from '../aggregations/run-pipelines.js'
import type { Environment } from '../environment.js'
import { illegalArgument, isRejection, rethrowing, validationError } from '../errors.js'
import { positionSort } from '../hits/computed-sorts.js'
import { scoreJson } from '../hits/hit-writer.js'
import { Input } from '../input.js'
import { parseQuery } from '../query/parse-query.js'
import { openShard } from '../scripting/open-shard.js'
import type { IndexReader, StoredDocument } from '../store/reader.js'
import { Corpus } from './corpus.js'
import { failureJson, isPhaseFailure, reduceFailed, shardsFailed, type ShardFailure } from './failures.js'
import { planSearch, type Findings } from './plan.js'
import { DEFAULT_COUNT_LIMIT, parseSearchBody, type SearchBody } from './search-body.js'
import { skippedAmong } from './skipped-indices.js'

export interface SearchTarget {
  readonly reader: IndexReader
  /** The filter of the alias through which the index was named. */
  readonly filter?: Json
}

export interface SearchRequest {
  /** With the URL's parameters merged in, and without `pit`. */
  readonly body: Json
  readonly targets: readonly SearchTarget[]
  readonly environment: Environment
  readonly typedKeys?: boolean
  readonly totalAsInt?: boolean
  readonly pointInTime?: boolean
  /** Whether an answer may lack the indices that failed. True unless given. */
  readonly allowPartial?: boolean
  readonly namedQueryScores?: boolean
}

/** Answers a search: wire JSON in, wire JSON out. */
export function search(request: SearchRequest): JsonObject {
  const body = parseRequest(request)
  const { from, size } = body.hits
  const outcome = execute(request, body, from + size)
  return respond(request, body, outcome, from, size, body.countUpTo ?? DEFAULT_COUNT_LIMIT)
}

/** Ranks every hit at once. Each call of `next` gives the following page, the first with the aggregations. */
export function openScroll(request: SearchRequest): { next(options?: { readonly totalAsInt?: boolean }): JsonObject } {
  const body = parseRequest(request)
  const { from, size } = body.hits
  const problem = scrollProblem(body)
  if (problem) throw validationError(problem)
  let outcome = execute(request, body, Infinity)
  let position = from
  return {
    next({ totalAsInt = request.totalAsInt } = {}) {
      const response = respond({ ...request, totalAsInt }, body, outcome, position, size, Infinity)
      outcome = { ...outcome, findings: outcome.findings && { ...outcome.findings, aggregations: undefined } }
      position += size
      return response
    },
  }
}

/** Every document that a search matches, in the order of its `sort`, or else of the index. */
export function matchingDocuments(request: SearchRequest): { reader: IndexReader; document: StoredDocument }[] {
  const parsed = parseRequest(request)
  const body =
    parsed.hits.sort.length > 0
      ? parsed
      : { ...parsed, hits: { ...parsed.hits, sort: [positionSort('_shard_doc', false)] } }
  const { corpus, findings } = execute({ ...request, allowPartial: false }, body, Infinity)
  return (findings?.ranked ?? []).map(({ doc }) => {
    const { shard, base } = corpus.partOf(doc)
    return { reader: shard.reader, document: shard.reader.document(doc - base) }
  })
}

const frozenBodies = { elasticsearch: new WeakMap<object, SearchBody>(), opensearch: new WeakMap<object, SearchBody>() }

/** Freezing a body promises that nothing in it will change, so what was read from it is kept. */
function readBody(json: Json, flavor: Flavor): SearchBody {
  if (!isJsonObject(json) || !Object.isFrozen(json)) return parseSearchBody(new Input(json, flavor))
  const body = frozenBodies[flavor].get(json) ?? parseSearchBody(new Input(json, flavor))
  frozenBodies[flavor].set(json, body)
  return body
}

function parseRequest({
  body: json,
  environment: { flavor },
  totalAsInt,
  pointInTime,
  namedQueryScores,
}: SearchRequest): SearchBody {
  const parsed = readBody(json, flavor)
  const body = {
    ...parsed,
    namedQueryScores: parsed.namedQueryScores ?? namedQueryScores,
    countUpTo: parsed.countUpTo ?? (totalAsInt ? Infinity : undefined),
  }
  const { countUpTo, hits, after } = body
  if (totalAsInt && countUpTo !== undefined && countUpTo !== -1 && countUpTo !== Infinity) {
    throw illegalArgument(
      `[rest_total_hits_as_int] cannot be used if the tracking of total hits is not accurate, got ${countUpTo}`,
    )
  }
  const breaksTies = hits.sort.some(({ name }) => name === '_shard_doc')
  if (breaksTies && !pointInTime && flavor === 'opensearch')
    throw validationError('[_shard_doc] sort field cannot be used without [point in time]')
  if (!pointInTime || flavor === 'opensearch' || breaksTies || hits.sort.length === 0 || body.collapse) return body
  if (after?.length === hits.sort.length) return body
  return { ...body, hits: { ...hits, sort: [...hits.sort, positionSort('_shard_doc', false)] } }
}

function scrollProblem({ hits, countUpTo, rescores, after, collapse }: SearchBody): string | undefined {
  if (countUpTo !== undefined && countUpTo !== Infinity)
    return 'disabling [track_total_hits] is not allowed in a scroll context'
  if (hits.from > 0) return 'using [from] is not allowed in a scroll context'
  if (hits.size === 0) return '[size] cannot be [0] in a scroll context'
  if (rescores.length > 0) return 'using [rescore] is not allowed in a scroll context'
  if (after) return '[search_after] cannot be used in a scroll context'
  return collapse && 'cannot use `collapse` in a scroll context'
}

interface Outcome {
  readonly corpus: Corpus
  /** Undefined where no index was searched. */
  readonly findings: Findings | undefined
  readonly failures: readonly ShardFailure[]
  readonly skipped: readonly SearchTarget[]
  readonly started: number
}

function execute(request: SearchRequest, body: SearchBody, limit: number): Outcome {
  const { allowPartial = true, totalAsInt } = request
  const environment = { ...request.environment, totalAsInt }
  const started = performance.now()
  const named = [...request.targets].sort((left, right) => (left.reader.name < right.reader.name ? -1 : 1))
  const skipped = skippedAmong(
    named,
    body,
    ({ reader }) => openShard(reader, environment, body.runtimeFields),
    environment.flavor,
  )
  const targets = named.filter((target) => !skipped.includes(target))
  const run = (chosen: readonly SearchTarget[]): Pick<Outcome, 'corpus' | 'findings'> => {
    const indices = chosen.map(({ reader, filter }) => ({
      shard: openShard(reader, environment, body.runtimeFields),
      filter: filter === undefined ? undefined : parseQuery(new Input(filter, environment.flavor, ['filter'])),
    }))
    const corpus = new Corpus(indices, environment)
    return { corpus, findings: chosen.length > 0 ? planSearch(body, corpus)(limit) : undefined }
  }

  // Each index is a shard that can fail alone, so where there are several, each is first tried by itself.
  const failures = named.length > 1 ? targets.flatMap((target) => failureOf(target, () => run([target]))) : []
  const healthy = targets.filter(({ reader }) => !failures.some(({ index }) => index === reader.name))
  if (failures.length > 0 && healthy.length + skipped.length === 0) throw shardsFailed(failures)
  if (failures.length > 0 && !allowPartial) throw shardsFailed(failures, 'Partial shards failure')

  const { corpus, findings } = rethrowing(
    () => run(healthy),
    (error) => shardsFailed([{ index: healthy[0].reader.name, error }]),
  )
  const results = findings?.aggregations
  if (results) rethrowing(() => runPipelines(body.pipelines, results, corpus), reduceFailed)
  return { corpus, findings, failures, skipped, started }
}

function failureOf({ reader }: SearchTarget, attempt: () => unknown): ShardFailure[] {
  try {
    attempt()
    return []
  } catch (error) {
    if (!isRejection(error)) throw error
    return isPhaseFailure(error) ? [] : [{ index: reader.name, error }]
  }
}

function respond(
  request: SearchRequest,
  body: SearchBody,
  outcome: Outcome,
  from: number,
  size: number,
  countUpTo: number,
): JsonObject {
  const { corpus, findings, started } = outcome
  const page = findings?.ranked.slice(from, from + size) ?? []
  const hits = rethrowing(
    () => page.map((hit) => findings?.fetch(hit) ?? null),
    (error) => shardsFailed([{ index: corpus.partOf(page[0].doc).shard.reader.name, error }]),
  )
  const total = totalJson(findings?.total ?? 0, findings ? countUpTo : Infinity, request.totalAsInt)
  const maxScore = findings ? scoreJson(findings.maxScore) : 0
  const response: JsonObject = { took: Math.round(performance.now() - started), timed_out: false }
  if (body.terminateAfter !== undefined && findings) response.terminated_early = findings.terminatedEarly
  response._shards = shardsJson(request.targets, outcome)
  response.hits = total === undefined ? { max_score: maxScore, hits } : { total, max_score: maxScore, hits }
  if (findings?.aggregations) response.aggregations = renderResults(findings.aggregations, request.typedKeys ?? false)
  return response
}

function totalJson(count: number, countUpTo: number, asInt: boolean | undefined): Json | undefined {
  if (asInt) return countUpTo < 0 ? -1 : count
  if (countUpTo < 0) return undefined
  return count > countUpTo ? { value: countUpTo, relation: 'gte' } : { value: count, relation: 'eq' }
}

function shardsJson(targets: readonly SearchTarget[], { failures, skipped }: Outcome): JsonObject {
  const count = (chosen: readonly SearchTarget[]): number =>
    chosen.reduce((sum, { reader }) => sum + Number(reader.setting('index.number_of_shards') ?? 1), 0)
  const total = count(targets)
  const failed = count(targets.filter(({ reader }) => failures.some(({ index }) => index === reader.name)))
  const shards = { total, successful: total - failed, skipped: count(skipped), failed }
  return failed > 0 ? { ...shards, failures: failures.map(failureJson) } : shards
}
