import { unsupported } from '../../../errors.js'
import type { Aggregation, Node, Scope } from '../../aggregation.js'
import { findNode, isAggregation } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import { isKeyOrder } from '../../order.js'
import type { Results } from '../../results.js'
import { isDated } from './date-interval.js'

/** Kinds whose result is the same whether documents are collected together, or in parts that are then added up. */
const ADDITIVE = new Set(
  `avg sum min max stats extended_stats value_count weighted_avg cardinality percentiles percentile_ranks boxplot
   median_absolute_deviation string_stats rate geo_bounds geo_centroid filter filters missing range date_range
   geo_distance histogram date_histogram terms`.split(/\s+/),
)

/** Further kinds that we know to count a document twice just as a server does. */
const REPEATABLE = new Set(['ip_range', 'top_hits', 'geohash_grid', 'geotile_grid'])

/** Kinds whose result changes each time that a server reduces it. So does a histogram's, out of key order. */
const FRAGILE = new Set(['ip_range', 'multi_terms', 'rare_terms', 'significant_terms', 'significant_text'])

function refuse(kind: string, circumstance: string, { node }: Scope): never {
  throw unsupported(`[${kind}] under [${node.kind}], where ${circumstance}`, node.path)
}

/** Refuses the sub-aggregations whose answer we do not know where a bucket holds a document twice. */
export function checkRepeatedDocuments(
  { docs, owners, count }: Groups,
  scope: Scope,
  isUnknown = (kind: string): boolean => !ADDITIVE.has(kind) && !REPEATABLE.has(kind),
): void {
  const unknown = findNode(scope.node.children, ({ kind }) => isUnknown(kind))
  if (!unknown) return
  const lastDoc = new Int32Array(count).fill(-1)
  docs.forEach((doc, entry) => {
    if (lastDoc[owners[entry]] === doc) refuse(unknown.kind, 'a server counts one document twice in a bucket', scope)
    lastDoc[owners[entry]] = doc
  })
}

const REDUCED_AGAIN = 'a server reduces its result more than once'

/** A server reduces these kinds' buckets more than once, and an `auto_date_histogram` inside grows coarser each time. */
export function checkReducedAgain(scope: Scope): void {
  const nested = findNode(scope.node.children, ({ kind }) => kind === 'auto_date_histogram')
  if (nested) refuse(nested.kind, 'a server chooses its interval more than once', scope)
  const fragile = findNode(
    scope.node.children,
    ({ kind, body: { series } }) => FRAGILE.has(kind) || (series?.order !== undefined && !isKeyOrder(series.order)),
  )
  if (fragile) refuse(fragile.kind, REDUCED_AGAIN, scope)
  const shifted = findNode(
    scope.node.children,
    ({ body }) => isDated(body) && body.dateIntervals.some(({ offset }) => offset),
  )
  if (shifted && scope.flavor === 'opensearch') refuse(shifted.kind, 'a server applies [offset] twice', scope)
  const paged = findNode(scope.node.children, ({ body }) => Boolean(body.skipsHits))
  if (paged) refuse(paged.kind, 'a server applies [from] more than once', scope)
}

const JOINED = 'a server joins buckets whose results it has already cut down'

/**
 * A server works out the sub-aggregations of small buckets, cuts each down to size, and then joins them. We collect the
 * joined bucket at once, so we refuse whatever would have been cut. The best hits of the parts hold those of the whole,
 * but ties go by the order of the parts. `isInOrder` says that this is also the order of the documents.
 */
export function checkJoinedBucket(results: Results, scope: Scope, isInOrder = false): void {
  const cutsDown = ({ kind, body }: Node<Aggregation>): boolean =>
    (!ADDITIVE.has(kind) && kind !== 'top_hits') || (body.series?.minDocCount ?? body.minDocCount ?? 0) > 1
  const unknown = findNode(scope.node.children, cutsDown)
  if (unknown) refuse(unknown.kind, JOINED, scope)
  if (holdsTies(results, isInOrder))
    refuse('top_hits', 'a server joins buckets, and breaks ties by those; a [sort] without ties is supported', scope)
  if (holdsMember(results, 'sum_other_doc_count'))
    refuse('terms', `${JOINED}; a [size] that holds every term is supported`, scope)
  checkErrorBounds(results, true, scope)
}

/** The error bound of `terms` does not outlast another reduction. */
export function checkErrorBounds(results: Results, isOfSeveralUnits: boolean, scope: Scope): void {
  if (holdsMember(results, 'doc_count_error_upper_bound')) refuse('terms', REDUCED_AGAIN, scope)
  if (isOfSeveralUnits && fillsShard(results, scope.node.children)) refuse('terms', REDUCED_AGAIN, scope)
}

function holdsTies(results: Results, isInOrder: boolean): boolean {
  let holds = false
  results.forEach((result) => {
    if (result.shape === 'metric') holds ||= !isInOrder && Boolean(result.hasTies?.())
    else if (result.shape === 'single') holds ||= holdsTies(result.results, isInOrder)
    else holds ||= result.buckets.some((bucket) => holdsTies(bucket.results, false))
  })
  return holds
}

/** Whether any result at any depth has a member that is not 0. */
function holdsMember(results: Results, name: string): boolean {
  let holds = false
  results.forEach((result) => {
    if (result.shape === 'single') holds ||= holdsMember(result.results, name)
    if (result.shape === 'multi')
      holds ||= Boolean(result.members?.[name]) || result.buckets.some((bucket) => holdsMember(bucket.results, name))
  })
  return holds
}

/** Whether a result may have had as many buckets as a shard sends, which a server takes for a sign that it left some out. */
function fillsShard(results: Results, nodes: readonly Node[]): boolean {
  return nodes.filter(isAggregation).some(({ name, body, children }) => {
    const result = results.get(name)
    if (result?.shape === 'single') return fillsShard(result.results, children)
    if (result?.shape !== 'multi') return false
    const { buckets, members } = result
    const most = buckets.length + Number(members?.sum_other_doc_count ?? 0)
    return most >= (body.shardSize ?? Infinity) || buckets.some((bucket) => fillsShard(bucket.results, children))
  })
}
