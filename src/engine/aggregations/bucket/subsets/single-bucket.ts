import type { JsonObject } from '../../../../json/json.js'
import { maskOf, toDocSet, type DocList } from '../../../doc-set.js'
import type { Matcher } from '../../../query/query.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'

/** A kind with one bucket, whose documents `select` picks for each group. */
export function singleBucket(
  type: string,
  children: Children,
  select: (groups: Groups) => Groups,
  members?: JsonObject,
): Collector {
  return (groups) => {
    const selected = select(groups)
    const resultsOf = children.collect(selected)
    // A sampler alone ignores `_doc_count`.
    const countOf = (group: number): number =>
      type === 'sampler' ? selected.docsOf(group).length : selected.docCount(group)
    return (group) => ({
      shape: 'single',
      type,
      members,
      docCount: countOf(group),
      results: resultsOf(group),
    })
  }
}

/** The same groups, with the documents that match. A document that lies in several groups is tested once. */
export function matching(groups: Groups, matcher: Matcher, { corpus, parent }: Scope): Groups {
  const isSet = (docs: DocList): boolean => !parent || docs.every((doc, entry) => doc !== docs[entry - 1])
  if (groups.count === 1 && isSet(groups.docs)) return groups.fromSets([matcher.filter(groups.docs)])
  const docs = groups.shared(toDocSet, () => toDocSet(groups.docs))
  return groups.masked(maskOf(matcher.filter(docs), corpus.docCount))
}

/** For a kind that has nothing to work on: a server then runs none of its sub-aggregations. */
export function nothing(groups: Groups): Groups {
  return groups.filler(groups.count)
}
