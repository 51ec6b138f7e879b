import { ServerError, illegalArgument, parsingError } from '../errors.js'
import type { Input } from '../input.js'
import { compareText } from '../text-order.js'
import { warn } from '../warnings.js'
import type { Children, Collector, OrderValue } from './aggregation.js'
import { parsePath } from './path.js'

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

export const isKeyOrder = ([{ by, ascending }]: Order): boolean => by === '_key' && ascending

/** Whether a criterion needs no sub-aggregation. */
export const isIntrinsic = ({ by }: Criterion): boolean => by === '_key' || by === '_count'

/** Reads an `order` option: one object or a list of them. */
export function parseOrder(input: Input): Order {
  const criteria = input.oneOrMany().map(parseCriterion)
  if (criteria.length === 0) throw illegalArgument('An order needs at least one criterion', input.path)
  return criteria.at(-1)?.by === '_key' ? criteria : [...criteria, BY_KEY]
}

function parseCriterion(input: Input): Criterion {
  const criteria = input.entries().map(([name, direction]): Criterion => {
    if (typeof direction.value !== 'string') throw parsingError('An order is "asc" or "desc"', direction.path)
    parsePath(name, (reason) => malformedPath(reason, direction))
    const isLegacyKey = input.flavor === 'opensearch' && (name === '_term' || name === '_time')
    if (isLegacyKey) warn(`Deprecated aggregation order key [${name}] used, replaced by [_key]`)
    const unknown = (rule: string): ServerError =>
      parsingError(`Unknown order direction [${direction.string()}]: ${rule}`, direction.path)
    return { by: isLegacyKey ? '_key' : name, ascending: direction.choice(['asc', 'desc'], unknown) === 'asc' }
  })
  // Of several members in one object, a server heeds the last.
  const criterion = criteria.at(-1)
  if (!criterion) throw parsingError('Must specify at least one field for [order]', input.path)
  return criterion
}

function malformedPath(reason: string, { flavor, path }: Input): ServerError {
  return flavor === 'elasticsearch'
    ? illegalArgument(reason, path)
    : new ServerError('aggregation_execution_exception', reason, { path })
}

/** The candidates for a level's buckets, numbered from 0 up to `size`. */
export interface Candidates {
  readonly size: number
  readonly docCount: (candidate: number) => number
  readonly compareKeys: Comparator
  /** Runs a collector over the candidates' documents. Called only for an order by sub-aggregation. */
  collect<Value>(collector: Collector<Value>): (candidate: number) => Value
}

export type Comparator = (left: number, right: number) => number

/** Where buckets are compared: on the shard, to pick candidates, or on the node that gathers them. */
export type Stage = 'shard' | 'final'

/** Checks the order's paths. The function that it returns makes a comparator for one level. */
export function bindOrder(order: Order, children: Children): (candidates: Candidates, stage?: Stage) => Comparator {
  if (order === COUNT_ORDER) {
    return ({ docCount, compareKeys }) =>
      (left, right) =>
        docCount(right) - docCount(left) || compareKeys(left, right)
  }
  const makers = order.map(({ by, ascending }): ((candidates: Candidates, stage: Stage) => Comparator) => {
    const sign = ascending ? 1 : -1
    if (by === '_key') return (candidates) => (left, right) => sign * candidates.compareKeys(left, right)
    if (by === '_count')
      return (candidates) => (left, right) => sign * (candidates.docCount(left) - candidates.docCount(right))
    const { collector, nanIsHighest } = children.orderValue(by)
    const values = new WeakMap<Candidates, (candidate: number) => OrderValue>()
    return (candidates, stage) => {
      const valueOf = values.get(candidates) ?? memoize(candidates.collect(collector), candidates.size)
      values.set(candidates, valueOf)
      const nanSign = stage === 'final' && nanIsHighest ? sign : 1
      return (left, right) => compareValues(valueOf(left), valueOf(right), sign, nanSign)
    }
  })
  return (candidates, stage = 'final') =>
    makers
      .map((make) => make(candidates, stage))
      .reduceRight((tieBreak, compare) => (left, right) => compare(left, right) || tieBreak(left, right))
}

function compareValues(left: OrderValue, right: OrderValue, sign: number, nanSign: number): number {
  if (typeof left === 'string' && typeof right === 'string') return sign * compareText(left, right)
  if (left < right) return -sign
  if (left > right) return sign
  // As in Java, -0 comes before 0.
  if (left === 0 && right === 0) return sign * (Number(Object.is(left, 0)) - Number(Object.is(right, 0)))
  return nanSign * (Number(Number.isNaN(left)) - Number(Number.isNaN(right)))
}

function memoize(valueOf: (candidate: number) => OrderValue, size: number): (candidate: number) => OrderValue {
  const values = new Array<OrderValue | undefined>(size)
  return (candidate) => (values[candidate] ??= valueOf(candidate))
}
