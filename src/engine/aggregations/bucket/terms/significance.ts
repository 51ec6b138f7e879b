import type { Flavor } from '../../../../flavor.js'
import { inHashMapOrder, inProbingOrder } from '../../../../java/hash-order.js'
import { wireDouble, type JsonObject } from '../../../../json/json.js'
import type { DocSet } from '../../../doc-set.js'
import type { Options } from '../../../options.js'
import { parseQuery } from '../../../query/parse-query.js'
import type { Query } from '../../../query/query.js'
import type { Collector, Scope } from '../../aggregation.js'
import { IndexTallies } from '../../by-index.js'
import type { Groups, Occurrences } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { EMPTY_SLOT, Tally } from '../../tally.js'
import { backgroundsOf } from './background.js'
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

interface Scored extends Listed {
  readonly score: number
  readonly backgroundCount: number
  readonly term: Pick<Bucket, 'key' | 'label' | 'members'>
}

/** One group, as an index sees it. */
interface Sending {
  /** The terms on which it runs the sub-aggregations. */
  readonly picked: readonly Scored[]
  readonly sent: readonly Scored[]
  readonly foregroundSize: number
  readonly backgroundSize: number
}

const unmappedResult = (): MultiBucketResult => ({ shape: 'multi', type: 'sigsterms', buckets: [] })

export function bindUnmapped(scope: Scope): Collector {
  scope.bindChildren()
  return () => unmappedResult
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
  const { corpus, flavor } = scope
  const backgrounds = backgroundsOf(options.background, options.field, scope)
  const labelOf = ({ term }: Scored): string => term.label

  /** What one index sends for each group. An index that lacks the field sends nothing. */
  function sendings(level: SignificantLevel, tally: Tally, groups: Groups, index: number): Sending[] {
    const [part, background] = [corpus.parts[index], backgrounds[index]]
    if (!background) return []
    const inBackground = level.countIn(background.counted)
    const own = corpus.parts.length > 1 ? level.codesIn(part) : undefined
    const everyCode = hasOrdinals(level) && minDocCount === 0 ? level.everyCode() : []
    const termsOf = listTerms(tally, level, own ? everyCode.filter((code) => own.has(code)) : everyCode, flavor)
    // Where it has nothing to count, OpenSearch does not look at the background either.
    const countsNothing = groups.origin.filler || (hasOrdinals(level) && (own?.size ?? level.cardinality) === 0)
    const backgroundSize =
      countsNothing && flavor === 'opensearch' ? corpus.localDocs(part, corpus.liveDocs()).length : background.size
    return Array.from({ length: groups.count }, (_, group) => {
      const foregroundSize = corpus.localDocs(part, groups.docsOf(group)).length
      const scored = termsOf(group)
        .filter(({ docCount }) => scope.isConcurrent || docCount >= shardMinDocCount)
        .map(({ slot, code, docCount }): Scored => {
          const backgroundCount = inBackground[code]
          const score = scoreOf(docCount, foregroundSize, backgroundCount, background.size)
          return { slot, code, docCount, score, backgroundCount, term: level.describe(code) }
        })
      const isInHeapOrder = flavor === 'opensearch' && level.counting !== 'texts'
      const picked = isInHeapOrder ? scoreHeap(scored, shardSize).reverse() : highestScoring(scored, shardSize)
      const isFrequent = ({ docCount }: Scored): boolean => docCount >= shardMinDocCount
      const sent = scope.isConcurrent
        ? highestScoring(inHashMapOrder(picked, labelOf).filter(isFrequent), shardSize)
        : picked
      return { picked, sent, foregroundSize, backgroundSize }
    })
  }

  /** A term's counts are those of the indices that put it forward. */
  function join(all: readonly Sending[], slotOf: ReadonlyMap<number, number>): Sending {
    const foregroundSize = all.reduce((sum, each) => sum + each.foregroundSize, 0)
    const backgroundSize = all.reduce((sum, each) => sum + each.backgroundSize, 0)
    const byCode = new Map<number, Scored>()
    for (const each of all.flatMap(({ sent }) => sent)) {
      const docCount = each.docCount + (byCode.get(each.code)?.docCount ?? 0)
      const backgroundCount = each.backgroundCount + (byCode.get(each.code)?.backgroundCount ?? 0)
      byCode.set(each.code, { ...each, slot: slotOf.get(each.code) ?? EMPTY_SLOT, docCount, backgroundCount })
    }
    const sent = [...byCode.values()].map((each) => ({
      ...each,
      score: scoreOf(each.docCount, foregroundSize, each.backgroundCount, backgroundSize),
    }))
    return { picked: sent, sent, foregroundSize, backgroundSize }
  }

  return (groups) => {
    const level = levelOf(groups)
    const tallyOf = (occurrences: Occurrences): Tally => new Tally(groups, occurrences, level.codes, level.cardinality)
    const byIndex = corpus.parts.length > 1 ? new IndexTallies(groups, level, corpus) : undefined
    const tallies = byIndex?.tallies ?? [tallyOf(level.occurrences)]
    // A heuristic that fails does so even in a bucket that is dropped later.
    const fromIndex = tallies.map((own, index) => sendings(level, own, groups, index))
    const slotsIn = (terms: readonly Scored[]): number[] => terms.map(({ slot }) => slot).filter((slot) => slot >= 0)
    fromIndex.forEach((each, index) => byIndex?.send(index, slotsIn(each.flatMap(({ sent }) => sent))))
    const tally = byIndex ? tallyOf(byIndex.sent()) : tallies[0]
    // The slots on which a server runs the sub-aggregations.
    const collected = byIndex
      ? Array.from({ length: groups.count }, (_, group) => tally.slotsOf(group)).flat()
      : slotsIn(fromIndex[0].flatMap(({ picked }) => picked))
    const resultsOf = tally.collect(children.collect, collected.length === tally.size ? undefined : collected)
    return (group) => {
      const all = scope.senders.current.flatMap((index) => fromIndex[index].at(group) ?? [])
      if (all.length === 0) return unmappedResult()
      const { sent, foregroundSize, backgroundSize } = byIndex
        ? join(all, new Map(tally.slotsOf(group).map((slot) => [tally.codeOf(slot), slot])))
        : all[0]
      const gathered = (flavor === 'elasticsearch' ? inProbingOrder : inHashMapOrder)(sent, labelOf)
      const chosen = highestScoring(
        gathered.filter(({ docCount, score }) => score > 0 && docCount >= minDocCount),
        size,
      )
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
      return { shape: 'multi', type, members: { doc_count: foregroundSize, bg_count: backgroundSize }, buckets }
    }
  }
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
  everyCode: readonly number[],
  flavor: Flavor,
): (group: number) => Listed[] {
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
