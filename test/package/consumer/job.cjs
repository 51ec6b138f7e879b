// The main job, and a request for each library that is loaded on demand. It is given the package, however loaded.
const assert = require('node:assert/strict')

module.exports = async function job(
  { defineIndex, flatten, parseResponse, TypedAggsError },
  { createCluster, evaluate },
) {
  const sales = defineIndex('sales', {
    mappings: {
      properties: {
        type: { type: 'keyword' },
        price: { type: 'double' },
        cost: { type: 'double' },
        date: { type: 'date' },
        ip: { type: 'ip' },
        at: { type: 'geo_point' },
      },
    },
  })
  const at = { lat: 48.86, lon: 2.35 }
  const docs = [
    { type: 'hat', price: 10, cost: 9, date: '2024-01-15T12:00:00Z', ip: '::1', at },
    { type: 'hat', price: 30, cost: 27, date: '2024-01-31T23:30:00Z', ip: '10.0.0.1', at },
    { type: 'bag', price: 5, cost: 4, date: '2024-01-31T23:30:00Z', ip: '10.0.0.2', at },
  ]
  // Jest gives a test its own Object, and strict equality would tell that from the one that JSON.parse uses.
  const same = (actual, expected) => assert.equal(JSON.stringify(actual), JSON.stringify(expected))

  const request = sales
    .search()
    .size(0)
    .query((q) => q.regexp('type', 'h.t'))
    .aggs((a) => ({
      month: a
        .dateHistogram('date', { calendar_interval: 'month', time_zone: 'Europe/Berlin', format: 'yyyy-MM' })
        .aggs((a) => ({ twice: a.sum({ script: "doc['price'].value * 2" }) })),
    }))
  const rowsOf = (response) => flatten(response.aggregations, 'month').map((row) => [row.month_as_string, row.twice])
  const expected = [
    ['2024-01', 20],
    ['2024-02', 60],
  ]
  same(rowsOf(evaluate(request, docs)), expected)

  const cluster = createCluster()
  cluster.load(sales, docs)
  const { url, close } = await cluster.listen({ port: 0 })
  try {
    const sent = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(request) }
    const reply = await fetch(`${url}/sales/_search`, sent)
    same(rowsOf(parseResponse(request, await reply.json())), expected)
  } finally {
    await close()
  }

  const { aggregations } = cluster.search(
    sales.search({
      aggs: {
        ips: { terms: { field: 'ip' } },
        cells: { geohex_grid: { field: 'at', precision: 0 } },
        test: { t_test: { a: { field: 'price' }, b: { field: 'cost' }, type: 'paired' } },
      },
    }),
  )
  same(
    aggregations.ips.buckets.map(({ key }) => key),
    ['::1', '10.0.0.1', '10.0.0.2'],
  )
  same(
    aggregations.cells.buckets.map(({ doc_count }) => doc_count),
    [3],
  )
  // The differences 1, 3, 1 give t = 2.5 on two degrees of freedom, where p = 1 - t / sqrt(t² + 2).
  assert.ok(Math.abs(aggregations.test.value - (1 - 2.5 / Math.sqrt(8.25))) < 1e-9)

  assert.throws(() => cluster.load(sales, [{ price: 'free' }]), TypedAggsError)
  return 'done'
}
