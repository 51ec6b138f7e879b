import { expectType } from 'tsd'
import {
  execute,
  executeAll,
  type Aggs,
  type AnyIndex,
  type AnyScope,
  type FieldOf,
  type Index,
  type Queries,
  type ScopeOf,
  type ScopeWith,
  type Search,
  type SearchClient,
} from '../../src/index.js'
import { itemOf, responseOf, sales, shop, type Total, type Value } from '../shop.js'

declare const client: SearchClient
declare const flag: boolean
declare const name: string

// Helpers for one index.
type Shop = ScopeOf<typeof shop>
const prices = (a: Aggs<Shop>) => ({ cheapest: a.min('price') })
const paid = (q: Queries<Shop>) => q.term('paid', true)
const helped = shop
  .search()
  .query(paid)
  .aggs(prices)
  .aggs((a) => ({ types: a.terms('type').aggs(prices) }))
expectType<Value>(itemOf(responseOf(helped).aggregations.types.buckets).cheapest)

// Helpers for any index, given the fields.
const topBy = <S extends AnyScope, Field extends FieldOf<S, 'terms'>>(
  a: Aggs<S>,
  field: Field,
  by: FieldOf<S, 'number'>,
) =>
  a
    .terms(field, { size: 3 })
    .aggs((a) => ({ count: a.valueCount(by) }))
    .order('count', 'desc')
const top = responseOf(sales.search().aggs((a) => ({ top: topBy(a, 'type', 'price') }))).aggregations.top
expectType<{ key: 'hat' | 'bag'; doc_count: number; count: Total }>(itemOf(top.buckets))

// Helpers for any index that has certain fields.
type Priced = ScopeWith<{ price: 'double'; type: 'keyword' }>
const revenue = <S extends Priced>(index: Index<S>) =>
  index
    .search()
    .query((q) => q.range('price', { gt: 0 }))
    .aggs((a) => ({ types: a.terms('type').aggs((a) => ({ sum: a.sum('price') })) }))
expectType<{ key: 'hat' | 'bag'; doc_count: number; sum: Total }>(
  itemOf(responseOf(revenue(sales)).aggregations.types.buckets),
)
// @ts-expect-error The constraint does not vouch for this field.
export const wrong = <S extends Priced>(a: Aggs<S>) => a.sum('quantity')

const bySome = <Some extends AnyIndex>(index: Some) => index.search().size(0)
expectType<Value>(responseOf(bySome(sales).aggs((a) => ({ mean: a.avg('price') }))).aggregations.mean)

// Helpers for any request.
const counted = <S extends AnyScope, Aggregations, Body>(search: Search<S, Aggregations, Body>) =>
  search.size(0).aggs((a) => ({ all: a.filter((q) => q.matchAll()) }))
expectType<{ cheapest: Value; all: { doc_count: number } }>(
  responseOf(counted(shop.search().aggs(prices))).aggregations,
)

// A request keeps its type while queries are added to it.
let narrowed = shop.search().aggs(prices)
if (flag)
  narrowed = narrowed
    .query(paid)
    .postFilter((q) => q.bool({ filter: [paid] }))
    .size(5)
expectType<{ cheapest: Value }>(responseOf(narrowed).aggregations)

// An aggregation added on a condition is optional, and a computed name gives a record.
const conditional = shop.search().aggs((a) => ({
  always: a.sum('price'),
  ...(flag && { spread: a.sum('price') }),
  ternary: flag ? a.sum('price') : undefined,
  and: flag && a.sum('price'),
}))
expectType<{ always: Total; spread?: Total; ternary?: Total; and?: Total }>(responseOf(conditional).aggregations)
expectType<{ some?: Total }>(responseOf(shop.search().aggs((a) => (flag ? { some: a.sum('price') } : {}))).aggregations)
expectType<Record<string, Total>>(responseOf(shop.search().aggs((a) => ({ [name]: a.sum('price') }))).aggregations)

const [first, second] = await executeAll(client, [helped, conditional])
expectType<Value>(first.aggregations.cheapest)
expectType<Total>(second.aggregations.always)
const serials = shop.search().aggs((a) => ({ serials: a.terms('serial') }))
expectType<bigint>(itemOf((await execute(client, serials, { longs: 'bigint' })).aggregations.serials.buckets).key)
