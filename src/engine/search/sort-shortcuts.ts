// OpenSearch's short cuts through a search that is sorted by a number or a date, where they change the answer.
import type { DocSet } from '../doc-set.js'
import { unsupported } from '../errors.js'
import { isFieldSort, type FieldSort } from '../hits/field-sort.js'
import type { RankedHit } from '../hits/ranking.js'
import { comesToEverything } from '../query/clauses/clause.js'
import { withAnyValue } from '../query/matchers/column-scans.js'
import { EVERYTHING } from '../query/matchers/simple.js'
import type { Matcher } from '../query/query.js'
import type { Field } from '../store/field.js'
import type { IndexReader } from '../store/reader.js'
import type { SearchQuery } from './bound-query.js'
import type { Corpus, Part } from './corpus.js'
import { DEFAULT_COUNT_LIMIT, type SearchBody } from './search-body.js'

/** How many values share a leaf of a field's index. A short cut takes whole leaves. */
const LEAF_SIZE = 512

const hasNestedFields = (reader: IndexReader): boolean =>
  reader.cached('has nested fields', () => JSON.stringify(reader.mappings).includes('"type":"nested"'))

export class SortShortcuts {
  constructor(
    private readonly body: SearchBody,
    private readonly corpus: Corpus,
    private readonly query: SearchQuery,
  ) {}

  /** A `match_all` with one sort walks that field's index, and so never comes to the documents without a value. */
  visited(found: DocSet): DocSet {
    if (!this.corpus.parts.some((part, position) => this.walkedField(part, position))) return found
    return this.corpus.gather((part, position) => {
      const [docs, field] = [this.corpus.localDocs(part, found), this.walkedField(part, position)]
      if (!field) return docs
      this.checkWalk(field, docs)
      return withAnyValue(field.column(docs), docs)
    })
  }

  /** The total of hits. Where the index knows it, the server does not count what it visits. */
  total(found: DocSet, matches: DocSet): number {
    return this.corpus.parts.reduce((sum, part, position) => {
      const count = this.precount(part, position)
      const own = this.corpus.localDocs(part, count ? found : matches)
      return sum + (count?.(own) ?? own).length
    }, 0)
  }

  /** Once it has counted enough hits, a server skips those that cannot compete. Refuses where that goes wrong. */
  checkSkipping(matches: DocSet, ranked: readonly RankedHit[]): void {
    const { hits, collapse, countUpTo = DEFAULT_COUNT_LIMIT } = this.body
    const wanted = hits.from + hits.size
    if (collapse || ranked.length === 0) return
    this.corpus.parts.forEach((part, position) => {
      const sorted = this.sortedField(part)
      const counted = Math.max(wanted, this.precount(part, position) ? 0 : countUpTo)
      const docs = sorted && this.corpus.localDocs(part, matches)
      if (!sorted || !docs || docs.length <= counted + 1) return
      const { field, sort } = sorted
      if (failsToSkip(field, sort, part.shard.reader)) {
        throw unsupported(
          `this sort by [${sort.name}] over more than ${counted} hits: with [nested] or a [mode], OpenSearch can fail when it starts to skip hits`,
        )
      }
      if (field.type !== 'scaled_float') return
      const last = this.lastBeforeSkipping(part, sort, docs, counted)
      if (ranked.some(({ doc }) => doc > part.base + last && this.corpus.partOf(doc) === part)) {
        throw unsupported(
          `this sort by the scaled_float field [${sort.name}], since OpenSearch can skip the best hits; it does not if the field has [index: false]`,
        )
      }
    })
  }

  /** The server holds scaled values against an unscaled bound. Beyond zero, none seems to compete with it. */
  private lastBeforeSkipping({ shard }: Part, sort: FieldSort, docs: DocSet, counted: number): number {
    const { hits, after } = this.body
    const sign = sort.descending ? -1 : 1
    const start = after ? sign * Number(after[0]) : -Infinity
    if (start > 0) return docs[counted]
    const keys = hits.sort[0].bind(shard, '').keys(docs, () => 0)
    let beyondZero = 0
    for (let place = 0; place < docs.length; place++) {
      const key = sign * Number(keys[place])
      if (key < 0 && key >= start && key !== -Infinity) beyondZero++
      if (place >= counted && beyondZero >= hits.from + hits.size) return docs[place]
    }
    return Infinity
  }

  private sortedField({ shard }: Part): { field: Field; sort: FieldSort } | undefined {
    const [clause] = this.body.hits.sort
    if (shard.flavor !== 'opensearch' || !isFieldSort(clause)) return undefined
    const field = shard.field(clause.name)
    const isIndexed = field?.indexed && (field.family === 'number' || field.family === 'date')
    return isIndexed && !clause.name.startsWith('_') ? { field, sort: clause.options } : undefined
  }

  private walkedField(part: Part, position: number): Field | undefined {
    const { query, hits, aggregations, countUpTo, terminateAfter } = this.body
    const sorted = this.sortedField(part)
    if (!sorted || hits.sort.length > 1 || aggregations.length > 0 || countUpTo === Infinity || terminateAfter)
      return undefined
    const isBare = this.matcherOf(position) === EVERYTHING && comesToEverything(query, part.shard) && !part.filter
    const { field, sort } = sorted
    return isBare && field.name === sort.name && sort.missing === undefined && !hasNestedFields(part.shard.reader)
      ? field
      : undefined
  }

  /** The walk ends after as many values as the search wants hits, whether or not they turn out to be hits. */
  private checkWalk(field: Field, docs: DocSet): void {
    const { hits, postFilter, minScore, collapse, countUpTo = DEFAULT_COUNT_LIMIT } = this.body
    const enough = Math.max(hits.from + hits.size + 1, countUpTo + 1, LEAF_SIZE)
    if (!postFilter && !collapse && minScore === undefined) return
    const { starts } = field.column(docs)
    if (starts[starts.length - 1] > enough) {
      throw unsupported(
        `[post_filter], [collapse] or [min_score] on a sorted [match_all] over more than ${enough} values, where OpenSearch stops early; set [track_total_hits] to true`,
      )
    }
  }

  private precount({ shard: { reader, flavor }, filter }: Part, position: number): Matcher['precounted'] {
    const { postFilter, minScore, terminateAfter, collapse, hits } = this.body
    if (flavor !== 'opensearch' || filter || postFilter || minScore !== undefined || terminateAfter) return undefined
    if (collapse && hits.size > 0) return undefined
    const matcher = this.matcherOf(position)
    if (hasNestedFields(reader)) return isOneTerm(matcher) ? matcher.precounted : undefined
    return matcher === EVERYTHING || reader.docsAt('').length === reader.docCount ? matcher.precounted : undefined
  }

  private matcherOf(position: number): Matcher {
    return this.query.matchers[position]
  }
}

/** Any other query is joined to a filter that keeps nested objects out. */
const isOneTerm = ({ mark, parts = [] }: Matcher): boolean => mark?.kind === 'term' || parts.some(isOneTerm)

/** To skip, a server steps through the documents that have a value. It cannot where it works a whole value out from several. */
function failsToSkip(field: Field, { nested, mode, missing }: FieldSort, reader: IndexReader): boolean {
  if (missing === '_first' || !(field.integral || (field.type === 'scaled_float' && !nested))) return false
  if (nested) return true
  if (field.type !== 'unsigned_long' && (mode === undefined || mode === 'min' || mode === 'max')) return false
  const docs = reader.docsAt('')
  const column = field.column(docs)
  const holders = withAnyValue(column, docs).length
  return holders < reader.docCount && holders < column.starts[reader.docCount]
}
