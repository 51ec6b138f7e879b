// Some aggregations keep a table by bucket, lengthen it as documents arrive, and fail when they are asked for an empty
// bucket past its end. We fail alike where we know a server's numbers for the buckets, and refuse where it may fail.
import { ServerError, unsupported } from '../errors.js'
import type { Aggregation, Collector, Node, Scope } from './aggregation.js'
import { listsDates, missesLastDate } from './bucket/intervals/listed-dates.js'
import { JOINING_KINDS } from './bucket/mix-ups.js'
import { LISTED_KINDS, findNode, findsBuckets } from './find-node.js'
import type { Groups } from './groups.js'

const TABLE_KINDS = ['adjacency_matrix', 'geo_bounds', 'matrix_stats', 'significant_terms', 'significant_text']

/** The least length of a table once a second bucket has a document. */
const FIRST_GROWTH = 5

export function withOverrun<Outcome>(collector: Collector<Outcome>, scope: Scope): Collector<Outcome> {
  const parents = bucketingScopes(scope.parent)
  if (parents.length === 0) return collector
  const areNumbersKnown = areNumbered(parents)
  let [hasDocs, bucketsAsked] = [false, 0]
  return (groups) => {
    if (groups.origin.filler) return collector(groups)
    hasDocs ||= groups.docs.length > 0
    const outcomeOf = collector(groups)
    if (areNumbersKnown) {
      if (tableLength(inArrivalOrder(groups)) < groups.count) throw overrun(scope)
    } else if (mayOverrun(groups) || parents.some((parent) => hidesEmptyBuckets(parent, groups, scope))) {
      throw unsure(scope)
    }
    return (group) => {
      // Of very many ranges, the empty ones come one by one, outside any level.
      if (!areNumbersKnown && groups.docs.length === 0 && (hasDocs || ++bucketsAsked > 1))
        throw hasDocs ? unsure(scope) : overrun(scope)
      return outcomeOf(group)
    }
  }
}

/** For a table of objects, which grows by the documents of `fed`: whether it reaches to a bucket without any. */
export function reachOfTable(all: Groups, fed: Groups, scope: Scope): (group: number) => boolean {
  const parents = bucketingScopes(scope.parent)
  if (parents.length === 0) return () => true
  const isRightUnderHistogram = parents[0] === scope.parent && parents[0].node.kind === 'histogram'
  if (areNumbered(parents) || isRightUnderHistogram) {
    const met = new Map([...new Set(inArrivalOrder(all))].map((group, number) => [group, number]))
    const numberOf = (group: number): number => (isRightUnderHistogram ? (met.get(group) ?? Infinity) : group)
    const length = tableLength(inArrivalOrder(fed).map(numberOf), 2)
    return (group) => numberOf(group) < length
  }
  if (fed.docs.length === 0 || mayOverrun(fed)) throw unsure(scope)
  return () => true
}

/** For the children of an aggregation that finds its buckets: tells those that keep a table how many it found. */
export function countingFound<Outcome>(collector: Collector<Outcome>, node: Node<Aggregation>): Collector<Outcome> {
  if (!findsBuckets(node) || !findNode(node.children, ({ kind }) => TABLE_KINDS.includes(kind))) return collector
  return (groups) =>
    collector(groups.within({ ...groups.origin, found: { count: groups.count, filled: countFilled(groups) } }))
}

function bucketingScopes(scope: Scope | undefined): Scope[] {
  if (!scope) return []
  return bucketingScopes(scope.parent).concat(scope.node.body.shape === 'multi' ? scope : [])
}

const areNumbered = (parents: readonly Scope[]): boolean =>
  parents.length === 1 && LISTED_KINDS.includes(parents[0].node.kind)

const countFilled = ({ owners }: Groups): number => new Set(owners).size

/** The group of each entry, in the order in which a server meets them. */
function inArrivalOrder({ docs, owners }: Groups): number[] {
  const entries = [...docs.keys()].sort((left, right) => docs[left] - docs[right] || owners[left] - owners[right])
  return entries.map((entry) => owners[entry])
}

/** Each time that the table is too short, it grows to an eighth more than it needs, and at least three more. */
function tableLength(arrivals: readonly number[], multipleOf = 1): number {
  let length = 1
  for (const bucket of arrivals) {
    const needed = bucket + 1
    if (needed > length) length = Math.ceil((needed + Math.max(needed >> 3, 3)) / multipleOf) * multipleOf
  }
  return length
}

function mayOverrun(groups: Groups): boolean {
  const { found } = groups.origin
  const buckets = found ? (groups.count / found.count) * found.filled : groups.count
  const filled = countFilled(groups)
  return buckets > Math.max(filled, filled > 1 ? FIRST_GROWTH : 1)
}

/** Whether a parent has empty buckets that are in no level of ours. */
function hidesEmptyBuckets(parent: Scope, { docs }: Groups, scope: Scope): boolean {
  const { kind, body } = parent.node
  if (body.minDocCount === 0 || ([...JOINING_KINDS, 'adjacency_matrix'].includes(kind) && parent !== scope.parent))
    return true
  return bucketingScopes(scope.parent).length > 1 ? listsDates(parent) : missesLastDate(parent, docs)
}

function overrun({ node }: Scope): ServerError {
  const reason = `A server fails on [${node.kind}] where the last buckets of its parent hold no documents`
  return new ServerError('array_index_out_of_bounds_exception', reason, { status: 500, path: node.path })
}

function unsure({ node }: Scope): Error {
  return unsupported(
    `this [${node.kind}] in empty buckets, where a server's answer, or its failure, depends on how it numbers them`,
    node.path,
  )
}
