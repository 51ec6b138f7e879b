import { parsingError } from '../errors.js'
import type { Input } from '../input.js'
import { compareText } from '../text-order.js'
import type { Children, Collector, OrderValue } from './aggregation.js'

export interface Criterion {
  /** `_key`, `_count`, or a path to a sub-aggregation's value. */
  readonly by: string
  readonly ascending: boolean
}

/** Always ends with the key, which breaks every tie. */
export type Order = readonly Criterion[]

const BY_KEY: Criterion = { by: '_key', ascending: true }

export const KEY_ORDER: Order = [BY_KEY]
export const COUNT_ORDER: Order = [{ by: '_count', ascending: false }, BY_KEY]

/** Reads an `order` option: one object or a list of them. */
export function parseOrder(input: Input): Order {
  const criteria = input.oneOrMany().map(parseCriterion)
  return criteria.at(-1)?.by === '_key' ? criteria : [...criteria, BY_KEY]
}

function parseCriterion(input: Input): Criterion {
  const criteria = input.entries().map(([name, direction]): Criterion => {
    if (typeof direction.value !== 'string') throw parsingError('An order is "asc" or "desc"', direction.path)
    const isLegacyKey = input.flavor === 'opensearch' && (name === '_term' || name === '_time')
    return { by: isLegacyKey ? '_key' : name, ascending: direction.choice(['asc', 'desc'], parsingError) === 'asc' }
  })
  // Of several members in one object, a server heeds the last.
  const criterion = criteria.at(-1)
  if (!criterion) throw parsingError('Must specify at least one field for [order]', input.path)
  return criterion
}

/** The candidates for a level's buckets, numbered from 0 up to `size`. */
export interface Candidates {
  readonly size: number
  docCount(candidate: number): number
  compareKeys(left: number, right: number): number
  /** Runs a collector over the candidates' documents. Called only for an order by sub-aggregation. */
  collect<Value>(collector: Collector<Value>): (candidate: number) => Value
}

export type Comparator = (left: number, right: number) => number

/** Checks the order's paths. The function that it returns makes the comparator for one level. */
export function bindOrder(order: Order, children: Children): (candidates: Candidates) => Comparator {
  const makers = order.map(({ by, ascending }): ((candidates: Candidates) => Comparator) => {
    const sign = ascending ? 1 : -1
    if (by === '_key') return (candidates) => (left, right) => sign * candidates.compareKeys(left, right)
    if (by === '_count')
      return (candidates) => (left, right) => sign * (candidates.docCount(left) - candidates.docCount(right))
    const collector = children.orderValue(by)
    return (candidates) => {
      const valueOf = memoize(candidates.collect(collector), candidates.size)
      return (left, right) => compareValues(valueOf(left), valueOf(right), sign)
    }
  })
  return (candidates) =>
    makers
      .map((make) => make(candidates))
      .reduceRight((tieBreak, compare) => (left, right) => compare(left, right) || tieBreak(left, right))
}

/** NaN comes last in either direction. */
function compareValues(left: OrderValue, right: OrderValue, sign: number): number {
  if (typeof left === 'string' && typeof right === 'string') return sign * compareText(left, right)
  if (left < right) return -sign
  if (left > right) return sign
  return Number(Number.isNaN(left)) - Number(Number.isNaN(right))
}

function memoize(valueOf: (candidate: number) => OrderValue, size: number): (candidate: number) => OrderValue {
  const values = new Array<OrderValue | undefined>(size)
  return (candidate) => (values[candidate] ??= valueOf(candidate))
}
