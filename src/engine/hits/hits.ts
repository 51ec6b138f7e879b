import { setMember, type JsonObject } from '../../json/json.js'
import type { DocSet } from '../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import type { InnerHitsSource } from '../query/query.js'
import { lazyScores, type BoundQuery, type ScoreOf } from '../search/bound-query.js'
import { Corpus } from '../search/corpus.js'
import { bindCollapse, parseCollapse, type Collapse } from './collapse.js'
import { readHitOptions, type HitOptions } from './hit-options.js'
import { bindHitWriter, scoreJson } from './hit-writer.js'
import { bindRanking, type RankedHit } from './ranking.js'
import { bindRescore, type Rescore } from './rescore.js'

export interface HitSource {
  readonly corpus: Corpus
  readonly query: BoundQuery
  /** The nested path of the hits. */
  readonly nestedPath: string
  readonly namedQueryScores?: boolean
}

export interface InnerHitOptions extends HitOptions {
  readonly name: string | undefined
  readonly collapse: Collapse | undefined
}

const DEFAULT_INNER_HITS = 3
const RESULT_WINDOWS = {
  'index.max_result_window': 10_000,
  'index.max_inner_result_window': 100,
  'index.max_rescore_window': 10_000,
}

export function parseInnerHits(input: Input): InnerHitOptions {
  return readOptions(input, 'inner_hits', 'declared', (options) => {
    options.hints('ignore_unmapped')
    return {
      ...readHitOptions(options, DEFAULT_INNER_HITS),
      name: options.string('name'),
      collapse: options.get('collapse', parseCollapse),
    }
  })
}

/** Prepares to turn ranked documents into hits, with the inner hits that the query asks for. */
export function bindFetch(options: HitOptions, source: HitSource): (hit: RankedHit) => JsonObject {
  const { corpus, query, nestedPath, namedQueryScores } = source
  const fetchers = query.scopes.map((scope) => ({
    write: bindHitWriter(options, { query: query.query, scope, nestedPath, namedQueryScores }),
    inner: bindInnerHits(scope.nestedPath === nestedPath ? (scope.innerHits ?? []) : [], source),
  }))
  return (ranked) => {
    const part = corpus.partOf(ranked.doc)
    const { write, inner } = fetchers[corpus.parts.indexOf(part)]
    const doc = ranked.doc - part.base
    const hit = write({ ...ranked, doc })
    if (options.explain) {
      const [score] = query.matcher.scores(Int32Array.of(ranked.doc))
      hit._explanation = {
        value: scoreJson(score),
        description: 'the score; the offline cluster does not break it down',
        details: [],
      }
    }
    if (inner.size === 0) return hit
    const innerHits: JsonObject = {}
    for (const [name, hitsOf] of inner) setMember(innerHits, name, { hits: hitsOf(doc) })
    return Object.assign(hit, { inner_hits: innerHits })
  }
}

function bindInnerHits(
  sources: readonly InnerHitsSource[],
  outer: HitSource,
): Map<string, (doc: number) => JsonObject> {
  const byName = new Map<string, (doc: number) => JsonObject>()
  for (const { options: input, relation, defaultName, query, matcher, scope, related } of sources) {
    const options = parseInnerHits(input)
    const name = options.name ?? defaultName
    if (byName.has(name)) throw illegalArgument(`[inner_hits] already contains an entry for key [${name}]`, input.path)
    if (options.seqNo && relation === 'nested') {
      throw new ServerError('unsupported_operation_exception', 'nested documents are not assigned sequence numbers', {
        status: 500,
        path: input.path,
      })
    }
    if (options.trackScores && options.sort.some((clause) => clause.name !== '_score' || !clause.descending))
      throw unsupported('[track_scores] in sorted inner hits, for which a server works no scores out', input.path)
    const list = bindHitList(options, {
      corpus: new Corpus([{ shard: scope.shard, filter: undefined }], outer.corpus.environment),
      query: { query, matcher, scopes: [scope] },
      nestedPath: scope.nestedPath,
      namedQueryScores: outer.namedQueryScores,
    })
    byName.set(name, (doc) => {
      const matches = matcher.filter(related(doc))
      return list(matches, lazyScores(matcher, matches))
    })
  }
  return byName
}

/** Prepares a list of hits inside a response: `top_hits` or inner hits. It gives the object with `total` and `hits`. */
export function bindHitList(
  options: HitOptions & {
    readonly collapse?: Collapse
    readonly rescores?: readonly Rescore[]
    /** Set for the hits of a group, which a server finds with a search of their own. */
    readonly isSearch?: boolean
    indexOrder?(): readonly number[]
  },
  source: HitSource,
  window: keyof typeof RESULT_WINDOWS = 'index.max_inner_result_window',
): (docs: DocSet, scoreOf: ScoreOf) => JsonObject {
  const { corpus, nestedPath } = source
  const { from, size } = options
  checkResultWindow(options, corpus, window)
  const ranking = bindRanking(options, corpus, nestedPath)
  const collapse = options.collapse && bindCollapse(options.collapse, corpus)
  const fetch = bindFetch(collapse?.showingKey(options) ?? options, source)
  const rescores = (ranking.byScore && options.rescores) || []
  if (rescores.length > 0 && nestedPath !== '')
    throw unsupported('[rescore] with [top_hits] of nested objects', options.path)
  const rescorers = rescores.map((rescore) => bindRescore(rescore, corpus))
  // A list is never longer than the index, even where a bucket holds a document several times.
  const wanted = Math.min(Math.max(from + size, ...rescores.map(({ window }) => window)), corpus.docCount)
  return (docs, scoreOf) => {
    const first = ranking.rank(docs, scoreOf, wanted, collapse?.groupsOf(docs))
    const ranked = rescorers.reduce((hits, rescore) => rescore(hits), first)
    const best = (): number | null =>
      rescores.length > 0 ? (ranked[0]?.score ?? null) : ranking.maxScore(docs, scoreOf)
    return {
      total: corpus.environment.totalAsInt ? docs.length : { value: docs.length, relation: 'eq' },
      max_score: scoreJson(from + size > 0 ? best() : null),
      hits: ranked.slice(from, from + size).map(fetch),
    }
  }
}

export function checkResultWindow(
  { from, size, path }: HitOptions,
  corpus: Corpus,
  setting: keyof typeof RESULT_WINDOWS,
): void {
  for (const { shard } of corpus.parts) {
    const limit = Number(shard.reader.setting(setting) ?? RESULT_WINDOWS[setting])
    if (from + size <= limit) continue
    throw illegalArgument(
      `Result window is too large, from + size must be less than or equal to: [${limit}] but was [${from + size}]. ` +
        `This limit can be set by changing the [${setting}] index level setting.`,
      path,
    )
  }
}
