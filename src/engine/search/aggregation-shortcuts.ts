import type { Flavor } from '../../flavor.js'
import type { Node } from '../aggregations/aggregation.js'
import { isAggregation } from '../aggregations/find-node.js'
import type { DocSet } from '../doc-set.js'
import { unsupported } from '../errors.js'
import { coreOf } from '../query/matchers/core.js'
import { holds } from '../query/matchers/simple.js'
import { bindQuery } from '../query/parse-query.js'
import type { Matcher } from '../query/query.js'
import type { Corpus } from './corpus.js'
import type { SearchBody } from './search-body.js'

const DATE_KINDS = ['date_histogram', 'auto_date_histogram', 'composite']

/** The kinds that a server may answer from the search index, where it need not look at each match of the query. */
const INDEXED_KINDS: Record<Flavor, readonly string[]> = {
  elasticsearch: ['composite', 'date_histogram', 'range', 'date_range', 'min', 'max', 'terms', 'filter', 'filters'],
  opensearch: [...DATE_KINDS, 'range', 'date_range', 'min', 'max', 'terms', 'rare_terms', 'missing', 'cardinality'],
}

/** Those short cuts overlook `min_score` and `terminate_after`, so we refuse where either has kept a document out. */
export function checkAggregationShortcuts(body: SearchBody, matcher: Matcher, found: DocSet, corpus: Corpus): void {
  const core = coreOf(matcher)
  const isOpenSearch = corpus.flavor === 'opensearch'
  if (body.minScore === undefined && !body.terminateAfter && (core === matcher || !isOpenSearch)) return
  const candidates = body.aggregations.filter(({ kind }) => INDEXED_KINDS[corpus.flavor].includes(kind))
  if (candidates.length === 0) return
  const all = corpus.visibleDocs()
  const [matches, coreMatches] = [matcher.filter(all).length, core.filter(all).length]
  const takesShortcut = (node: Node): boolean => {
    const isOnField = Boolean(core.span ?? core.exists) || (core.precounted !== undefined && coreMatches === all.length)
    if (isOpenSearch && DATE_KINDS.includes(node.kind)) return isOnField && coreMatches > found.length
    if (matches === found.length) return false
    if (holdsMatchAll(node, corpus)) return true
    return !holds(matcher, 'function_score') && (matches === all.length || (!isOpenSearch && isOnField))
  }
  const indexed = candidates.find(takesShortcut)
  if (indexed) throw overlooked(indexed)
}

/** Elasticsearch joins such a filter to any query, and runs that in its place. */
function holdsMatchAll(node: Node, { parts: [{ shard }] }: Corpus): boolean {
  const queries = isAggregation(node) ? node.body.queries : undefined
  const all = shard.reader.docsAt('')
  return (
    queries?.some((query) => bindQuery(query, { shard, nestedPath: '' }).filter(all).length === all.length) ?? false
  )
}

function overlooked({ kind, path }: Node): Error {
  const what = `[min_score] or [terminate_after] with this [${kind}], which a server may answer as if neither were there`
  return unsupported(`${what}; [min_score] in a [script_score] query has no such fault`, path)
}
