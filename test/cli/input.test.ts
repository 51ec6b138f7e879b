import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { cli, documentsIn, file, runOn, search } from './harness.js'

const bytes = (text: string) => Buffer.from(text, 'latin1')
const terms = (field: string) => ({ size: 0, aggs: { t: { terms: { field } } } })
const keysOf = (response: any) => response.aggregations.t.buckets.map(({ key }: any) => key)

describe('a table', () => {
  it.each([
    ['quotes', 'a,b\n"x, ""y""\r\nz",5" disk\n', [{ a: 'x, "y"\nz', b: '5" disk' }]],
    ['empty cells between tabs', 'a\tb\tc\n\t\tx\ny\t\t\n', [{ c: 'x' }, { a: 'y' }]],
    [
      'codes',
      'a,b\n007,1\n12,0.5\n',
      [
        { a: '007', b: 1 },
        { a: '12', b: 0.5 },
      ],
    ],
    [
      'booleans',
      'a,b\nTRUE,x\nfalse,NA\n',
      [
        { a: true, b: 'x' },
        { a: false, b: 'NA' },
      ],
    ],
    [
      'missing numbers',
      'a,b\nn/a,x\n2,y\n#DIV/0!,z\n',
      [
        { a: null, b: 'x' },
        { a: 2, b: 'y' },
        { a: null, b: 'z' },
      ],
    ],
    ['thousands', 'a;b;c\n1.234,5;1.234;−1 000\n', [{ a: 1234.5, b: 1234, c: -1000 }]],
    ["bookkeepers' negatives", 'a,b,c\n(1.50),2.5-,(1)\n', [{ a: -1.5, b: -2.5, c: '(1)' }]],
    ['addresses', 'a;b\n192.168.100.200;x\n', [{ a: '192.168.100.200', b: 'x' }]],
    ['one column of decimal commas', 'a\n1,5\n2,5\n', [{ a: 1.5 }, { a: 2.5 }]],
    ['one column', 'a\nx y\nz\n', [{ a: 'x y' }, { a: 'z' }]],
    ['more titles than rows', 'Sales\nof March\na,b\nx,1\n', [{ a: 'x', b: 1 }]],
    ['a title as wide as the table', 'Bericht; Stand 2024\r\n\r\nk;v\r\nM;1.234,5\r\n', [{ k: 'M', v: 1234.5 }]],
    ['a wide title with a date', 'Exported,2024-01-31\n,\na,b\nx,1\n', [{ a: 'x', b: 1 }]],
    [
      'an empty row below the header',
      'a,b\n\nx,n/a\ny,1\n',
      [
        { a: 'x', b: null },
        { a: 'y', b: 1 },
      ],
    ],
    ['row labels', ',a\n0,x\n', [{ column_1: 0, a: 'x' }]],
    ['names that clash', 'a,a,a.b,No.\n1,2,3,4\n', [{ a: 1, a_2: 2, a_b: 3, No_: 4 }]],
    ['Windows-1252', bytes('a,b\n\x80\x93\xe9,1\n'), [{ a: '€“é', b: 1 }]],
    ['accents stored apart', 'a,b\ne\u0301,1\n', [{ a: 'é', b: 1 }]],
    ['times', 'a,b\n"Tue, 5 Mar 2024 12:05 AM +0100",1\n', [{ a: '2024-03-05T00:05:00+01:00', b: 1 }]],
    [
      'a product named Total',
      'a,b\nShell,1\nEsso,2\nTotal,4\n',
      [
        { a: 'Shell', b: 1 },
        { a: 'Esso', b: 2 },
        { a: 'Total', b: 4 },
      ],
    ],
  ])('with %s is read', async (_, content, documents) => {
    expect(await documentsIn(content)).toEqual(documents)
  })

  it('can have a column named __proto__', async () => {
    expect(keysOf(await search('__proto__,constructor\nx,1\n', terms('__proto__')))).toEqual(['x'])
  })

  it('gets the type that a request needs, also under another spelling of the name', async () => {
    const { aggregations } = await search('At\n"52,13"\n', {
      aggs: { t: { geohash_grid: { field: 'at', precision: 1 } } },
    })
    expect(keysOf({ aggregations })).toEqual(['u'])
  })

  it('keeps a long whole', async () => {
    const { stdout } = await runOn('id\n9007199254740993\n', terms('id'), '--format', 'csv')
    expect(stdout).toBe('t,doc_count\r\n9007199254740993,1\r\n')
  })

  it('follows the mappings that it is given', async () => {
    const mappings =
      '{"properties":{"a":{"type":"keyword"},"b":{"type":"integer"},"c":{"type":"date","format":"dd/MM/yyyy"}}}'
    expect(await documentsIn('a;b;c;d\n1,50;2;03/04/2024;0,5\n', '--mappings', mappings)).toEqual([
      { a: '1,50', b: 2, c: '03/04/2024', d: 0.5 },
    ])
  })

  it.each([
    ['a,b\n03/04/2024,1\n', '--date-order', { dmy: Date.UTC(2024, 3, 3), mdy: Date.UTC(2024, 2, 4) }],
    ['a\tb\n1,234\tx\n', '--decimal', { point: 1234, comma: 1.234 }],
  ])('that is ambiguous, as %j is, names the way out', async (content, option, readings) => {
    const { status, stderr } = await runOn(content, terms('a'))
    expect([status, stderr]).toEqual([1, expect.stringMatching(`line 2: .*${option}`)])
    for (const [choice, key] of Object.entries(readings)) {
      expect(keysOf(await search(content, terms('a'), option, choice))).toEqual([key])
    }
    expect((await runOn(content, terms('b'))).status).toBe(0)
  })

  it('is decoded as it is told', async () => {
    expect(await documentsIn(bytes('a\n\xe4\xe0\n'), '--encoding', 'windows-1251')).toEqual([{ a: 'да' }])
  })
})

describe('JSON', () => {
  it('gets its types from all the values', async () => {
    const lines = '{"n":0,"o":{"code":"12"},"tags":["a b"]}\n{"n":0.5,"o":{"code":"007"},"tags":null}\n'
    expect(keysOf(await search(lines, terms('n')))).toEqual([0, 0.5])
    expect(keysOf(await search(lines, terms('o.code')))).toEqual(['007', '12'])
    expect(keysOf(await search(lines, terms('tags.keyword')))).toEqual(['a b'])
  })

  it('has digits in quotes read as numbers only for arithmetic', async () => {
    const lines = '{"n":"10"}\n{"n":"9.5"}'
    expect(keysOf(await search(lines, terms('n')))).toEqual(['10', '9.5'])
    expect((await search(lines, { aggs: { s: { sum: { field: 'n' } } } })).aggregations.s.value).toBe(19.5)
  })

  it('goes in as it is spelled under given mappings', async () => {
    const mappings = ['--mappings', '{"properties":{"k":{"type":"keyword"}}}']
    expect(keysOf(await search('{"k":1.50}', terms('k'), ...mappings))).toEqual(['1.50'])
    expect(keysOf(await search('{"n":1.0}\n{"n":0.5}', terms('n'), ...mappings))).toEqual([0.5, 1])
  })

  it('gets nested and geo fields where the request needs them', async () => {
    const aggs = { n: { nested: { path: 'offers' } }, g: { geohash_grid: { field: 'at', precision: 1 } } }
    const { aggregations } = await search('[{"offers":[{"a":1},{"a":2}],"at":{"lat":52,"lon":13}}]', { aggs })
    expect(aggregations).toEqual({ n: { doc_count: 2 }, g: { buckets: [{ key: 'u', doc_count: 1 }] } })
  })

  it('is read as a bulk file with its updates, deletes and indices', async () => {
    const lines = [
      { index: { _index: 'x', _id: '1' } },
      { n: 1 },
      { index: { _index: 'y', _id: '1' } },
      { n: 2 },
      { index: { _index: 'y', _id: '2' } },
      { n: 3 },
      { update: { _index: 'x', _id: '1' } },
      { doc: { n: 1.5 } },
      { delete: { _index: 'y', _id: '2' } },
    ]
    expect(keysOf(await search(lines.map((line) => JSON.stringify(line)).join('\n'), terms('n')))).toEqual([1.5, 2])
  })

  it('is read the same however its bytes are cut', async () => {
    const text = fc.string({ unit: fc.constantFrom('x', '}', '{', '"', '\\', 'é', '😀', '\n', ',', ']') })
    const property = fc.asyncProperty(
      fc.array(text, { maxLength: 4 }),
      fc.integer({ min: 1, max: 7 }),
      async (texts, chunk) => {
        const documents = texts.map((a) => ({ a }))
        const stdin = JSON.stringify(documents, null, 1).replaceAll('\n', '\r\n')
        const { stdout } = await cli(['run', '-', '--request', '{}', '--format', 'json'], { stdin, chunk })
        expect(JSON.parse(stdout).hits.hits.map((hit: any) => hit._source)).toEqual(documents)
      },
    )
    await fc.assert(property, { seed: 7, numRuns: 40 })
  })
})

it('picks a type that holds the values of every file', async () => {
  const files = [file('a.csv', 'n,code\n1,12\n'), file('b.tsv', 'code\tn\n007\t0,5\n')]
  const { stdout } = await cli(['run', ...files, '--request', '{}', '--format', 'csv'])
  expect(stdout).toBe('_id,n,code\r\n1,1,12\r\n2,0.5,007\r\n')
})

it.each([
  ['a.csv', 'a,b\n"x\ny",2\n3\n4,5\n', /a\.csv, line 4: found 1 value, but the header on line 1 has 2/],
  ['a.csv', 'a,b\n1,2,3\n', /line 2: found 3 values/],
  ['a.csv', 'a,b\nx,1,5,2\ny,2,5,3\n', /line 2: found 4 values/],
  ['a.csv', 'a,b\n1\n2\n3\n', /line 2: found 1 value/],
  ['a.csv', 'a,b\n1,2\n3,"x\n5,6\n', /line 3: a quote opens here/],
  ['a.csv', 'a,b\n1,"x\n2,y\n3,"z"\n', /line 2: a quote opens here/],
  ['a.csv', '1,2\n3,4\n', /line 1: expected column names/],
  ['a.csv', bytes('a\n\xc3\xa9\n\xe9\n'), /line 3: this line is not UTF-8/],
  ['a.csv', bytes('a\n\xe9\n\xc3\xa9\n'), /line 2: this line is not UTF-8, though line 3 is/],
  ['a.csv', '', /is empty/],
  ['a.xlsx', 'PK\x03\x04', /Excel workbook/],
  ['a.gz', gzipSync('a,b\n1,2\n').subarray(0, 15), /cut short/],
  ['a.ndjson', '{"a":1}\n\n{"a":\n{"a":3}\n', /a\.ndjson, line 3: this is not valid JSON/],
  ['a.ndjson', '{"a":1,\n{"a":3}\n', /line 1: this is not valid JSON/],
  ['a.ndjson', '{"a":1}\n5\n', /line 2: a document must be a JSON object/],
  ['a.ndjson', '{"a":{"b":1}}\n{"a":2}\n', /line 2: .*\[a\]/],
  ['a.ndjson', '{"_id":"x"}\n{"_id":"x"}\n', /line 2: .*already exists/],
  ['a.ndjson', '{"index":{}}\n{"a":1}\n{"index":{}}\n', /line 3: no document follows/],
  ['a.ndjson', '{"index":{}}\n{"a":1}\n{"delete":{}}\n', /line 3: .*id is missing/],
  ['a.json', '[\n{"a":1},\n{"a":\n tru}\n]', /line 4: this is not valid JSON/],
  ['a.json', '[\n{"a":"x},\n{"a":"y"}\n]', /line 2: this is not valid JSON/],
  ['a.json', '[\n{"a":1}\n{"a":2}]', /line 3: expected a comma/],
  ['a.json', '[\n{"a":1},', /line 2: the file ends before/],
])('names the fault in %s holding %j', async (name, content, message) => {
  const result = await cli(['run', file(name, content), '--request', '{}'])
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
})

it('names the line of a field that lies too deep', async () => {
  const result = await runOn(`{"b":1}\n{"${'a.'.repeat(20_000)}a":1}`, {})
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('line 2') })
})

it.each([
  [{ aggs: { m: { avg: { field: 'n' } } } }, 1, "line 4: 'about 3' in 'n' is not a plain number"],
  [{ aggs: { m: { avg: { field: 'm' } } } }, 0, "The data has no field 'm'. It has 'n', 'title'"],
  [{ query: { match: { title: 'red' } } }, 0, "name 'title.text'"],
  [terms('title'), 0, "line 4: 'Bag' in 'title' is counted apart from 'bag'"],
])('explains a surprising answer to %j', async (request, status, message) => {
  const result = await runOn('n,title\n1,red hat\n2,bag\nabout 3,Bag\n', request)
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) })
})

it.each([
  ['Report,March\nKind,v\nx,1\n', 2],
  ['Report,2024\nBy,Sales\n\nkind,v\nx,y\n', 4],
  ['kind,v\n\nx,unknown\nx,1\n', 1],
])('stops where the request names the cells of another line than the header: %j', async (text, line) => {
  expect(await runOn(text, terms('kind'))).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`line ${line} has the request's 'kind'. Pass --header-line ${line}`),
  })
  expect(keysOf(await search(text, terms('kind'), '--header-line', String(line)))).toEqual(['x'])
})

it('takes a value that is spelled like a field for a value', async () => {
  expect(keysOf(await search('kind,v\nkind,x\n', terms('kind')))).toEqual(['kind'])
  expect(keysOf(await search('kind,v\nprice,1\n', terms('price')))).toEqual([])
})
