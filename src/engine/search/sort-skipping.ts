// Once OpenSearch has counted enough hits, it asks the sort field's index which documents can still compete, and skips
// the others. That goes wrong where a hit's key is not one of its own indexed values.
import type { DocSet } from '../doc-set.js'
import { unsupported } from '../errors.js'
import type { FieldSort } from '../hits/field-sort.js'
import type { Sorter } from '../hits/sort-key.js'
import { withAnyValue } from '../query/matchers/column-scans.js'
import type { NumberColumn } from '../store/columns.js'
import type { Field } from '../store/field.js'
import type { IndexReader } from '../store/reader.js'

/** A search of one index whose first sort is by an indexed number or date. */
export interface SortedSearch {
  readonly field: Field
  readonly sort: FieldSort
  readonly sorter: Sorter
  readonly reader: IndexReader
  readonly isOnlySort: boolean
  /** The first key of `search_after`. */
  readonly after: number | undefined
  /** `from` and `size` together. */
  readonly wanted: number
  /** How many hits are counted before any is skipped. */
  readonly counted: number
}

const isWorkedOut = ({ mode }: FieldSort): boolean => mode === 'sum' || mode === 'avg' || mode === 'median'

/** Whether skipping can go wrong at all. It cannot in most sorts, which then need no further work. */
export const skipsUnsoundly = (field: Field, sort: FieldSort): boolean =>
  sort.numericType === undefined &&
  (sort.nested !== undefined || isWorkedOut(sort) || field.type === 'scaled_float' || field.type === 'unsigned_long')

/** Refuses where the server may fail, or may miss one of the right hits. */
export function checkSkipping(search: SortedSearch, matches: DocSet, hits: readonly number[]): void {
  if (matches.length <= search.counted) return
  const { field, sort, sorter, counted } = search
  // With their signs turned where need be, lower keys are better.
  const sign = sort.descending ? -1 : 1
  const keys = Float64Array.from(
    sorter.keys(matches, () => 0),
    (key) => sign * Number(key),
  )
  const after = search.after === undefined ? -Infinity : sign * search.after
  const start = firstToSkipAfter(search, keys, after, sign * Number(sorter.missingKey))
  if (start === undefined) return
  if (failsToSkip(search)) {
    throw unsupported(
      `this sort by [${sort.name}] over more than ${counted} hits, since OpenSearch can fail when it starts to skip hits; it does not if the field has [index: false]`,
    )
  }
  const column = field.column(matches) as NumberColumn
  const last = field.type === 'scaled_float' && !sort.nested ? lastOfScaled(search, keys, after, start) : start
  const seemsToCompete = (doc: number): boolean => {
    if (sort.nested || field.type === 'scaled_float') return false
    const values = column.values.subarray(column.starts[doc], column.starts[doc + 1])
    const key = keys[matches.indexOf(doc)]
    return values.length === 1 || !isWorkedOut(sort) || values.some((at) => sign * at <= key && sign * at > after)
  }
  if (hits.some((doc) => doc > matches[last] && !seemsToCompete(doc))) {
    throw unsupported(
      `this sort by the ${field.type} field [${sort.name}], since OpenSearch can skip the best hits; it does not if the field has [index: false]`,
    )
  }
}

/** The place of the hit after which skipping starts. It waits for as long as a document without a value could get in. */
function firstToSkipAfter(
  { field, reader, isOnlySort, wanted, counted }: SortedSearch,
  keys: Float64Array,
  after: number,
  missing: number,
): number | undefined {
  if (missing < after || holderCount(field, reader) === reader.docCount) return counted
  let better = 0
  for (let place = 0; place < keys.length; place++) {
    if (keys[place] >= after && (keys[place] < missing || (isOnlySort && keys[place] === missing))) better++
    if (place >= counted && better >= wanted) return place
  }
  return undefined
}

/** The server holds scaled values against an unscaled bound. Beyond zero, none seems to compete with it. */
function lastOfScaled({ wanted }: SortedSearch, keys: Float64Array, after: number, start: number): number {
  if (after > 0) return start
  let beyondZero = 0
  for (let place = 0; place < keys.length; place++) {
    if (keys[place] < 0 && keys[place] >= after) beyondZero++
    if (place >= start && beyondZero >= wanted) return place
  }
  return keys.length - 1
}

function holderCount(field: Field, reader: IndexReader): number {
  const docs = reader.docsAt(field.nestedPath)
  return withAnyValue(field.column(docs), docs).length
}

/** To skip, a server may step through the documents that have a value. It cannot where it works a whole value out from several. */
function failsToSkip({ field, sort, reader }: SortedSearch): boolean {
  if (!field.integral && field.type !== 'scaled_float') return false
  if (sort.nested && field.integral) return true
  const holders = holderCount(field, reader)
  const valueCount = field.column(reader.docsAt(field.nestedPath)).starts[reader.docCount]
  // A scaled field's walk expects as many matches as there are values, so there even a full field seems to have gaps.
  return holders < valueCount && (holders < reader.docCount || field.type === 'scaled_float')
}
