import { execute, flatten } from 'typed-aggs'
import { createCluster, evaluate } from 'typed-aggs/testing'
import { describe, expect, it } from 'vitest'
import { flights } from '../../examples/flights-data.js'
import { CLIENTS } from './clients.js'
import { allFlights, delaysIn, expectedDelays, runExample } from './flights.js'

const inMonth = (month: string) => expectedDelays.filter((row) => row.month_as_string === month)

describe('flattened rows over the flights equal plain arithmetic', () => {
  it('with evaluate', () => {
    expect(allFlights).toHaveLength(20_000)
    expect(flatten(evaluate(delaysIn('flights'), allFlights).aggregations, 'month>airport')).toEqual(expectedDelays)
  })

  it.each(Object.entries(CLIENTS))('through the %s client', async (_, Client) => {
    const cluster = createCluster()
    cluster.load(flights, allFlights)
    const client = new Client({ node: 'http://localhost:9200', Connection: cluster.Connection })
    const response = await execute(client, delaysIn('flights'))
    expect(flatten(response.aggregations, 'month>airport')).toEqual(expectedDelays)
  })
})

it('npm start prints the five busiest airports of each month', async () => {
  const lines = (await runExample('flights')).split('\n').filter((line) => line.includes('2001-'))
  const expected = ['2001/01', '2001/02', '2001/03'].flatMap((month) => inMonth(month).slice(0, 5))
  expect(lines.map((line) => line.match(/[\w.-]+/g)!.slice(1))).toEqual(
    expected.map(({ month_as_string, airport, delay }) =>
      [month_as_string.replace('/', '-'), airport, delay.count, Number(delay.avg.toFixed(1)), delay.max].map(String),
    ),
  )
})

it('the monthly report prints CSV', async () => {
  let before: number | undefined
  const lines = ['2001/01', '2001/02', '2001/03'].map((month) => {
    const rows = inMonth(month)
    const { miles } = rows[0]!
    const change = before === undefined ? '' : miles - before
    before = miles
    const count = rows.reduce((total, row) => total + row.doc_count, 0)
    return [month.replace('/', '-'), count, miles, change, Math.max(...rows.map((row) => row.delay.max))].join()
  })
  expect((await runExample('monthly-report')).trim().split('\r\n')).toEqual([
    'month_as_string,doc_count,miles,change_in_miles,delay.max',
    ...lines,
  ])
})

it('the shop search prints its hits and its panel', async () => {
  expect((await runExample('shop-search')).trim().split('\n')).toEqual([
    'Hits:  Straw hat, Wool hat',
    'Brand: [x] acme (2)  [ ] bolt (1)',
    'Price: [x] cheap (2)  [ ] dear (1)',
    'Shop:  [ ] north (2)  [ ] east (1)',
    'Dept:  [ ] clothes (2) > [ ] summer (1)  [ ] winter (1)',
  ])
})
