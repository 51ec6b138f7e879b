import { strictEqual } from 'node:assert'
import { from, op, type ColumnTable } from 'arquero'
import { defineIndex, parseResponse } from 'typed-aggs'
import { createCluster, evaluate } from 'typed-aggs/testing'
import { kernelOver } from './kernel.js'
import { memoryInUse, race, type Row } from './measure.js'
import { makeSales, sales, usual } from './workload.js'

const rollUp = (table: ColumnTable): unknown =>
  table
    .groupby('region', 'product')
    .rollup({
      count: op.count(),
      avg: op.mean('price'),
      min: op.min('price'),
      max: op.max('price'),
      sum: op.sum('price'),
    })
    .objects()

export async function loaded(): Promise<Row[]> {
  const docs = makeSales(1_000_000)
  const [cluster, table, kernel] = [createCluster(), from(docs), kernelOver(docs)]
  cluster.load(sales, docs)
  const region = cluster.search(usual).aggregations.region.buckets.find(({ key }) => key === 'region-0')
  strictEqual(region?.product.buckets.find(({ key }) => key === 'product-0')?.sum.value, kernel().sums[0])
  const [ours, limit, peer] = await race(
    () => cluster.search(usual),
    kernel,
    () => rollUp(table),
  )
  return [
    { work: '1,000,000 loaded, over the kernel', ours, theirs: limit, required: 4, goal: 2 },
    { work: '1,000,000 loaded, over arquero', ours, theirs: peer, required: 0.2, goal: 0.1 },
  ]
}

export async function fromObjects(): Promise<Row[]> {
  const [large, medium, small] = [makeSales(1_000_000), makeSales(100_000), makeSales(1000)]
  const [ours, tenth, peer] = await race(
    () => evaluate(usual, large),
    () => evaluate(usual, medium),
    () => rollUp(from(large)),
  )
  const [oursSmall, peerSmall] = await race(
    () => evaluate(usual, small),
    () => rollUp(from(small)),
  )
  return [
    { work: 'evaluate at 1,000,000, over arquero', ours, theirs: peer, required: 1, goal: 0.5 },
    { work: 'evaluate at 1,000, over arquero', ours: oursSmall, theirs: peerSmall, required: 1, goal: 0.5 },
    { work: 'evaluate at 1,000,000, over 100,000', ours, theirs: tenth, required: 13, goal: 10 },
  ]
}

export async function parsing(): Promise<Row[]> {
  const keyword = { type: 'keyword' } as const
  const request = defineIndex('wide', {
    mappings: { properties: { a: keyword, b: keyword, c: keyword, price: { type: 'double' } } },
  })
    .search()
    .size(0)
    .aggs((a) => ({
      a: a.terms('a').aggs((a) => ({
        b: a.terms('b').aggs((a) => ({ c: a.terms('c').aggs((a) => ({ price: a.stats('price') })) })),
      })),
    }))
  const level = (length: number, inner: (position: number) => object): object => ({
    doc_count_error_upper_bound: 0,
    sum_other_doc_count: 0,
    buckets: Array.from({ length }, (_, position) => ({ key: `term-${position}`, doc_count: 7, ...inner(position) })),
  })
  const leaf = (position: number): object => ({
    price: { count: 7, min: 0.25, max: position + 99.5, avg: (position + 1) / 7, sum: position + 1.75 },
  })
  const text = JSON.stringify({
    took: 1,
    timed_out: false,
    _shards: { total: 1, successful: 1, skipped: 0, failed: 0 },
    hits: { total: { value: 10_000, relation: 'gte' }, max_score: null, hits: [] },
    aggregations: { a: level(50, () => ({ b: level(40, () => ({ c: level(50, leaf) })) })) },
  })
  const reply: unknown = JSON.parse(text)
  const [ours, theirs] = await race(
    () => parseResponse(request, reply),
    () => JSON.parse(text),
  )
  return [{ work: 'parseResponse of 100,000 leaves, over JSON.parse', ours, theirs, required: 0.15, goal: 0.05 }]
}

export async function memory(): Promise<Row[]> {
  const empty = memoryInUse()
  const docs = makeSales(1_000_000)
  const withDocs = memoryInUse()
  const [large, small] = [createCluster(), createCluster()]
  large.load(sales, docs)
  large.search(usual)
  const withStore = memoryInUse()
  small.load(sales, docs.slice(0, 1000))
  const [ours, theirs] = await race(
    () => large.clone(),
    () => small.clone(),
  )
  return [
    {
      work: "the store's MB, over the documents'",
      ours: (withStore - withDocs) / 1e6,
      theirs: (withDocs - empty) / 1e6,
      required: 1,
    },
    { work: 'clone() at 1,000,000, over 1,000', ours, theirs, required: 1.5, goal: 1 },
  ]
}
