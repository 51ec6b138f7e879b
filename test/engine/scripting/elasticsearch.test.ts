import { describe, expect, it } from 'vitest'
import { client } from '../../painless/execute.js'

// No Elasticsearch with Painless could be recorded. These follow its manual, and plain arithmetic.

const request = client('elasticsearch')
const types = { n: 'integer', f: 'float', tag: 'keyword', line: 'text', at: 'date', host: 'ip', spot: 'geo_point' }
const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]))
request('PUT', '/logs', { mappings: { properties } })
const first = {
  n: 7,
  f: 1.5,
  tag: ['b', 'a'],
  line: '10.0.0.1 [GET] 200',
  at: '2024-03-01T10:00:00Z',
  host: '10.0.0.1',
}
request('PUT', '/logs/_doc/1', { ...first, loose: ['3', 'x', 1.9] })
request('PUT', '/logs/_doc/2?refresh', { n: 2 })

const search = (body) => request('POST', '/logs/_search', { sort: 'n', ...body })
const fieldsOf = (reply) => reply.hits.hits.map(({ fields }) => fields?.x)
const scripted = (script: string) => search({ script_fields: { x: { script } } })
const runtime = (x, more = {}) => search({ runtime_mappings: { x, ...more }, fields: ['x'] })

describe('field() and $()', () => {
  it.each([
    ["$('f', -1)", [[-1], [1.5]]],
    ["$('n', 0) / 2", [[1], [3]]],
    ["$('nowhere', 'none')", [['none'], ['none']]],
    ["field('tag').get(1, 'none')", [['none'], ['b']]],
    ["field('tag').size() + field('tag').name", [['0tag'], ['2tag']]],
    ["String all = ''; for (def tag : field('tag')) { all += tag } all", [[''], ['ab']]],
    ["field('line').get('').length()", [[0], [18]]],
    ["field('at').get(null)?.millis", [[null], [Date.UTC(2024, 2, 1, 10)]]],
    [
      "field('host').asString('') + new CIDR('10.0.0.0/8').contains(field('host').asString(null))",
      [['false'], ['10.0.0.1true']],
    ],
  ])('%s', (script, expected) => {
    expect(fieldsOf(scripted(script))).toEqual(expected)
  })

  it('wants a default of the type of the field', () => {
    expect(scripted("$('n', 'none')").error.root_cause[0].type).toBe('script_exception')
  })

  it('is not in OpenSearch', () => {
    const other = client('opensearch')
    other('PUT', '/logs/_doc/1?refresh', { n: 1 })
    const { error } = other('POST', '/logs/_search', { script_fields: { x: { script: "field('n')" } } })
    expect(error.root_cause[0].reason).toBe('compile error')
  })
})

describe('runtime fields', () => {
  it.each([
    [
      'long',
      "emit(doc['n'].value * 2); emit(5)",
      [
        [4, 5],
        [5, 14],
      ],
    ],
    ['double', "emit(doc['n'].value / 2.0)", [[1], [3.5]]],
    ['boolean', "emit(doc['n'].value > 5)", [[false], [true]]],
    ['keyword', "for (tag in doc['tag']) { emit(tag.toUpperCase()) }", [undefined, ['A', 'B']]],
    ['date', "emit(doc['n'].value * 86400000L)", [['1970-01-03T00:00:00.000Z'], ['1970-01-08T00:00:00.000Z']]],
    ['ip', "emit('10.0.0.' + doc['n'].value)", [['10.0.0.2'], ['10.0.0.7']]],
    ['geo_point', "emit(doc['n'].value, 20)", [2, 7].map((lat) => [{ type: 'Point', coordinates: [20, lat] }])],
  ])('emits a %s', (type, script, expected) => {
    expect(fieldsOf(runtime({ type, script }))).toEqual(expected)
  })

  it('reads _source without a script, and leaves out what does not fit', () => {
    const { hits } = search({ runtime_mappings: { loose: { type: 'long' } }, fields: ['loose'] })
    expect(hits.hits[1].fields.loose).toEqual([1, 3])
  })

  it('can be searched, sorted on and aggregated, and can read each other', () => {
    const { hits, aggregations } = search({
      runtime_mappings: {
        twice: { type: 'long', script: "emit(doc['n'].value * 2)" },
        minus: { type: 'double', script: "emit(-doc['twice'].value)" },
      },
      query: { range: { twice: { gte: 4 } } },
      sort: 'minus',
      aggs: { total: { sum: { field: 'minus' } } },
    })
    expect(hits.hits.map(({ sort }) => sort)).toEqual([[-14], [-4]])
    expect(aggregations.total.value).toBe(-18)
  })

  it('splits a composite into its fields', () => {
    const script =
      "def parts = dissect('%{client} [%{verb}] %{status}').extract($('line', '')); if (parts != null) emit(parts)"
    const fields = { client: { type: 'ip' }, status: { type: 'long' } }
    const { hits } = search({ runtime_mappings: { http: { type: 'composite', script, fields } }, fields: ['http.*'] })
    expect(hits.hits.map((hit) => hit.fields)).toEqual([
      undefined,
      { 'http.client': ['10.0.0.1'], 'http.status': [200] },
    ])
  })

  it('fails with its script, unless told to continue', () => {
    const field = { type: 'double', script: "emit(doc['f'].value)" }
    expect(runtime(field).error.root_cause[0].type).toBe('script_exception')
    expect(fieldsOf(runtime({ ...field, on_script_error: 'continue' }))).toEqual([undefined, [1.5]])
  })

  it.each([
    ['for (int i = 0; i <= 100; i++) { emit(i) }', 'maximum number of values allowed is [100]'],
    ["emit(doc['y'].value)", 'Cyclic dependency detected resolving runtime fields: x -> y -> x'],
    ['emit(1.5)', 'Cannot cast from [double] to [long]'],
  ])('refuses %s', (script, reason) => {
    const { error } = runtime({ type: 'long', script }, { y: { type: 'long', script: "emit(doc['x'].value)" } })
    expect(JSON.stringify(error)).toContain(reason)
  })

  it('is compiled when a mapping brings it', () => {
    const mappings = { runtime: { x: { type: 'long', script: 'emit(' } } }
    expect(request('PUT', '/broken', { mappings })).toMatchObject({
      status: 400,
      error: { root_cause: [{ type: 'script_exception' }] },
    })
  })
})

it.each([
  ['long_field', "emit(doc['n'].value + 1)", [8]],
  ['date_field', "emit(doc['at'].value.plusDays(1).toInstant().toEpochMilli())", ['2024-03-02T10:00:00.000Z']],
  [
    'composite_field',
    "emit(['a': 1]); emit('b', ['x', 'y'])",
    { 'composite_field.a': [1], 'composite_field.b': ['x', 'y'] },
  ],
])('tries a script in the context %s', (context, source, result) => {
  const body = { script: { source }, context, context_setup: { index: 'logs', document: first } }
  expect(request('POST', '/_scripts/painless/_execute', body).result).toEqual(result)
})

it('lets an update go through metadata(), and keeps strays out of ctx', () => {
  request('PUT', '/notes/_doc/a', { n: 1 })
  request('POST', '/notes/_update/a', { script: 'ctx._source.seen = metadata().id + metadata().version' })
  expect(request('GET', '/notes/_doc/a')._source).toEqual({ n: 1, seen: 'a1' })
  expect(request('POST', '/notes/_update/a', { script: 'ctx.other = 1' }).status).toBe(400)
  expect(request('POST', '/notes/_update/a', { script: "metadata().op = 'delete'" }).result).toBe('deleted')
})

it('lets an update write through field()', () => {
  request('PUT', '/notes/_doc/b', { tags: 'a', 'x.y': [1, 2, 3], old: true })
  const script = `field('tags').append('b'); field('p.q').set($('x.y', 0) + $('none', 10)); field('old').remove();
    field('x.y').removeValuesIf(n -> n == 2).transform(n -> n * 2)`
  request('POST', '/notes/_update/b', { script })
  expect(request('GET', '/notes/_doc/b')._source).toEqual({ tags: ['a', 'b'], 'x.y': [2, 6], p: { q: 11 } })
})

it('reads a binary field as a ByteBuffer', () => {
  request('PUT', '/blobs', { mappings: { properties: { b: { type: 'binary', doc_values: true } } } })
  request('PUT', '/blobs/_doc/1?refresh', { b: Buffer.from([1, 2, 255]).toString('base64') })
  const script = "ByteBuffer b = $('b', ByteBuffer.allocate(0)); [b.limit(), b.getShort(0), b.get(2)]"
  expect(fieldsOf(request('POST', '/blobs/_search', { script_fields: { x: { script } } }))).toEqual([[3, 258, -1]])
})
