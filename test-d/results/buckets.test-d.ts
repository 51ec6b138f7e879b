import { expectType } from 'tsd'
import * as z from 'zod'
import { defineIndex } from '../../src/index.js'
import { bigResponseOf, itemOf, logs, mappings, responseOf, sales, shop, type Terms, type Total } from '../shop.js'

declare const flag: boolean
declare const field: 'type' | 'quantity'

const request = shop.search().aggs((a) => ({
  words: a.terms('type').aggs((a) => ({ sum: a.sum('price') })),
  flags: a.terms('paid'),
  dates: a.terms('date'),
  longs: a.terms('serial', { show_term_doc_count_error: true }),
  either: a.terms(field),
  scripted: a.terms({ script: 'doc.type.value' }),
  pairs: a.multiTerms({ terms: [{ field: 'type' }, { field: 'paid' }, { field: 'serial' }] }),
  rare: a.rareTerms('quantity'),
  significant: a.significantTerms('type', { background_filter: (q) => q.exists('price') }),
  text: a.significantText('title'),
  categories: a.categorizeText('title'),
  bins: a.histogram('price', { interval: 10 }),
  keyedBins: a.histogram('price', { interval: 10, keyed: true }),
  eitherBins: a.histogram('price', { interval: 10, keyed: flag }),
  months: a.dateHistogram('date', { calendar_interval: 'month' }),
  auto: a.autoDateHistogram('date', { buckets: 5 }),
  clusters: a.variableWidthHistogram('price'),
  networks: a.ipPrefix('ip', { prefix_length: 24 }),
  pairsOfFilters: a.adjacencyMatrix((q) => ({ paid: q.term('paid', true) })),
  hashes: a.geohashGrid('at', { precision: 3 }),
  tiles: a.geotileGrid('at'),
  hexes: a.geohexGrid('at'),
  series: a.timeSeries({ keyed: false }),
  keyedSeries: a.timeSeries(),
}))
const { aggregations: found } = responseOf(request)

type Text = { key: string; doc_count: number }
type Numeric = { key: number; doc_count: number }
type Dated = { key: number; key_as_string: string; doc_count: number }
type Scored = {
  doc_count: number
  bg_count: number
  buckets: { key: string; doc_count: number; score: number; bg_count: number }[]
}

expectType<Terms<{ key: string; doc_count: number; sum: Total }>>(found.words)
expectType<Terms<{ key: 0 | 1; key_as_string: string; doc_count: number }>>(found.flags)
expectType<Terms<Dated>>(found.dates)
expectType<Terms<{ key: number; doc_count: number; doc_count_error_upper_bound: number }>>(found.longs)
expectType<Terms<{ key: string | number; doc_count: number }>>(found.either)
expectType<Terms<Text>>(found.scripted)
expectType<Terms<{ key: [string, boolean, number]; key_as_string: string; doc_count: number }>>(found.pairs)
expectType<{ buckets: Numeric[] }>(found.rare)
expectType<Scored>(found.significant)
expectType<Scored>(found.text)
expectType<{ key: string; doc_count: number; regex: string; max_matching_length: number }[]>(found.categories.buckets)
expectType<{ buckets: Numeric[] }>(found.bins)
expectType<{ buckets: Record<string, Numeric> }>(found.keyedBins)
expectType<Numeric[] | Record<string, Numeric>>(found.eitherBins.buckets)
expectType<{ buckets: Dated[] }>(found.months)
expectType<{ buckets: Dated[]; interval: string }>(found.auto)
expectType<{ min: number; key: number; max: number; doc_count: number }[]>(found.clusters.buckets)
expectType<{ key: string; netmask: string; doc_count: number; is_ipv6: boolean; prefix_length: number }[]>(
  found.networks.buckets,
)
expectType<{ buckets: Text[] }>(found.pairsOfFilters)
expectType<{ buckets: Text[] }>(found.hashes)
expectType<{ buckets: Text[] }>(found.tiles)
expectType<{ buckets: Text[] }>(found.hexes)
expectType<{ key: Record<string, string | number>; doc_count: number }[]>(found.series.buckets)
expectType<{ [key: string]: { key: Record<string, string | number>; doc_count: number } }>(found.keyedSeries.buckets)

// Under `longs: 'bigint'`, only the keys of `long` fields change.
const { aggregations: big } = bigResponseOf(request)
expectType<bigint>(itemOf(big.longs.buckets).key)
expectType<[string, boolean, bigint]>(itemOf(big.pairs.buckets).key)
expectType<number>(itemOf(big.rare.buckets).key)

// The document's enums narrow keys, and `missing` widens them again.
const { aggregations: narrow } = responseOf(
  sales.search().aggs((a) => ({
    types: a.terms('type'),
    withMissing: a.terms('buyer.country', { missing: 'none' }),
    rewritten: a.terms('type', { script: '_value + "s"' }),
    titles: a.terms('title.raw'),
    offers: a.nested('offers').aggs((a) => ({ shops: a.terms('offers.shop') })),
  })),
)
expectType<'hat' | 'bag'>(itemOf(narrow.types.buckets).key)
expectType<'DE' | 'JP' | 'none'>(itemOf(narrow.withMissing.buckets).key)
expectType<string>(itemOf(narrow.rewritten.buckets).key)
expectType<string>(itemOf(narrow.titles.buckets).key)
expectType<'north' | 'south'>(itemOf(narrow.offers.shops.buckets).key)

const document = z.object({ quantity: z.literal([1, 2]), serial: z.literal([1, 2]), type: z.string().brand('Type') })
const numbers = defineIndex('shop', { mappings, document })
  .search()
  .aggs((a) => ({
    quantities: a.terms('quantity', { missing: 0 }),
    serials: a.terms('serial'),
    branded: a.terms('type'),
  }))
expectType<0 | 1 | 2>(itemOf(responseOf(numbers).aggregations.quantities.buckets).key)
expectType<1 | 2>(itemOf(responseOf(numbers).aggregations.serials.buckets).key)
expectType<bigint>(itemOf(bigResponseOf(numbers).aggregations.serials.buckets).key)
expectType<string>(itemOf(responseOf(numbers).aggregations.branded.buckets).key)

const wide = logs.search().aggs((a) => ({ any: a.terms('any') }))
expectType<{ key: string | number; key_as_string?: string; doc_count: number }>(
  itemOf(responseOf(wide).aggregations.any.buckets),
)
expectType<string | number | bigint>(itemOf(bigResponseOf(wide).aggregations.any.buckets).key)

const { aggregations: single } = responseOf(
  shop.search().aggs((a) => ({
    filter: a.filter((q) => q.term('type', 'hat')).aggs((a) => ({ sum: a.sum('price') })),
    global: a.global(),
    missing: a.missing('price'),
    nested: a.nested('offers').aggs((a) => ({ back: a.reverseNested().aggs((a) => ({ sum: a.sum('price') })) })),
    children: a.children('answer'),
    parent: a.parent('answer'),
    sampler: a.sampler({ shard_size: 10 }),
    diverse: a.diversifiedSampler('type'),
    random: a.randomSampler({ probability: 0.1 }),
    noted: a
      .missing('price')
      .meta({ tab: 1 })
      .aggs((a) => ({ sum: a.sum('price') })),
  })),
)
type Count = { doc_count: number }
expectType<{ doc_count: number; sum: Total }>(single.filter)
expectType<Count>(single.global)
expectType<Count>(single.missing)
expectType<{ doc_count: number; back: { doc_count: number; sum: Total } }>(single.nested)
expectType<Count>(single.children)
expectType<Count>(single.parent)
expectType<Count>(single.sampler)
expectType<Count>(single.diverse)
expectType<{ doc_count: number; seed: number; probability: number; shard_seed?: number }>(single.random)
expectType<{ doc_count: number; sum: Total; meta: { tab: 1 } }>(single.noted)
