import { expect, test } from 'vitest'
import { indexOf } from './metric/harness.js'

const index = indexOf({ kind: 'keyword', price: 'double' }, [{ kind: 'hat', price: 1 }])
const price = { field: 'price' }
const orderedBy = (path, inner) => ({ terms: { field: 'kind', order: { [path]: 'asc' } }, aggs: { inner } })

// The recordings compare no wording. Each of these stands, letter for letter, in Elasticsearch's reply.
test.each([
  ['[size] must be greater than 0. Found [0] in [it]', { terms: { field: 'kind', size: 0 } }],
  ['[minDocCount] must be greater than or equal to 0. Found [-1] in [it]', { terms: { ...price, min_doc_count: -1 } }],
  ["[terms] size doesn't support values of type: START_OBJECT", { terms: { ...price, size: {} } }],
  ["[percentiles] percents doesn't support values of type: VALUE_NULL", { percentiles: { ...price, percents: null } }],
  ['[terms] unknown field [feld] did you mean [field]?', { terms: { feld: 'kind' } }],
  ['Unknown aggregation type [term] did you mean [terms]?', { term: {} }],
  ['unknown field [jlhh] did you mean [jlh]?', { significant_terms: { field: 'kind', jlhh: {} } }],
  ['Expected [START_OBJECT] under [avg], but got a [VALUE_NUMBER] in [it]', { avg: 1 }],
  ["the top hits aggregator [it]'s from + size must be less than or equal to: [100]", { top_hits: { size: 101 } }],
  ['Missing [path] field for nested aggregation [it]', { nested: {} }],
  ['Fielddata access on the _id field is disallowed', { terms: { field: '_id' } }],
  ['Unknown metric name [x] on multi-value metrics aggregation [inner]', orderedBy('inner.x', { stats: price })],
  ['single-value metrics aggregation can only be done on its value', orderedBy('inner.x', { avg: price })],
  ['at the path end. [inner] is not single-bucket.', orderedBy('inner>x', { terms: price })],
  [
    'unmapped field with value source type [keyword] is not supported for aggregation [avg]',
    { avg: { field: 'absent', value_type: 'string', missing: 'x' } },
  ],
])('%s', (reason, aggregation) => {
  expect(index.failure(aggregation)).toContain(reason)
})
