import { Client } from '@elastic/elasticsearch'
import { createCluster } from 'typed-aggs/testing'
import { expect, test } from 'vitest'
import { orders, weeklyRevenue } from './revenue.js'

const seeded = createCluster({ now: '2024-06-10T12:00:00Z' })
seeded.load(orders, [
  { country: 'DE', total: 40, placed: '2024-06-09' },
  { country: 'JP', total: 25, placed: '2024-06-03' },
  { country: 'JP', total: 30, placed: '2024-06-08' },
  { country: 'DE', total: 99, placed: '2024-06-02' }, // over a week ago
])

function setUp() {
  const cluster = seeded.clone()
  return { cluster, client: new Client({ node: 'http://localhost:9200', Connection: cluster.Connection }) }
}

test('ranks the countries by the revenue of the last week', async () => {
  const { client } = setUp()
  expect(await weeklyRevenue(client)).toEqual([
    { country: 'JP', revenue: 55 },
    { country: 'DE', revenue: 40 },
  ])
})

test('tries again while the server is busy', async () => {
  const { cluster, client } = setUp()
  cluster.failNext({ status: 429 }, { times: 2 })
  expect(await weeklyRevenue(client)).toHaveLength(2)
  expect(cluster.requests.filter(({ path }) => path === '/orders/_search')).toHaveLength(3)
})

test('never reports a part of the revenue as the whole', async () => {
  const { cluster, client } = setUp()
  cluster.failNext('shard_failure')
  await expect(weeklyRevenue(client)).rejects.toMatchObject({ code: 'partial_response' })
})
