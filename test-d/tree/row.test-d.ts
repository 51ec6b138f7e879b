import { expectError, expectType } from 'tsd'
import { flatten, leaves, reduce, type TreePath } from '../../src/tree/index.js'
import type { Counted, Sales, Stats, Terms } from './trees.js'

declare const sales: Sales
declare function tree<Tree>(): Tree

interface SalesRow {
  per_month: number
  per_month_as_string: string
  revenue: number
  growth?: number | null
  by_type: 'hat' | 'bag'
  doc_count: number
  price: Stats
  spread: { '50.0': number | null; '99.9': number | null }
}
expectType<SalesRow[]>(flatten(sales, 'per_month>by_type'))
expectType<SalesRow[]>([...leaves(sales, 'per_month>by_type')])
expectType<number>(reduce(sales, 'per_month>by_type', (sum, leaf) => sum + leaf.doc_count, 0))
expectType<
  { per_month: number; per_month_as_string: string; revenue: number; growth?: number | null; doc_count: number }[]
>(flatten(sales, 'per_month'))

// Paths
expectType<'per_month' | 'per_month>by_type'>(tree<TreePath<Sales>>())
expectError(flatten(sales, 'per_moth'))
expectError(flatten(sales, 'by_type'))
expectError(flatten(sales, 'per_month>'))
expectError(flatten(sales, 'per_month>revenue'))
expectError(flatten(sales, 'per_month>by_type>price'))
expectError(flatten(sales, tree<string>()))
expectError(reduce(sales, 'per_month', (sum, leaf) => sum + leaf.by_type, ''))

// Metrics alone
expectType<{ latest: number | null; latest_as_string?: string; best: number | null; best_keys: string[] }[]>(
  flatten(
    tree<{
      latest: { value: number | null; value_as_string?: string; meta: { unit: 'ms' } }
      best: { value: number | null; keys: string[] }
    }>(),
  ),
)

// Bucket shapes
expectType<{ f: 'a' | '2'; doc_count: number }[]>(flatten(tree<{ f: { buckets: { a: Counted; 2: Counted } } }>(), 'f'))
expectType<{ f: string; doc_count: number }[]>(flatten(tree<{ f: { buckets: Record<string, Counted> } }>(), 'f'))
expectType<{ f: number; doc_count: number }[]>(flatten(tree<{ f: { buckets: Counted[] } }>(), 'f'))
expectType<{ h: number; doc_count: number }[]>(
  flatten(tree<{ h: { buckets: Record<string, { key: number; doc_count: number }> } }>(), 'h'),
)
expectType<{ r: 'low'; doc_count: number }[]>(
  flatten(tree<{ r: { buckets: { low: Counted } | { key: 'low'; doc_count: number }[] } }>(), 'r'),
)
expectType<{ c: { brand: string | null }; doc_count: number }[]>(
  flatten(tree<{ c: Terms<{ brand: string | null }> }>(), 'c'),
)
expectType<{ m: [string, number]; doc_count: number }[]>(flatten(tree<{ m: Terms<[string, number]> }>(), 'm'))
expectType<{ '2024': string; doc_count: number }[]>(flatten(tree<{ 2024: Terms<string> }>(), '2024'))
expectType<{ t: string; doc_count: number }[]>(flatten(tree<{ t?: Terms<string> }>(), 't'))

// Buckets of several types, as the compiler infers them from a literal, and buckets with an index signature
const literal = {
  a: {
    buckets: [
      { key: 1, doc_count: 1 },
      { key: 2, doc_count: 1, change: { value: 0 } },
    ],
  },
}
expectType<{ a: number; change?: number; doc_count: number }[]>(flatten(literal, 'a'))
expectType<{ a: string; doc_count: number }[]>(flatten(tree<{ a: Terms<string, Record<string, unknown>> }>(), 'a'))

// Single buckets add metrics and no key, and those off the path add nothing
type Offers = { offers: Counted & { meta: { a: 1 }; low: { value: number | null }; shop: Terms<string> } }
expectType<{ low: number | null; shop: string; doc_count: number }[]>(flatten(tree<Offers>(), 'offers>shop'))
expectType<{ low: number | null; doc_count: number }[]>(flatten(tree<Offers>(), 'offers'))
expectType<{ t: string; doc_count: number }[]>(flatten(tree<{ t: Terms<string, Offers> }>(), 't'))

// One name on two levels
type Sum<Value> = { sum: { value: Value } }
expectType<{ '>sum': 0; a: string; 'a>sum': 1; b: string; 'a>b>sum': 2; c: string; sum: 3; doc_count: number }[]>(
  flatten(
    tree<Sum<0> & { a: Terms<string, Sum<1> & { b: Terms<string, Sum<2> & { c: Terms<string, Sum<3>> }> }> }>(),
    'a>b>c',
  ),
)
expectType<{ 'x>x': string; x: number; doc_count: number }[]>(
  flatten(tree<{ x: Terms<string, { x: Terms<number> }> }>(), 'x>x'),
)
expectType<{ sum: string; 'sum>sum': 1; doc_count: number }[]>(flatten(tree<{ sum: Terms<string, Sum<1>> }>(), 'sum'))

// Options
expectType<{ a: string; b?: number; sum?: 1; doc_count: number }[]>(
  flatten(tree<{ a: Terms<string, { b: Terms<number, Sum<1>> }> }>(), 'a>b', { keepEmpty: true }),
)
expectType<{ r: string; r_from?: number; r_to: number; doc_count: number }[]>(
  flatten(tree<{ r: Terms<string, { from?: number; to: number }> }>(), 'r', { details: true }),
)

// Trees of which little is known, and trees without end
expectType<Record<string, unknown>[]>(flatten(tree<any>(), 'a>b'))
expectType<Record<string, unknown>[]>(flatten(tree<Record<string, unknown>>(), tree<string>()))
interface Endless {
  left: { doc_count: number } & Endless
  right: Terms<string>
}
type Ten = 'left>left>left>left>left>left>left>left>left>left'
expectType<{ right: string; doc_count: number }[]>(flatten(tree<Endless>(), tree<`${Ten}>${Ten}>${Ten}>right`>()))
