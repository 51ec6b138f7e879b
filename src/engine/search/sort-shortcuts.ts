// OpenSearch's short cuts through a search that is sorted by a field, where they change the answer.
import { isJsonScalar, type JsonScalar } from '../../json/json.js'
import { NO_DOCS, sequence, type DocSet } from '../doc-set.js'
import { unsupported } from '../errors.js'
import { fieldSortClause, isFieldSort, type FieldSort } from '../hits/field-sort.js'
import type { RankedHit } from '../hits/ranking.js'
import { keyComparator, type Sorter } from '../hits/sort-key.js'
import { comesToEverything } from '../query/clauses/clause.js'
import { openRange } from '../query/fields/number-search.js'
import { withAnyValue } from '../query/matchers/column-scans.js'
import { EVERYTHING } from '../query/matchers/simple.js'
import type { Matcher, Query } from '../query/query.js'
import type { Field } from '../store/field.js'
import { hasNestedFields, type IndexReader } from '../store/reader.js'
import type { SearchQuery } from './bound-query.js'
import type { Corpus } from './corpus.js'
import { DEFAULT_COUNT_LIMIT, type SearchBody } from './search-body.js'
import { checkSkipping, skipsUnsoundly } from './sort-skipping.js'
import { mayBePrecounted } from './totals.js'

/** How many values share a leaf of a field's index. A short cut takes whole leaves. */
const LEAF_SIZE = 512

const hasPoints = ({ family }: Field): boolean => family === 'number' || family === 'date'

/** The first sort of a search, where that is by an indexed field. */
interface IndexedSort {
  readonly field: Field
  readonly sort: FieldSort
  readonly sorter: Sorter
}

export class SortShortcuts {
  private readonly sorts: readonly (IndexedSort | undefined)[]
  private readonly after: JsonScalar | undefined

  constructor(
    private readonly body: SearchBody,
    private readonly corpus: Corpus,
    private readonly query: SearchQuery,
  ) {
    const [clause] = body.hits.sort
    const after = body.after?.[0]
    this.after = after !== undefined && isJsonScalar(after) ? after : undefined
    this.sorts = corpus.parts.map(({ shard }) => {
      if (shard.flavor !== 'opensearch' || !isFieldSort(clause) || clause.name.startsWith('_')) return undefined
      const field = shard.field(clause.name)
      return field?.indexed ? { field, sort: clause.options, sorter: clause.bind(shard, '') } : undefined
    })
  }

  /** The documents that the server comes to, where `found` are those that match the query. */
  visited(found: DocSet): DocSet {
    const { corpus, query } = this
    this.checkUnsortedRange(found)
    if (!this.sorts.some(Boolean)) return found
    return corpus.gather((part, position) => {
      if (this.liesBeforePage(position)) return NO_DOCS
      const { reader } = part.shard
      const matcher = query.matchers[position]
      const isBare = !part.filter && !(matcher === EVERYTHING && hasNestedFields(reader))
      const walk = isBare ? this.walk(query.query, matcher, position) : undefined
      return walk ? walk.filter(reader.docsAt('')) : corpus.localDocs(part, found)
    })
  }

  /** A `post_filter` takes the same short cut as a query. */
  postFilter(filter: Query, matcher: Matcher, position: number): Matcher {
    return this.walk(filter, matcher, position) ?? matcher
  }

  checkSkipping(matches: DocSet, ranked: readonly RankedHit[]): void {
    const { hits, collapse, countUpTo = DEFAULT_COUNT_LIMIT } = this.body
    const wanted = hits.from + hits.size
    if (collapse || hits.size === 0) return
    this.corpus.parts.forEach((part, position) => {
      const sorted = this.sorts[position]
      if (!sorted || !hasPoints(sorted.field) || !skipsUnsoundly(sorted.field, sorted.sort)) return
      const docs = this.corpus.localDocs(part, matches)
      const search = {
        ...sorted,
        reader: part.shard.reader,
        isOnlySort: hits.sort.length === 1,
        after: this.after === undefined ? undefined : Number(sorted.sorter.parse(this.after)),
        wanted,
        counted: Math.max(
          wanted,
          mayBePrecounted(this.body, part, this.query.matchers[position], docs.length) ? 0 : countUpTo,
        ),
      }
      const own = ranked.filter(({ doc }) => this.corpus.partOf(doc) === part).map(({ doc }) => doc - part.base)
      checkSkipping(search, docs, own)
    })
  }

  /** A server prints the keys of a full page's last hit for the next shard's use, and never answers where it cannot. */
  checkLastHit(last: RankedHit | undefined): void {
    if (!last?.sort || this.body.collapse || this.corpus.flavor !== 'opensearch') return
    const { shard } = this.corpus.partOf(last.doc)
    const clause = this.body.hits.sort.find(
      ({ name }, level) => shard.field(name)?.type === 'date_nanos' && Number(last.sort?.[level]) < 0,
    )
    if (clause) {
      throw unsupported(
        `a page whose last hit lacks the date_nanos field [${clause.name}] that it is sorted by, which OpenSearch never answers; set [missing] to 0`,
      )
    }
  }

  /** With no total to give, a server passes over an index whose values all lie before the page, documents without one too. */
  private liesBeforePage(position: number): boolean {
    const sorted = this.sorts[position]
    if (!sorted || this.after === undefined || this.body.countUpTo !== -1) return false
    const { field, sort, sorter } = sorted
    if (sort.missing !== undefined || field.type === 'scaled_float') return false
    if (!hasPoints(field) && field.type !== 'keyword') return false
    const { shard } = this.corpus.parts[position]
    const everything = sequence(shard.reader.docCount)
    const holders = withAnyValue(field.column(everything), everything)
    const furthest = fieldSortClause({ ...sort, mode: sort.descending ? 'min' : 'max', nested: undefined })
    const keys = Array.from(furthest.bind(shard, '').keys(holders, () => 0))
    const [compare, after] = [keyComparator(furthest, sorter), sorter.parse(this.after)]
    return keys.length > 0 && keys.every((key) => compare(key, after) < 0)
  }

  /**
   * A bare `match_all`, or a bare range on the field of the only sort, walks that field's index from where the page
   * starts. So it never comes to the documents without a value, and does not count those of earlier pages.
   */
  private walk(query: Query, matcher: Matcher, position: number): Matcher | undefined {
    const { hits, aggregations, countUpTo, terminateAfter } = this.body
    const sorted = this.sorts[position]
    if (!sorted || hits.sort.length > 1 || aggregations.length > 0 || countUpTo === Infinity || terminateAfter)
      return undefined
    const { field, sort } = sorted
    if (!hasPoints(field) || field.name !== sort.name || sort.missing !== undefined) return undefined
    const { shard } = this.corpus.parts[position]
    const isAll =
      matcher === EVERYTHING && comesToEverything(query, shard) && !this.query.scopes[position].innerHits?.length
    const range = isAll ? openRange(field, shard) : matcher
    if (range.span?.field !== field.name || !range.resumed || (!isAll && field.nestedPath !== '')) return undefined
    this.checkWalk(field, shard.reader)
    return this.after === undefined ? range : range.resumed(this.after, sort.descending)
  }

  /** A bare range walks the index without a sort too, and its hits are then the first among the documents that it came to. */
  private checkUnsortedRange({ length }: DocSet): void {
    const { hits, aggregations, terminateAfter, countUpTo = DEFAULT_COUNT_LIMIT } = this.body
    if (this.corpus.flavor !== 'opensearch' || hits.size === 0 || hits.sort.length > 0) return
    if (aggregations.length > 0 || terminateAfter || !this.query.matchers.some(({ resumed }) => resumed)) return
    const enough = Math.max(hits.from + hits.size, countUpTo, LEAF_SIZE / 2)
    if (length <= enough) return
    throw unsupported(
      `unsorted hits of a [range] with more than ${enough} matches, where OpenSearch stops early; set [track_total_hits] to true`,
    )
  }

  /** The walk ends after as many values as the search wants hits, whether or not they turn out to be hits. */
  private checkWalk(field: Field, reader: IndexReader): void {
    const { hits, postFilter, minScore, collapse, countUpTo = DEFAULT_COUNT_LIMIT } = this.body
    const enough = Math.max(hits.from + hits.size + 1, countUpTo + 1, LEAF_SIZE)
    if (!postFilter && !collapse && minScore === undefined) return
    if (field.column(reader.docsAt('')).starts[reader.docCount] > enough) {
      throw unsupported(
        `[post_filter], [collapse] or [min_score] on a sorted [match_all] or [range] over more than ${enough} values, where OpenSearch stops early; set [track_total_hits] to true`,
      )
    }
  }
}
