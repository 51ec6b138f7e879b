import { describe, expect, test } from 'vitest'
import { indexOf } from './metric/harness.js'

const DOCS = [
  { x: 0, y: -4, big: 5, tag: 'a' },
  { x: 0, y: -2, big: 5, tag: 'a' },
  { x: 1, y: -12, big: 2n ** 63n, tag: 'b' },
]
const create = () => indexOf({ x: 'long', y: 'long', big: 'unsigned_long', tag: 'keyword' }, DOCS)
const index = create()
const perX = (aggs: object) =>
  index.run({ histogram: { field: 'x', interval: 1 }, aggs }).buckets.map((bucket: any) => bucket.out.value)

describe('multi_terms', () => {
  const withTag = (term: object, options = {}) => ({ multi_terms: { terms: [{ field: 'tag' }, term], ...options } })

  test('sends an unsigned_long as text', () => {
    expect(index.run(withTag({ field: 'big' })).buckets.map(({ key }: any) => key)).toEqual([
      ['a', '5'],
      ['b', '9223372036854775808'],
    ])
  })

  test.each([
    [withTag({ field: 'x', exclude: [0] }), /unknown field \[exclude\]/],
    [withTag({ field: 'x', script: '_value' }), /cannot both be configured/],
    [withTag({}), /cannot both be null/],
    [withTag({ field: 'x' }, { min_doc_count: 0 }), /greater than or equal to 1\. Found \[0\] in \[it\]/],
  ])('rejects %j', (aggregation, reason) => {
    expect(index.failure(aggregation)).toMatch(/^400 .*x_content_parse_exception/)
    expect(index.failure(aggregation)).toMatch(reason)
  })
})

describe('matrix_stats', () => {
  const matrix = { matrix_stats: { fields: ['x', 'y'] } }

  test("a path reaches one field's figures", () => {
    const out = (buckets_path: string) => ({ bucket_script: { buckets_path, script: 'params._value' } })
    expect(perX({ matrix, out: out("matrix['y'].means") })).toEqual([-3, -12])
    expect(perX({ matrix, out: out('matrix[y].counts') })).toEqual([2, 1])
  })

  test('indices that find documents must have the same fields', () => {
    const both = create()
    both.send('PUT', '/other/_doc/1?refresh=true', { x: 7 })
    expect(both.failure(matrix)).toMatch(/^400 .*some indices are missing these fields \[y\]/)
    expect(both.run(matrix, { term: { x: 7 } })).toMatchObject({ doc_count: 1, fields: [{ name: 'x', mean: 7 }] })
  })

  test('takes no script', () => {
    expect(index.failure({ matrix_stats: { script: { source: '1' } } })).toMatch(/^400 .*do not support scripts/)
  })
})

test('normalize takes 0 for the maximum of a negative series', () => {
  const out = { normalize: { buckets_path: 'total', method: 'rescale_0_1' } }
  expect(perX({ total: { sum: { field: 'y' } }, out })).toEqual([0.5, 0])
})

test('a cluster can list the scripts that scripted_metric may run', () => {
  const guarded = create()
  const metric = {
    scripted_metric: { map_script: 'state.n = 1', combine_script: '[1, 2].size()', reduce_script: 'states[0]' },
  }
  const allow = (scripts: string[]) =>
    guarded.send('PUT', '/_cluster/settings', {
      persistent: { 'search.aggs': { only_allowed_metric_scripts: true, allowed_inline_metric_scripts: scripts } },
    })
  allow(['state.n = 1', 'states[0]'])
  expect(guarded.failure(metric)).toMatch(/^400 .*\[combine_script\] contains not allowed script: \[it\]/)
  allow(Object.values(metric.scripted_metric))
  expect(guarded.run(metric)).toEqual({ value: 2 })
})
