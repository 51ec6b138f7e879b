import { unsupported } from '../../../errors.js'
import type { Node, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Results } from '../../results.js'

/** Kinds whose result is the same whether documents are collected together, or in parts that are then added up. */
const ADDITIVE = new Set(
  `avg sum min max stats extended_stats value_count weighted_avg cardinality percentiles percentile_ranks boxplot
   median_absolute_deviation string_stats rate geo_bounds geo_centroid filter filters missing range date_range
   geo_distance histogram date_histogram terms`.split(/\s+/),
)

/** Further kinds that we know to count a document twice just as a server does. */
const REPEATABLE = new Set(['ip_range', 'top_hits', 'geohash_grid', 'geotile_grid'])

/** Kinds whose result changes each time that a server reduces it. */
const FRAGILE = new Set(['ip_range', 'multi_terms', 'significant_terms', 'significant_text'])

function findNode(nodes: readonly Node[], test: (node: Node) => boolean): Node | undefined {
  for (const node of nodes) {
    const found = node.body.shape.endsWith('pipeline') ? undefined : test(node) ? node : findNode(node.children, test)
    if (found) return found
  }
  return undefined
}

function refuse(kind: string, circumstance: string, { node }: Scope): never {
  throw unsupported(`[${kind}] under [${node.kind}], where ${circumstance}`, node.path)
}

/** Refuses the sub-aggregations whose answer we do not know where a bucket holds a document twice. */
export function checkRepeatedDocuments({ docs, owners, count }: Groups, scope: Scope): void {
  const unknown = findNode(scope.node.children, ({ kind }) => !ADDITIVE.has(kind) && !REPEATABLE.has(kind))
  if (!unknown) return
  const lastDoc = new Int32Array(count).fill(-1)
  docs.forEach((doc, entry) => {
    if (lastDoc[owners[entry]] === doc) refuse(unknown.kind, 'a server counts one document twice in a bucket', scope)
    lastDoc[owners[entry]] = doc
  })
}

/** A server reduces these kinds' buckets more than once, and an `auto_date_histogram` inside grows coarser each time. */
export function checkReducedAgain(scope: Scope): void {
  const nested = findNode(scope.node.children, ({ kind }) => kind === 'auto_date_histogram')
  if (nested) refuse(nested.kind, 'a server chooses its interval more than once', scope)
  const fragile = findNode(scope.node.children, ({ kind }) => FRAGILE.has(kind))
  if (fragile) refuse(fragile.kind, 'a server reduces its result more than once', scope)
  const paged = findNode(scope.node.children, ({ body }) => body.shape === 'metric' && Boolean(body.skipsHits))
  if (paged) refuse(paged.kind, 'a server applies [from] more than once', scope)
}

const JOINED = 'a server joins buckets whose results it has already cut down'

/**
 * A server works out the sub-aggregations of small buckets, cuts each down to size, and then joins them. We collect the
 * joined bucket at once, so we refuse whatever would have been cut.
 */
export function checkJoinedBucket(results: Results, scope: Scope): void {
  const cutsDown = ({ kind, body }: Node): boolean =>
    !ADDITIVE.has(kind) || (body.shape === 'multi' && (body.series?.minDocCount ?? body.minDocCount ?? 0) > 1)
  const unknown = findNode(scope.node.children, cutsDown)
  if (unknown) refuse(unknown.kind, JOINED, scope)
  checkTermsAreWhole(results, scope)
}

function checkTermsAreWhole(results: Results, scope: Scope): void {
  results.forEach((result) => {
    if (result.shape === 'single') checkTermsAreWhole(result.results, scope)
    if (result.shape !== 'multi') return
    if (result.members?.sum_other_doc_count || result.members?.doc_count_error_upper_bound)
      refuse('terms', `${JOINED}; a [size] that holds every term is supported`, scope)
    for (const bucket of result.buckets) checkTermsAreWhole(bucket.results, scope)
  })
}
