import { beforeAll, describe, expect, it } from 'vitest'
import { defineIndex } from '../../src/index.js'
import { compile, type Diagnostic } from './compiler.js'

const mappings = {
  properties: {
    type: { type: 'keyword' },
    title: { type: 'text' },
    price: { type: 'double' },
    date: { type: 'date' },
    secret: { type: 'keyword', doc_values: false },
    offers: { type: 'nested', properties: { shop: { type: 'keyword' } } },
  },
}
const shop: any = defineIndex('shop', { mappings })
const open: any = defineIndex('shop', { mappings, flavor: 'opensearch' })
const elastic: any = defineIndex('shop', { mappings, flavor: 'elasticsearch' })
const tenant = ''

const HEAD = `import { defineIndex } from 'typed-aggs'
const mappings = ${JSON.stringify(mappings)} as const
const shop = defineIndex('shop', { mappings })
const open = defineIndex('shop', { mappings, flavor: 'opensearch' })
const elastic = defineIndex('shop', { mappings, flavor: 'elasticsearch' })
declare const tenant: string`

interface Mistake {
  /** Both the compiler and the builder say this. */
  says: string
  /** What the compiler says instead, where its own message is the clearest. */
  compiler?: string
  path: string
  /** Each way to make the mistake, with the text at which the compiler must point. */
  ways: [at: string, make: () => unknown][]
}

// prettier-ignore
const MISTAKES: Mistake[] = [
  { says: "Unknown field 'prce'", path: 'aggs.x.avg.field', ways: [
    ['"prce"', () => shop.search().aggs((a) => ({ x: a.avg('prce') }))],
    ['field', () => shop.search().aggs((a) => ({ x: a.avg({ field: 'prce' }) }))],
    ['field', () => shop.search({ aggs: { x: { avg: { field: 'prce' } } } })],
  ] },
  { says: "'title' is mapped as text, but this needs a numeric, date or boolean field", path: 'aggs.x.avg.field', ways: [
    ['"title"', () => shop.search().aggs((a) => ({ x: a.avg('title') }))],
    ['field', () => shop.search({ aggs: { x: { avg: { field: 'title' } } } })],
  ] },
  { says: "'title' is mapped as text, but this needs a keyword", path: 'aggs.x.terms.field', ways: [
    ['"title"', () => shop.search().aggs((a) => ({ x: a.terms('title', { size: 1 }) }))],
    ['field', () => shop.search({ aggs: { x: { terms: { field: 'title' } } } })],
  ] },
  { says: "'secret' is mapped without doc values", path: 'aggs.x.terms.field', ways: [
    ['"secret"', () => shop.search().aggs((a) => ({ x: a.terms('secret') }))],
  ] },
  { says: "'price' is mapped as double, but this needs a date field", path: 'aggs.x.date_histogram.field', ways: [
    ['"price"', () => shop.search().aggs((a) => ({ x: a.dateHistogram('price', { calendar_interval: 'day' }) }))],
  ] },
  { says: "Unknown field 'typ'", path: 'aggs.x.composite.sources.0.k.terms.field', ways: [
    ['field', () => shop.search().aggs((a) => ({ x: a.composite({ sources: [{ k: { terms: { field: 'typ' } } }] }) }))],
    ['field', () => shop.search({ aggs: { x: { composite: { sources: [{ k: { terms: { field: 'typ' } } }] } } } })],
  ] },
  { says: "'offers.shop' is inside the nested field 'offers': wrap this in nested('offers')", path: 'aggs.x.terms.field', ways: [
    ['"offers.shop"', () => shop.search().aggs((a) => ({ x: a.terms('offers.shop') }))],
    ['field', () => shop.search({ aggs: { x: { terms: { field: 'offers.shop' } } } })],
  ] },
  { says: "'price' is outside the nested field 'offers'", path: 'aggs.x.aggs.y.avg.field', ways: [
    ['"price"', () => shop.search().aggs((a) => ({ x: a.nested('offers').aggs((b) => ({ y: b.avg('price') })) }))],
    ['field', () => shop.search({ aggs: { x: { nested: { path: 'offers' }, aggs: { y: { avg: { field: 'price' } } } } } })],
  ] },
  { says: "'type' is not a nested field", path: 'aggs.x.nested.path', ways: [
    ['"type"', () => shop.search().aggs((a) => ({ x: a.nested('type') }))],
    ['path', () => shop.search({ aggs: { x: { nested: { path: 'type' } } } })],
  ] },
  { says: "terms has no option 'sizee'", compiler: "'sizee' does not exist in type", path: 'aggs.x.terms.sizee', ways: [
    ['sizee', () => shop.search().aggs((a) => ({ x: a.terms('type', { shard_size: 9, sizee: 5 }) }))],
    ['sizee', () => shop.search({ aggs: { x: { terms: { field: 'type', sizee: 5 } } } })],
  ] },
  { says: "A range has no option 'too'", compiler: "'too' does not exist in type", path: 'aggs.x.range.ranges.0.too', ways: [
    ['too', () => shop.search().aggs((a) => ({ x: a.range('price', { ranges: [{ from: 1, too: 2 }] }) }))],
    ['too', () => shop.search({ aggs: { x: { range: { field: 'price', ranges: [{ from: 1, too: 2 }] } } } })],
  ] },
  { says: "'size' must be a number", compiler: "'string' is not assignable to type 'number", path: 'aggs.x.terms.size', ways: [
    ['size', () => shop.search().aggs((a) => ({ x: a.terms('type', { size: '5' }) }))],
  ] },
  { says: "Unknown kind of aggregation 'trems'", path: 'aggs.x.trems', ways: [
    ['trems', () => shop.search({ aggs: { x: { trems: { field: 'type' } } } })],
  ] },
  { says: 'date_histogram needs exactly one of calendar_interval and fixed_interval', path: 'aggs.x.date_histogram', ways: [
    ['{}', () => shop.search().aggs((a) => ({ x: a.dateHistogram('date', {}) }))],
    ['"date"', () => shop.search().aggs((a) => ({ x: a.dateHistogram('date') }))],
    ['{ calendar', () => shop.search().aggs((a) => ({ x: a.dateHistogram('date', { calendar_interval: 'day', fixed_interval: '1d' }) }))],
    ['date_histogram', () => shop.search({ aggs: { x: { date_histogram: { field: 'date' } } } })],
    ['date_histogram', () => shop.search({ aggs: { x: { date_histogram: { field: 'date', calendar_interval: 'day', fixed_interval: '1d' } } } })],
  ] },
  { says: "There is no aggregation 'mean' here", path: 'aggs.x.terms.order.mean', ways: [
    ['"mean"', () => shop.search().aggs((a) => ({ x: a.terms('type').order('mean', 'desc') }))],
    ['x:', () => shop.search().aggs((a) => ({ x: a.terms('type', { order: { mean: 'desc' } }) }))],
    ['mean', () => shop.search({ aggs: { x: { terms: { field: 'type', order: { mean: 'desc' } } } } })],
  ] },
  { says: "Name one value of 'y', as in 'y.count'", path: 'aggs.x.terms.order.y', ways: [
    ['"y"', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ y: b.stats('price') })).order('y', 'asc') }))],
  ] },
  { says: "'y' has no value 'mean'", path: 'aggs.x.terms.order.y.mean', ways: [
    ['"y.mean"', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ y: b.stats('price') })).order('y.mean', 'asc') }))],
  ] },
  { says: "There is no aggregation 'sum' here", path: 'aggs.x.aggs.y.derivative.buckets_path', ways: [
    ['"sum"', () => shop.search().aggs((a) => ({ x: a.histogram('price', { interval: 1 }).aggs((b) => ({ y: b.derivative('sum') })) }))],
    ['buckets_path', () => shop.search({ aggs: { x: { histogram: { field: 'price', interval: 1 }, aggs: { y: { derivative: { buckets_path: 'sum' } } } } } })],
  ] },
  { says: "There is no aggregation 'sum' here", path: 'aggs.x.aggs.y.bucket_script.buckets_path.v', ways: [
    ['v:', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ y: b.bucketScript({ v: 'sum' }, { script: '' }) })) }))],
  ] },
  { says: "'x' has no buckets", path: 'aggs.y.max_bucket.buckets_path', ways: [
    ['"x"', () => shop.search().aggs((a) => ({ x: a.sum('price') })).aggs((a) => ({ y: a.maxBucket('x') }))],
  ] },
  { says: 'avg takes no sub-aggregations', path: 'aggs.x.aggs', ways: [
    ['() =>', () => shop.search().aggs((a) => ({ x: a.avg('price').aggs(() => ({})) }))],
    ['aggs', () => shop.search({ aggs: { x: { avg: { field: 'price' }, aggs: { y: { max: { field: 'price' } } } } } })],
  ] },
  { says: 'derivative must be inside a histogram, date_histogram or auto_date_histogram', path: 'aggs.x.aggs.y.derivative', ways: [
    ['"_count"', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ y: b.derivative('_count') })) }))],
    ['derivative', () => shop.search({ aggs: { x: { terms: { field: 'type' }, aggs: { y: { derivative: { buckets_path: '_count' } } } } } })],
  ] },
  { says: 'derivative needs min_doc_count 0 in the histogram around it', path: 'aggs.x.aggs.y.derivative', ways: [
    ['"_count"', () => shop.search().aggs((a) => ({ x: a.histogram('price', { interval: 1, min_doc_count: 1 }).aggs((b) => ({ y: b.derivative('_count') })) }))],
  ] },
  { says: 'bucket_sort must be inside a multi-bucket aggregation', path: 'aggs.x.bucket_sort', ways: [
    ['{ size', () => shop.search().aggs((a) => ({ x: a.bucketSort({ size: 1 }) }))],
    ['bucket_sort', () => shop.search({ aggs: { x: { bucket_sort: { size: 1 } } } })],
  ] },
  { says: 'global must be at the top level', path: 'aggs.x.aggs.y.global', ways: [
    ['b.global', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ y: b.global() })) }))],
    ['global', () => shop.search({ aggs: { x: { terms: { field: 'type' }, aggs: { y: { global: {} } } } } })],
  ] },
  { says: 'reverse_nested must be inside a nested aggregation', path: 'aggs.x.reverse_nested', ways: [
    ['a.reverse', () => shop.search().aggs((a) => ({ x: a.reverseNested() }))],
  ] },
  { says: "The bucket already uses the name 'key'", path: 'aggs.x.aggs.key', ways: [
    ['key', () => shop.search().aggs((a) => ({ x: a.terms('type').aggs((b) => ({ key: b.sum('price') })) }))],
    ['key', () => shop.search({ aggs: { x: { terms: { field: 'type' }, aggs: { key: { sum: { field: 'price' } } } } } })],
  ] },
  { says: "A name cannot be empty, or hold '[', ']' or '>'", path: 'aggs.x>y', ways: [
    ['"x>y"', () => shop.search().aggs((a) => ({ 'x>y': a.sum('price') }))],
    ['"x>y"', () => shop.search({ aggs: { 'x>y': { sum: { field: 'price' } } } })],
  ] },
  { says: "There is already an aggregation named 'x' here", path: 'aggs.x', ways: [
    ['x:', () => shop.search().aggs((a) => ({ x: a.sum('price') })).aggs((a) => ({ x: a.max('price') }))],
  ] },
  { says: 'opensearch has no boxplot aggregation', path: 'aggs.x.boxplot', ways: [
    ['"price"', () => open.search().aggs((a) => ({ x: a.boxplot('price') }))],
    ['boxplot', () => open.search({ aggs: { x: { boxplot: { field: 'price' } } } })],
  ] },
  { says: 'elasticsearch has no moving_avg aggregation', path: 'aggs.x.aggs.y.moving_avg', ways: [
    ['"_count"', () => elastic.search().aggs((a) => ({ x: a.histogram('price', { interval: 1 }).aggs((b) => ({ y: b.movingAvg('_count') })) }))],
  ] },
  { says: "Unknown field 'typ'", path: 'query.term.typ', ways: [
    ['"typ"', () => shop.search().query((q) => q.term('typ', 'hat'))],
  ] },
  { says: "Unknown field 'typ'", path: 'query.bool.filter.0.term.typ', ways: [
    ['typ', () => shop.search({ query: { bool: { filter: [{ term: { typ: 'hat' } }] } } })],
  ] },
  { says: "'offers.shop' is inside the nested field 'offers'", path: 'query.term.offers.shop', ways: [
    ['"offers.shop"', () => shop.search().query((q) => q.term('offers.shop', 'north'))],
    ['"offers.shop"', () => shop.search({ query: { term: { 'offers.shop': 'north' } } })],
  ] },
  { says: "'dear' is no value of a double field", compiler: 'is not assignable to', path: 'query.term.price', ways: [
    ['"dear"', () => shop.search().query((q) => q.term('price', 'dear'))],
    ['price', () => shop.search({ query: { term: { price: 'dear' } } })],
  ] },
  { says: "Unknown field 'prce'", path: '_source.1', ways: [
    ['["type"', () => shop.search().source(['type', 'prce'])],
    ['_source', () => shop.search({ _source: ['type', 'prce'] })],
  ] },
  { says: "Expected a query, not ''", compiler: `Type '"" | Query<never>' is not assignable`, path: 'query.bool.filter.0', ways: [
    ['tenant', () => shop.search().query((q) => q.bool({ filter: [tenant && q.term('type', tenant)] }))],
  ] },
]

const cases = MISTAKES.flatMap(({ ways, ...mistake }) =>
  ways.map(([at, make]) => ({ ...mistake, at, make, source: String(make).replace(/\s+/g, ' ') })),
)

describe('a mistake', () => {
  let errors: Diagnostic[]
  beforeAll(() => {
    errors = compile([HEAD, ...cases.map(({ source }) => `void (${source})`)].join('\n'))
  }, 120_000)

  describe.each(cases.map((mistake, position) => ({ ...mistake, line: HEAD.split('\n').length + position + 1 })))(
    '$source',
    ({ says, compiler, path, at, make, source, line }) => {
      it('does not compile', () => {
        const found = errors.filter((error) => error.line === line)
        expect(found.map(({ message }) => message)).toEqual([expect.stringContaining(compiler ?? says)])
        const pointedAt = `void (${source})`.slice(found[0]!.column - 1)
        expect(pointedAt.slice(0, at.length)).toBe(at)
      })

      it('is refused at run time', () => {
        expect(make).toThrow(
          expect.objectContaining({ code: 'invalid_request', path, message: expect.stringContaining(says) }),
        )
      })
    },
  )
})
