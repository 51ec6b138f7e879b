import { expectType } from 'tsd'
import { responseOf, shop } from '../shop.js'

declare const percents: number[]
declare const keyed: boolean
declare const tail: 95 | 99

const { aggregations: found } = responseOf(
  shop.search().aggs((a) => ({
    usual: a.percentiles('price'),
    given: a.percentiles('price', { percents: [50, 99.9], hdr: { number_of_significant_value_digits: 3 } }),
    listed: a.percentiles('price', { percents: [50], keyed: false }),
    dates: a.percentiles('date', { percents: [50] }),
    ranks: a.percentileRanks('price', { values: [10_000_000, 0.0001, -5], tdigest: { compression: 200 } }),
    anyPercents: a.percentiles('price', { percents }),
    either: a.percentiles('price', { percents: [50], keyed }),
    oneOf: a.percentiles('price', { percents: [50, tail] }),
  })),
)

type Rank = number | null
expectType<Record<'1.0' | '5.0' | '25.0' | '50.0' | '75.0' | '95.0' | '99.0', Rank>>(found.usual.values)
expectType<{ values: { '50.0': Rank; '99.9': Rank } }>(found.given)
expectType<{ key: number; value: Rank }[]>(found.listed.values)
expectType<{ '50.0': Rank; '50.0_as_string'?: string }>(found.dates.values)
expectType<{ '1.0E7': Rank; '1.0E-4': Rank; '-5.0': Rank }>(found.ranks.values)
expectType<Record<string, Rank>>(found.anyPercents.values)
expectType<{ '50.0': Rank } | { key: number; value: Rank }[]>(found.either.values)
expectType<{ '50.0': Rank; '95.0'?: Rank; '99.0'?: Rank }>(found.oneOf.values)
