import { inHashMapOrder, inProbingOrder } from '../../../../java/hash-order.js'
import { wireDouble, type JsonObject } from '../../../../json/json.js'
import { sequence, type DocSet } from '../../../doc-set.js'
import type { Options } from '../../../options.js'
import { parseQuery } from '../../../query/parse-query.js'
import type { Query } from '../../../query/query.js'
import type { Collector, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { Tally } from '../../tally.js'
import { readHeuristic, type Heuristic } from './heuristics.js'
import { highestScoring } from './score-queue.js'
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
  /** Whether a server meets the terms in their own order, not in that of the documents. */
  readonly isSorted: boolean
}

interface Scored {
  readonly slot: number
  /** The term's place in the order in which the shard met the terms. */
  readonly rank: number
  readonly score: number
  readonly backgroundCount: number
  readonly term: Pick<Bucket, 'key' | 'label' | 'members'>
}

export const UNMAPPED_SIGNIFICANCE: Collector = () => () => ({ shape: 'multi', type: 'sigsterms', buckets: [] })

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
    const backgroundCounts = level.countIn(background.counted)
    const firstSeen = new Map<number, number>()
    const sizeOf = (group: number): number => countWhereMapped(groups.docsOf(group), options.field, scope.corpus)

    function select(group: number): Scored[] {
      const slots = tally.slotsOf(group).filter((slot) => tally.counts[slot] >= shardMinDocCount)
      if (!level.isSorted) slots.sort((left, right) => (firstSeen.get(left) ?? 0) - (firstSeen.get(right) ?? 0))
      const foregroundSize = sizeOf(group)
      const scored = slots.map((slot, rank): Scored => {
        const backgroundCount = backgroundCounts[tally.codeOf(slot)]
        const score = scoreOf(tally.counts[slot], foregroundSize, backgroundCount, background.size)
        return { slot, rank, score, backgroundCount, term: level.describe(tally.codeOf(slot)) }
      })
      const gathered = inGatheringOrder(highestScoring(scored, shardSize), scope)
      return highestScoring(
        gathered.filter(({ slot, score }) => score > 0 && tally.counts[slot] >= minDocCount),
        size,
      )
    }

    if (!level.isSorted) for (const slot of tally.slots) if (!firstSeen.has(slot)) firstSeen.set(slot, firstSeen.size)
    // A heuristic that fails does so even in a bucket that is dropped later.
    const selections = Array.from({ length: groups.count }, (_, group) => select(group))
    const resultsOf = tally.collect(children.collect)
    const backgroundSize =
      groups.origin.filler && scope.flavor === 'opensearch' ? scope.corpus.liveDocs().length : background.size
    return (group) => {
      const chosen = selections[group]
      scope.reserveBuckets(chosen.length)
      const buckets = chosen.map(({ slot, score, backgroundCount, term }) => ({
        ...term,
        members: {
          ...term.members,
          ...shownAsBoolean(term),
          score: wireDouble(score),
          bg_count: backgroundCount,
        },
        docCount: tally.counts[slot],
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

/** Here alone a server sends a boolean's `key_as_string` without quotes. */
function shownAsBoolean({ key, label }: Scored['term']): JsonObject {
  return typeof key === 'number' && (label === 'true' || label === 'false') ? { key_as_string: key === 1 } : {}
}

/** The order in which a server meets a shard's terms again when it gathers them. It settles ties, and was found by experiment. */
function inGatheringOrder(fromShard: readonly Scored[], { flavor, node }: Scope): Scored[] {
  const labelOf = ({ term }: Scored): string => term.label
  if (flavor === 'elasticsearch') return inProbingOrder(fromShard, labelOf)
  const descending =
    node.kind === 'significant_text' ? fromShard : fromShard.toSorted((left, right) => right.rank - left.rank)
  return inHashMapOrder(highestScoring(inHashMapOrder(descending, labelOf), fromShard.length), labelOf)
}

/** With no filter, OpenSearch goes by the index's statistics, which count nested and deleted documents too. */
function backgroundOf(
  filter: Query | undefined,
  field: string,
  { corpus, flavor }: Scope,
): { counted: DocSet; size: number } {
  const matcher = filter && corpus.bind(filter)
  const everything = sequence(corpus.docCount)
  const counted =
    flavor === 'opensearch'
      ? (matcher?.filter(corpus.liveDocs()) ?? everything)
      : (matcher?.filter(corpus.docsAt('')) ?? corpus.docsAt(''))
  return { counted, size: countWhereMapped(counted, field, corpus) }
}

/** An index that lacks the field adds to neither the foreground nor the background. */
function countWhereMapped(docs: DocSet, field: string, corpus: Scope['corpus']): number {
  return corpus.parts.reduce(
    (sum, part) => sum + (part.shard.field(field) ? corpus.localDocs(part, docs).length : 0),
    0,
  )
}
