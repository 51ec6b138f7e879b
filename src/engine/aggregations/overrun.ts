import { ServerError } from '../errors.js'
import type { Collector, Scope } from './aggregation.js'
import { LISTED_KINDS } from './bucket/mix-ups.js'
import type { Groups } from './groups.js'

/**
 * Some of OpenSearch's aggregations keep a table by bucket, lengthen it as documents arrive, and fail when they are asked for
 * an empty bucket past its end. This fails alike where we know a server's numbers for the buckets, or that none has a document.
 */
export function withOverrun<Outcome>(collector: Collector<Outcome>, scope: Scope): Collector<Outcome> {
  const parents = bucketingKinds(scope.parent)
  if (scope.flavor !== 'opensearch' || parents.length === 0) return collector
  const areNumbersKnown = parents.length === 1 && LISTED_KINDS.includes(parents[0])
  let [hasDocs, bucketsAsked] = [false, 0]
  return (groups) => {
    if (groups.origin.filler) return collector(groups)
    hasDocs ||= groups.docs.length > 0
    if (areNumbersKnown && tableLength(groups) < groups.count) throw overrun(scope)
    const outcomeOf = collector(groups)
    return (group) => {
      if (!hasDocs && ++bucketsAsked > 1) throw overrun(scope)
      return outcomeOf(group)
    }
  }
}

function bucketingKinds(scope: Scope | undefined): string[] {
  if (!scope) return []
  return bucketingKinds(scope.parent).concat(scope.node.body.shape === 'multi' ? scope.node.kind : [])
}

/** Each time that the table is too short, it grows to an eighth more than it needs, and at least three more. */
function tableLength({ docs, owners }: Groups): number {
  const arrivals = [...docs.keys()].sort((left, right) => docs[left] - docs[right] || owners[left] - owners[right])
  let length = 1
  for (const entry of arrivals) {
    const needed = owners[entry] + 1
    if (needed > length) length = needed + Math.max(needed >> 3, 3)
  }
  return length
}

function overrun({ node }: Scope): ServerError {
  const reason = `OpenSearch fails on [${node.kind}] where the last buckets of its parent hold no documents`
  return new ServerError('array_index_out_of_bounds_exception', reason, { status: 500, path: node.path })
}
