import { expectType } from 'tsd'
import { itemOf, responseOf, shop } from '../shop.js'

declare const edge: number
declare const flag: boolean
declare const ranges: { from: number; to: number }[]

const { aggregations: found } = responseOf(
  shop.search().aggs((a) => ({
    listed: a.range('price', { ranges: [{ to: 10 }, { from: 10, to: 1e7 }, { key: 'dear', from: 1e7 }] }),
    keyed: a.range('price', { ranges: [{ to: 10 }, { key: 'dear', from: 10 }], keyed: true }),
    spelled: a.range('price', { ranges: [{ to: 10 }], format: '0' }),
    anyEdge: a.range('price', { ranges: [{ to: edge }] }),
    anyRanges: a.range('price', { ranges, keyed: true }),
    dates: a.dateRange('date', { ranges: [{ key: 'recent', from: 'now-1d' }], keyed: true }),
    addresses: a.ipRange('ip', { ranges: [{ mask: '10.0.0.0/8' }] }),
    rings: a.geoDistance('at', { origin: '0,0', ranges: [{ to: 5 }, { from: 5 }] }),
    pruned: a
      .range('price', { ranges: [{ to: 10 }], keyed: true })
      .aggs((a) => ({ some: a.bucketSelector({ count: '_count' }, { script: 'params.count > 0' }) })),

    named: a.filters((q) => ({ hats: q.term('type', 'hat') }), { other_bucket: true }),
    inOptions: a.filters({ filters: { hats: (q) => q.term('type', 'hat') }, other_bucket_key: 'rest' }),
    callbacks: a.filters({ hats: (q) => q.term('type', 'hat'), bags: { term: { type: 'bag' } } }),
    anonymous: a.filters((q) => [q.matchAll(), q.matchNone()]),
    unkeyed: a.filters((q) => ({ hats: q.term('type', 'hat') }), { other_bucket: true, keyed: false }),
    perhaps: a.filters((q) => ({ hats: q.term('type', 'hat') }), { other_bucket: flag }),
  })),
)

type Count = { doc_count: number }
expectType<{ key: '*-10.0' | '10.0-1.0E7' | 'dear'; from?: number; to?: number; doc_count: number }[]>(
  found.listed.buckets,
)
expectType<{ '*-10.0': { to: number; doc_count: number }; dear: { from: number; doc_count: number } }>(
  found.keyed.buckets,
)
expectType<{ key: string; to: number; to_as_string: string; doc_count: number }[]>(found.spelled.buckets)
expectType<string>(itemOf(found.anyEdge.buckets).key)
expectType<Record<string, { from: number; to: number; doc_count: number }>>(found.anyRanges.buckets)
expectType<{ recent: { from: number; from_as_string: string; doc_count: number } }>(found.dates.buckets)
expectType<{ key: '10.0.0.0/8'; from?: string; to?: string; doc_count: number }[]>(found.addresses.buckets)
expectType<{ key: '*-5.0' | '5.0-*'; from: number; to?: number; doc_count: number }[]>(found.rings.buckets)
expectType<{ '*-10.0'?: { to: number; doc_count: number } }>(found.pruned.buckets)

expectType<{ hats: Count; _other_: Count }>(found.named.buckets)
expectType<{ hats: Count; rest: Count }>(found.inOptions.buckets)
expectType<{ hats: Count; bags: Count }>(found.callbacks.buckets)
expectType<Count[]>(found.anonymous.buckets)
expectType<{ key: 'hats' | '_other_'; doc_count: number }[]>(found.unkeyed.buckets)
expectType<{ hats: Count; _other_?: Count }>(found.perhaps.buckets)
