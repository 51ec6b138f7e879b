// What plain arithmetic says of the flights. The offline and the server tests share it.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { flights, readFlights } from '../../examples/flights-data.js'

export const allFlights: any[] = readFlights()

export const delaysIn = (index: string) =>
  flights
    .at(index)
    .search()
    .size(0)
    .aggs((a) => ({
      month: a.dateHistogram('date', { calendar_interval: 'month', format: 'yyyy/MM' }).aggs((a) => ({
        miles: a.sum('distance'),
        airport: a.terms('origin', { size: 1000 }).aggs((a) => ({ delay: a.stats('delay') })),
      })),
    }))

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

export const expectedDelays = ['2001/01', '2001/02', '2001/03'].flatMap((month) => {
  const inMonth = allFlights.filter(({ date }) => date.startsWith(month))
  return [...new Set<string>(inMonth.map(({ origin }) => origin))]
    .map((airport) => {
      const delays = inMonth.filter(({ origin }) => origin === airport).map(({ delay }) => delay)
      const count = delays.length
      return {
        month: Date.parse(month.replace('/', '-')),
        month_as_string: month,
        miles: sum(inMonth.map(({ distance }) => distance)),
        airport,
        doc_count: count,
        delay: {
          count,
          min: Math.min(...delays),
          max: Math.max(...delays),
          avg: sum(delays) / count,
          sum: sum(delays),
        },
      }
    })
    .sort((one, other) => other.doc_count - one.doc_count || (one.airport < other.airport ? -1 : 1))
})

/** What an example prints, run as `npm start` runs it. */
export async function runExample(name: string, ...args: string[]): Promise<string> {
  const command = [
    'node_modules/tsx/dist/cli.mjs',
    '--tsconfig',
    'examples/tsconfig.json',
    `examples/${name}.ts`,
    ...args,
  ]
  const env = { ...process.env, FORCE_COLOR: '0' }
  return (await promisify(execFile)(process.execPath, command, { cwd: new URL('../..', import.meta.url), env })).stdout
}
