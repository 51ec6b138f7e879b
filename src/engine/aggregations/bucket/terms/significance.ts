import type { Flavor } from '../../../../flavor.js'
import { inHashMapOrder, inProbingOrder } from '../../../../java/hash-order.js'
import { wireDouble, type JsonObject } from '../../../../json/json.js'
import { sequence, type DocSet } from '../../../doc-set.js'
import type { Options } from '../../../options.js'
import { parseQuery } from '../../../query/parse-query.js'
import type { Query } from '../../../query/query.js'
import type { Collector, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { EMPTY_SLOT, Tally } from '../../tally.js'
import { readHeuristic, type Heuristic } from './heuristics.js'
import { highestScoring, scoreHeap } from './score-queue.js'
import type { Counting } from './shard-picking.js'
import { readTermFilter, type TermFilter } from './term-filter.js'
import { readThresholds, suggestedShardSize, type CodedLevel, type Thresholds } from './top-terms.js'

/** What `significant_terms` and `significant_text` share. */
export interface Significance extends Thresholds {
  readonly heuristic: Heuristic
  readonly background: Query | undefined
  readonly filter: TermFilter
}

export function readSignificance(options: Options): Significance {
  return {
    ...readThresholds(options, 3),
    heuristic: readHeuristic(options),
    background: options.get('background_filter', parseQuery),
    filter: readTermFilter(options),
  }
}

export interface SignificantLevel extends CodedLevel {
  /** For each code, how many of some documents hold the term. */
  countIn(docs: DocSet): ArrayLike<number>
  /** A shard numbers the terms as it meets them, unless it counts in a `table` of them all. That order settles ties. */
  readonly counting: Counting | 'table'
}

const hasOrdinals = ({ counting }: SignificantLevel): boolean => counting === 'table' || counting === 'ordinals'

interface Scored {
  readonly slot: number
  readonly docCount: number
  readonly score: number
  readonly backgroundCount: number
  readonly term: Pick<Bucket, 'key' | 'label' | 'members'>
}

export function bindUnmapped(scope: Scope): Collector {
  scope.bindChildren()
  return () => () => ({ shape: 'multi', type: 'sigsterms', buckets: [] })
}

export function bindSignificance(
  options: Significance & { readonly field: string },
  type: string,
  scope: Scope,
  levelOf: (groups: Groups) => SignificantLevel,
): Collector<MultiBucketResult> {
  const { size, minDocCount, shardMinDocCount } = options
  const shardSize = options.shardSize ?? 2 * suggestedShardSize(size)
  const children = scope.bindChildren()
  const scoreOf = options.heuristic(scope.corpus.environment)
  const background = backgroundOf(options.background, options.field, scope)

  return (groups) => {
    const level = levelOf(groups)
    const tally = new Tally(groups, level.occurrences, level.codes, level.cardinality)
    const inBackground = backgroundCounter(level, background.counted, minDocCount, scope.corpus)
    const termsOf = listTerms(tally, level, minDocCount, scope.flavor)
    const sizeOf = (group: number): number => countWhereMapped(groups.docsOf(group), options.field, scope.corpus)

    // The slots on which a server runs the sub-aggregations.
    const collected: number[] = []

    function select(group: number): Scored[] {
      const foregroundSize = sizeOf(group)
      const scored = termsOf(group)
        .filter(({ docCount }) => scope.isConcurrent || docCount >= shardMinDocCount)
        .map(({ slot, code, docCount }): Scored => {
          const backgroundCount = inBackground(group, code)
          const score = scoreOf(docCount, foregroundSize, backgroundCount, background.size)
          return { slot, docCount, score, backgroundCount, term: level.describe(code) }
        })
      const isInHeapOrder = scope.flavor === 'opensearch' && level.counting !== 'texts'
      const picked = isInHeapOrder ? scoreHeap(scored, shardSize).reverse() : highestScoring(scored, shardSize)
      for (const { slot } of picked) if (slot !== EMPTY_SLOT) collected.push(slot)
      const gathered = inGatheringOrder(picked, { shardSize, shardMinDocCount }, scope)
      return highestScoring(
        gathered.filter(({ docCount, score }) => score > 0 && docCount >= minDocCount),
        size,
      )
    }

    // A heuristic that fails does so even in a bucket that is dropped later.
    const selections = Array.from({ length: groups.count }, (_, group) => select(group))
    const resultsOf = tally.collect(children.collect, collected.length === tally.size ? undefined : collected)
    // Where it has nothing to count, OpenSearch does not look at the background either.
    const countsNothing = groups.origin.filler || (hasOrdinals(level) && level.cardinality === 0)
    const backgroundSize =
      countsNothing && scope.flavor === 'opensearch' ? scope.corpus.liveDocs().length : background.size
    return (group) => {
      const chosen = selections[group]
      scope.reserveBuckets(chosen.length)
      const buckets = chosen.map(({ slot, docCount, score, backgroundCount, term }) => ({
        ...term,
        members: {
          ...term.members,
          ...shownAsBoolean(term),
          score: wireDouble(score),
          bg_count: backgroundCount,
        },
        docCount,
        results: resultsOf(slot),
      }))
      return {
        shape: 'multi',
        type,
        members: { doc_count: sizeOf(group), bg_count: backgroundSize },
        buckets,
      }
    }
  }
}

/** A term's count in the background. An index adds to it only where it puts the term forward for the group. */
function backgroundCounter(
  level: SignificantLevel,
  counted: DocSet,
  minDocCount: number,
  corpus: Scope['corpus'],
): (group: number, code: number) => number {
  if (corpus.parts.length === 1 || (hasOrdinals(level) && minDocCount === 0)) {
    const counts = level.countIn(counted)
    return (_, code) => counts[code]
  }
  const { positions, docs, owners } = level.occurrences
  const byIndex = corpus.parts.map((part) => {
    const holds = (doc: number): boolean => corpus.partOf(doc) === part
    const met = new Set<number>()
    for (let i = 0; i < positions.length; i++) {
      const code = level.codes[positions[i]]
      if (code >= 0 && holds(docs[i])) met.add(owners[i] * level.cardinality + code)
    }
    return { met, counts: level.countIn(counted.filter(holds)) }
  })
  return (group, code) =>
    byIndex.reduce((sum, { met, counts }) => sum + (met.has(group * level.cardinality + code) ? counts[code] : 0), 0)
}

/** Here alone a server sends a boolean's `key_as_string` without quotes. */
function shownAsBoolean({ key, label }: Scored['term']): JsonObject {
  return typeof key === 'number' && (label === 'true' || label === 'false') ? { key_as_string: key === 1 } : {}
}

interface Listed {
  readonly slot: number
  readonly code: number
  readonly docCount: number
}

/** Each group's terms in the order in which a shard scores them. */
function listTerms(
  tally: Tally,
  level: SignificantLevel,
  minDocCount: number,
  flavor: Flavor,
): (group: number) => Listed[] {
  const everyCode = hasOrdinals(level) && minDocCount === 0 ? level.everyCode() : []
  const isSorted = level.counting === 'table' || (everyCode.length > 0 && flavor === 'opensearch')
  const firstSeen = new Map<number, number>()
  if (!isSorted) for (const slot of tally.slots) if (!firstSeen.has(slot)) firstSeen.set(slot, firstSeen.size)
  const placeOf = ({ slot, code }: Listed): number => (isSorted ? code : (firstSeen.get(slot) ?? firstSeen.size))
  return (group) => {
    const met = tally.slotsOf(group).map((slot) => ({ slot, code: tally.codeOf(slot), docCount: tally.counts[slot] }))
    const present = new Set(met.map(({ code }) => code))
    const absent = everyCode.filter((code) => !present.has(code))
    return met
      .concat(absent.map((code) => ({ slot: EMPTY_SLOT, code, docCount: 0 })))
      .sort((left, right) => placeOf(left) - placeOf(right))
  }
}

/** The terms that a shard sends, in the order in which the node that gathers them meets them. */
function inGatheringOrder(
  picked: readonly Scored[],
  { shardSize, shardMinDocCount }: { shardSize: number; shardMinDocCount: number },
  { flavor, isConcurrent }: Scope,
): Scored[] {
  const labelOf = ({ term }: Scored): string => term.label
  if (flavor === 'elasticsearch') return inProbingOrder(picked, labelOf)
  const hashed = inHashMapOrder(picked, labelOf)
  if (!isConcurrent) return hashed
  const frequent = hashed.filter(({ docCount }) => docCount >= shardMinDocCount)
  return inHashMapOrder(highestScoring(frequent, shardSize), labelOf)
}

/**
 * With no filter, a server goes by the index's statistics, which count deleted documents too, and on OpenSearch nested ones.
 * For a term's own count it does so only where that is one entry of the index. Elasticsearch heeds an alias's filter.
 */
function backgroundOf(
  filter: Query | undefined,
  field: string,
  { corpus, flavor }: Scope,
): { counted: DocSet; size: number } {
  const isOpenSearch = flavor === 'opensearch'
  const live = isOpenSearch ? corpus.liveDocs() : corpus.visibleDocs()
  const [{ shard }] = corpus.parts
  if (filter || (!isOpenSearch && corpus.parts.some((part) => part.shard.reader.parents ?? part.filter))) {
    const counted = filter ? corpus.bind(filter).filter(live) : live
    return { counted, size: countWhereMapped(counted, field, corpus) }
  }
  const everything = sequence(corpus.docCount)
  const { text, family, indexed } = shard.field(field) ?? {}
  const isOneEntry = indexed && (family === 'boolean' || (family === 'keyword' ? !isOpenSearch : text !== undefined))
  const markers = corpus.parts.reduce((sum, { shard }) => sum + (shard.field(field) ? shard.reader.markerCount : 0), 0)
  return { counted: isOneEntry ? everything : live, size: countWhereMapped(everything, field, corpus) + markers }
}

/** An index that lacks the field adds to neither the foreground nor the background. */
function countWhereMapped(docs: DocSet, field: string, corpus: Scope['corpus']): number {
  return corpus.parts.reduce(
    (sum, part) => sum + (part.shard.field(field) ? corpus.localDocs(part, docs).length : 0),
    0,
  )
}
