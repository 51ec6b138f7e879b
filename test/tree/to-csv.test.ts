import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { toCsv } from '../../src/tree/index.js'

const rows: any[] = [
  { month: 'Jan', price: { min: -1.5, max: null }, spread: { '99.9': 2 } },
  { month: 'Feb', price: { min: 0, max: 3, avg: 1 }, spread: null, growth: 2n ** 60n, pair: ['a', true] },
]

it('takes dotted columns from all the rows', () => {
  expect(toCsv(rows)).toBe(
    'month,price.min,price.max,price.avg,spread.99.9,growth,pair.0,pair.1\r\n' +
      'Jan,-1.5,,,2,,,\r\n' +
      'Feb,0,3,1,,1152921504606846976,a,true\r\n',
  )
})

it('takes the columns that it is given', () => {
  expect(toCsv(rows, { columns: ['spread.99.9', 'pair', 'toString'] })).toBe(
    'spread.99.9,pair.0,pair.1,toString\r\n2,,,\r\n,a,true,\r\n',
  )
  expect(toCsv<any>([], { columns: ['month'] })).toBe('month\r\n')
  expect(toCsv([])).toBe('')
})

it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', ' =1', '＝1'])(
  'keeps %j as text, in the header too',
  (text) => {
    expect(parse(toCsv([{ [text]: text, number: -1 }]))).toEqual([
      [`'${text}`, 'number'],
      [`'${text}`, '-1'],
    ])
  },
)

it('loses no value where a dotted name meets a nested one', () => {
  expect(toCsv([{ 'a.b': 1, a: { b: 2 } }])).toBe('a.b,a.b\r\n1,2\r\n')
})

it('refuses a row that holds itself', () => {
  const row: any = {}
  row.self = row
  expect(() => toCsv([row])).toThrow(expect.objectContaining({ code: 'invalid_request' }))
})

it('is read back unchanged by a CSV parser', () => {
  const text = fc
    .string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', '\r', 'é', ' ') })
    .filter((s) => s[0] !== '\r')
  const property = fc.property(fc.array(text, { minLength: 1 }), (values) => {
    const csv = toCsv(values.map((value) => ({ value })))
    expect(parse(csv, { columns: true })).toEqual(values.map((value) => ({ value })))
  })
  fc.assert(property, { seed: 7 })
})
