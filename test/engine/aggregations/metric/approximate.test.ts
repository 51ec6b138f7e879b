import { describe, expect, test } from 'vitest'
import { indexOf } from './harness.js'

const TYPES = { spread: 'double', tied: 'integer', many: 'long', word: 'keyword' }
const DOCS = Array.from({ length: 3000 }, (_, i) => ({
  spread: ((i * 7919) % 10007) / 10,
  tied: (i * i) % 97,
  many: Array.from({ length: 10 }, (_, j) => i * 10 + j),
  word: `word-${'x'.repeat(i % 40)}${i}`,
}))

/** A request, then what Elasticsearch and OpenSearch answered for these documents. */
const ANSWERS: [object, number[], number[]][] = [
  [
    { percentiles: { field: 'spread', percents: [1, 50, 99.9] } },
    [9.95, 500.3340569543725, 999.6500000000001],
    [9.977058823529413, 500.5294934055095, 999.7],
  ],
  [
    { percentiles: { field: 'tied', percents: [10, 75], tdigest: { compression: 10 } } },
    [7.242251901032611, 72.91131399462306],
    [7.229161337591722, 73.86112119372012],
  ],
  [{ percentile_ranks: { field: 'spread', values: [123.4] } }, [12.129469147727875], [12.30358116401595]],
  [{ median_absolute_deviation: { field: 'spread', compression: 30 } }, [245.48297884890582], [238.86755355252427]],
  [
    { percentiles: { field: 'spread', percents: [33.35], hdr: { number_of_significant_value_digits: 2 } } },
    [333.99609375],
    [333.99609375],
  ],
  [{ cardinality: { field: 'many' } }, [29772], [29772]],
  [{ cardinality: { field: 'many', precision_threshold: 100 } }, [30621], [30621]],
  [{ cardinality: { field: 'many', precision_threshold: 40000 } }, [30000], [30000]],
  [{ cardinality: { field: 'word', precision_threshold: 1000 } }, [3007], [3007]],
  [{ cardinality: { field: 'spread', precision_threshold: 300 } }, [2959], [2959]],
]

describe.each(['elasticsearch', 'opensearch'] as const)('past the exact range on %s', (flavor) => {
  const index = indexOf(TYPES, DOCS, flavor)

  test.each(ANSWERS)('%j', (request, elasticsearch, opensearch) => {
    const { value, values } = index.run(request)
    const expected = { elasticsearch, opensearch }[flavor]
    expect(Object.values(values ?? { value })).toEqual(expected.map((number) => expect.closeTo(number, 9)))
  })
})

test('refuses high_accuracy where the server answers at random', () => {
  const request = { percentiles: { field: 'spread', tdigest: { execution_hint: 'high_accuracy' } } }
  expect(indexOf(TYPES, DOCS.slice(0, 200)).failure(request)).toMatch(/^501 .*high_accuracy/)
})
