import { expect, it } from 'vitest'
import { indexSteps } from '../../scripts/conformance/cases.js'
import { offlineServer } from '../../scripts/conformance/servers.js'

it('estimates counts and sums from a random sample', async () => {
  const server = offlineServer('elasticsearch')
  const docs = Array.from({ length: 10_000 }, (_, position) => ({ odd: position % 2 === 1, weight: 3 }))
  for (const step of indexSteps('parcels', { docs })) await server(step)
  const aggs = {
    sum: { sum: { field: 'weight' } },
    avg: { avg: { field: 'weight' } },
    odd: { terms: { field: 'odd' } },
  }
  const body = { size: 0, aggs: { sample: { random_sampler: { probability: 0.25, seed: 7 }, aggs } } }

  const { sample } = (await server({ method: 'POST', path: '/parcels/_search', body })).body.aggregations

  // The sample's size is binomial: 2,500, with a standard deviation of 43.
  expect(Math.abs(sample.doc_count - 2500)).toBeLessThan(4 * 43)
  expect(sample.sum.value).toBe(sample.doc_count * 3 * 4)
  expect(sample.avg.value).toBe(3)
  expect(sample.odd.buckets[0].doc_count + sample.odd.buckets[1].doc_count).toBe(sample.doc_count * 4)
})
