// A server looks the total of a simple query up in the index, and does not count what it visits. That shows wherever
// it visits fewer documents than match.
import { isSingleValued } from '../aggregations/bucket/intervals/index-shortcut.js'
import type { DocSet } from '../doc-set.js'
import { unsupported } from '../errors.js'
import { BooleanMatcher } from '../query/matchers/boolean.js'
import { EVERYTHING, allOf } from '../query/matchers/simple.js'
import type { Matcher } from '../query/query.js'
import type { IndexReader } from '../store/reader.js'
import type { SearchQuery } from './bound-query.js'
import type { Corpus, Part } from './corpus.js'
import type { SearchBody } from './search-body.js'

const hasNestedObjects = (reader: IndexReader): boolean =>
  reader.cached('has nested objects', () => reader.parents?.some((parent) => parent >= 0) ?? false)

const hasDeletions = (reader: IndexReader): boolean =>
  reader.cached('has deletions', () => {
    const roots = reader.parents?.reduce((count, parent) => count + Number(parent < 0), 0) ?? reader.docCount
    return reader.docsAt('').length < roots
  })

/** Any other query is joined to a filter that keeps nested objects out. */
const isOneTerm = ({ mark, termKey, parts = [] }: Matcher): boolean =>
  mark?.kind === 'term' || termKey !== undefined || parts.some(isOneTerm)

const isExclusion = (clause: Matcher): boolean => clause instanceof BooleanMatcher && clause.clauses.mustNot.length > 0

/** With no hits to rank, a server can also count a range of single values, and all that a countable clause leaves out. */
function isCountedRange({ span }: Matcher, { shard }: Part): boolean {
  const field = span && shard.field(span.field)
  return field?.indexed === true && isSingleValued(field.column(shard.reader.docsAt('')))
}

function looksTotalUp({ postFilter, minScore, terminateAfter, collapse, hits }: SearchBody, part: Part): boolean {
  if (part.filter || postFilter || minScore !== undefined) return false
  if (hits.size === 0) return true
  return !collapse && (!terminateAfter || part.shard.flavor === 'elasticsearch')
}

function precount(body: SearchBody, part: Part, matcher: Matcher): Matcher['precounted'] {
  if (!looksTotalUp(body, part)) return undefined
  const { reader, flavor } = part.shard
  if (flavor === 'elasticsearch' && !body.terminateAfter) return undefined
  if (body.hits.size === 0 && body.terminateAfter && isCountedRange(matcher, part))
    return hasDeletions(reader) ? undefined : allOf
  if (hasNestedObjects(reader) && !isOneTerm(matcher)) return undefined
  return matcher === EVERYTHING || !hasDeletions(reader) ? matcher.precounted : undefined
}

/** Lucene simplifies in many ways, but only to a clause with the same matches: one inside the query, or `match_all`. */
export function mayBePrecounted(body: SearchBody, part: Part, matcher: Matcher, matchCount: number): boolean {
  if (!looksTotalUp(body, part)) return false
  const { reader } = part.shard
  const all = reader.docsAt('')
  const isNested = hasNestedObjects(reader)
  const isSimple = (clause: Matcher): boolean => {
    if (body.hits.size === 0 && (isExclusion(clause) || isCountedRange(clause, part)))
      return !isNested || clause === matcher
    return isNested ? isOneTerm(clause) : Boolean(clause.precounted)
  }
  const standsForAll = (clause: Matcher): boolean =>
    ((isSimple(clause) || (clause !== matcher && clause.span && !isNested)) &&
      clause.filter(all).length === matchCount) ||
    (clause.parts?.some(standsForAll) ?? false)
  return (!isNested && (matcher === EVERYTHING || matchCount === all.length)) || standsForAll(matcher)
}

/** The total of hits, where `found` match the query, and `visited` are those of them that the search took for hits. */
export function totalOf(body: SearchBody, corpus: Corpus, query: SearchQuery, found: DocSet, visited: DocSet): number {
  return corpus.parts.reduce((sum, part, position) => {
    const matcher = query.matchers[position]
    const count = precount(body, part, matcher)
    if (count) return sum + count(corpus.localDocs(part, found)).length
    if (
      body.terminateAfter &&
      body.countUpTo !== -1 &&
      visited.length < found.length &&
      mayBePrecounted(body, part, matcher, found.length)
    ) {
      throw unsupported(
        '[terminate_after] with this query, whose hits a server may count all the same; set [track_total_hits] to false',
      )
    }
    return sum + corpus.localDocs(part, visited).length
  }, 0)
}
