import { wireDouble, type Json } from '../../json/json.js'
import { NO_DOCS, keepDocs, lowerBound, sequence, type DocSet } from '../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import type { ScoreOf } from '../search/bound-query.js'
import type { Corpus } from '../search/corpus.js'
import { reduceFailed } from '../search/failures.js'
import { keyComparator, type SortClause, type SortKey, type Sorter } from './sort-key.js'

/** The keys of some documents under one criterion, in their order. */
export interface SortedKeys {
  readonly keys: ArrayLike<SortKey>
  /** The key at a position, as a hit's `sort` shows it. */
  print(position: number): Json
}

const DOCS_PER_SHARD = 2 ** 32

/** The field types of which an index knows the least and the greatest value. */
const BOUNDED_TYPES = /^(keyword|date(_nanos)?|byte|short|integer|(unsigned_)?long|(half_)?float|double)$/

const isFractional = ({ type }: Sorter): boolean => type === 'float' || type === 'double'

/** Joins the keys from one sorter an index. Only the indices that hold some of the documents must agree on a type. */
export function joinKeys(
  clause: SortClause,
  sorters: readonly Sorter[],
  corpus: Corpus,
  docs: DocSet,
  scoreOf: ScoreOf,
): SortedKeys {
  if (sorters.length === 1) {
    const keys = sorters[0].keys(docs, scoreOf)
    return { keys, print: (position) => sorters[0].print(keys[position]) }
  }
  const keys = new Array<SortKey>(docs.length)
  const involved: Sorter[] = []
  const termFormats = new Set<string>()
  corpus.parts.forEach((part, position) => {
    const sorter = sorters[position]
    const own = sorter.keys(corpus.localDocs(part, docs), (doc) => scoreOf(part.base + doc))
    if (own.length > 0) involved.push(sorter)
    const first = lowerBound(docs, part.base)
    for (let i = 0; i < own.length; i++) {
      if (typeof own[i] === 'string') termFormats.add(sorter.format.kind)
      keys[first + i] = clause.name === '_shard_doc' ? position * DOCS_PER_SHARD + Number(own[i]) : own[i]
    }
  })
  checkSigns(sorters)
  checkTypes(clause, involved, corpus)
  if (termFormats.size > 1)
    throw unsupported(`sorting by [${clause.name}], which has unlike types in the searched indices`)
  const widens = involved.some(isFractional) && involved.some(({ type }) => type !== involved[0].type)
  const printsDoubles = widens && corpus.flavor === 'elasticsearch'
  return {
    keys,
    print: (position) =>
      printsDoubles
        ? wireDouble(Number(keys[position]))
        : sorters[corpus.parts.indexOf(corpus.partOf(docs[position]))].print(keys[position]),
  }
}

function checkSigns(sorters: readonly Sorter[]): void {
  if (new Set(sorters.map(({ format }) => format.kind === 'unsigned_long')).size === 1) return
  throw reduceFailed(
    illegalArgument(
      "Can't do sort across indices, as a field has [unsigned_long] type in one index, and different type in another index!",
    ),
  )
}

function checkTypes({ name }: SortClause, [first, ...others]: readonly Sorter[], { flavor }: Corpus): void {
  const other = others.find(({ type }) => (type === 'string') !== (first.type === 'string'))
  if (!other) return
  const types = `[${first.type.toUpperCase()}] and [${other.type.toUpperCase()}]`
  const reason = `Can't sort on field [${name}]; the field has incompatible sort types: ${types} across shards!`
  throw reduceFailed(
    flavor === 'elasticsearch'
      ? illegalArgument(reason)
      : new ServerError('class_cast_exception', reason, { status: 500 }),
  )
}

/**
 * OpenSearch asks first the index whose values of the sort field start earliest, and ties between indices follow that
 * order. Gives each index's place in it, or undefined where they keep the order of their names.
 */
export function indexPlaces(clause: SortClause, sorters: readonly Sorter[], corpus: Corpus): number[] | undefined {
  if (corpus.flavor !== 'opensearch' || corpus.parts.length === 1) return undefined
  const types = new Set<string>()
  const compare = keyComparator(clause, { ...sorters[0], nullsFirst: false })
  const starts = corpus.parts.map(({ shard }, position): SortKey => {
    const field = shard.field(clause.name)
    if (!field?.indexed || field.nestedPath || !BOUNDED_TYPES.test(field.type)) return null
    const { starts: layout } = field.column(NO_DOCS)
    const holders = keepDocs(sequence(shard.reader.docCount), (doc) => layout[doc] < layout[doc + 1])
    const values = Array.from(sorters[position].keys(holders, () => 0))
    let start: SortKey = null
    for (const value of values) if (compare(value, start) < 0) start = value
    if (start !== null) types.add(sorters[position].type)
    return start
  })
  if (types.size !== 1) return undefined
  const order = [...starts.keys()].sort((left, right) => compare(starts[left], starts[right]))
  return starts.map((_, position) => order.indexOf(position))
}
