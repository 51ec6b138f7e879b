import type { Json, JsonScalar } from '../../json/json.js'
import type { DocSet } from '../doc-set.js'
import type { ValueFormat } from '../formats/value-format.js'
import type { ScoreOf } from '../search/bound-query.js'
import type { Shard } from '../shard.js'
import { compareText } from '../text-order.js'

/** Null is a missing term. A missing number is the largest or smallest of its type. */
export type SortKey = number | bigint | string | null

export type SortType = 'int' | 'long' | 'float' | 'double' | 'string'

/** One criterion of a `sort`, as the request says it. */
export interface SortClause {
  /** A field's name, or `_score`, `_doc`, `_shard_doc`, `_script` or `_geo_distance`. */
  readonly name: string
  readonly descending: boolean
  /** `nestedPath` is that of the documents to be sorted. */
  bind(shard: Shard, nestedPath: string): Sorter
}

/** A criterion tied to one index. */
export interface Sorter {
  readonly type: SortType
  readonly format: ValueFormat
  /** Whether null comes before every term in the result, whatever the direction. */
  readonly nullsFirst?: boolean
  /** For a number field, the key of a document without a value. */
  readonly missingKey?: number | bigint
  /** The keys of some documents, in their order. */
  keys(docs: DocSet, scoreOf: ScoreOf): ArrayLike<SortKey>
  /** A key as a hit's `sort` shows it. */
  print(key: SortKey): Json
  /** A value of `search_after`. */
  parse(value: JsonScalar): SortKey
}

export function keyComparator(
  { descending }: SortClause,
  { nullsFirst, type }: Sorter,
): (left: SortKey, right: SortKey) => number {
  const sign = descending ? -1 : 1
  const isFractional = type === 'double' || type === 'float'
  return (left, right) => {
    if (left === null || right === null) return left === right ? 0 : (left === null) === Boolean(nullsFirst) ? -1 : 1
    if (typeof left === 'string' && typeof right === 'string') return sign * compareText(left, right)
    return sign * (left < right ? -1 : left > right ? 1 : isFractional ? oddRank(left) - oddRank(right) : 0)
  }
}

/** As in Java, NaN is above every number, and -0 is below 0. */
const oddRank = (key: SortKey): number => (Number.isNaN(key) ? 2 : Object.is(key, -0) ? 0 : 1)
