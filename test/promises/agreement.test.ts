import { defineIndex, parseResponse } from 'typed-aggs'
import { evaluate } from 'typed-aggs/testing'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { serve } from './fixtures.js'
import { common, docs, elasticsearchOnly, mapped, pipelines } from './varied-aggregations.js'

// The bounds give empty buckets even where there is no document.
const bounds = { min: Date.UTC(2024, 0), max: Date.UTC(2024, 1) }
const byMonth = (aggs) => ({
  date_histogram: { field: 'day', calendar_interval: 'month', extended_bounds: bounds },
  aggs,
})
const aloneAndByMonth = (subject) => ({ subject, months: byMonth({ subject }) })
const besideMean = (subject) => ({ months: byMonth({ mean: { avg: { field: 'price' } }, subject }) })

const inputs = [
  ['documents with gaps', mapped, docs],
  ['an empty index', mapped, []],
  ['unmapped fields', defineIndex('varied'), [{ other: 1 }]],
]

describe.each(['elasticsearch', 'opensearch'])('the parser takes what the %s flavor sends', (flavor) => {
  const subjects = flavor === 'elasticsearch' ? [...common, ...elasticsearchOnly] : common
  const cases = [
    ...subjects.map((subject) => [JSON.stringify(subject), aloneAndByMonth(subject)]),
    ...pipelines.map((subject) => [JSON.stringify(subject), besideMean(subject)]),
  ]

  describe.each(inputs)('and reads it as evaluate does, on %s', (_input, index, documents) => {
    let server
    beforeAll(async () => {
      server = await serve(index, documents, { flavor })
    })
    afterAll(() => server.close())

    it.each(cases)('%s', async (_subject, aggs) => {
      const request = index.search({ size: 0, aggs })
      const { text } = await server.send('POST', '/varied/_search?typed_keys=true', JSON.stringify(request))

      expect(parseResponse(request, text).aggregations).toEqual(evaluate(request, documents, { flavor }).aggregations)
    })
  })
})
