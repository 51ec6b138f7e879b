import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { search, WEATHER } from './harness.js'

const [header, ...days] = WEATHER.trim()
  .split('\n')
  .map((line) => line.split(',')) as [string[], ...string[][]]

const REQUEST = {
  size: 0,
  aggs: {
    month: {
      date_histogram: { field: 'date', calendar_interval: 'month', format: 'yyyy-MM' },
      aggs: {
        weather: {
          terms: { field: 'weather' },
          aggs: { rain: { sum: { field: 'precipitation' } }, low: { min: { field: 'temp_min' } } },
        },
      },
    },
  },
}

const expected = new Map<string, { days: number; rain: number; low: number }>()
for (const [date, rain, , low, , weather] of days) {
  const key = `${date!.slice(0, 7)} ${weather}`
  const sums = expected.get(key) ?? { days: 0, rain: 0, low: Infinity }
  expected.set(key, { days: sums.days + 1, rain: sums.rain + Number(rain), low: Math.min(sums.low, Number(low)) })
}
for (const sums of expected.values()) sums.rain = Number(sums.rain.toFixed(6))

const table = (delimiter: string, cell = (text: string) => text) =>
  [header, ...days].map((row) => `${row.map(cell).join(delimiter)}\n`).join('')
const dates = (spell: (year: string, month: string, day: string) => string) =>
  WEATHER.replace(/(\d{4})-(\d\d)-(\d\d)/g, (_, year, month, day) => spell(year, month, day))
const monthName = (month: string) => 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')[Number(month) - 1]
const utf16 = (text: string) => Buffer.from(text, 'utf16le')
// Whole numbers lose their fraction here, so that a column starts with 0 and goes on with 10.9.
const objects = days.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], isNaN(+cell) ? cell : +cell])))

it.each(
  Object.entries({
    'as it is': WEATHER,
    'with a byte-order mark': `\ufeff${WEATHER}`,
    'in UTF-16': utf16(`\ufeff${WEATHER}`),
    'in big-endian UTF-16': utf16(`\ufeff${WEATHER}`).swap16(),
    'in UTF-16 with no mark': utf16(WEATHER),
    'in Windows-1252': Buffer.from(`Météo à Seattle\n${WEATHER}`, 'latin1'),
    'with CRLF': WEATHER.replaceAll('\n', '\r\n'),
    'with CR': WEATHER.replaceAll('\n', '\r'),
    'with tabs': table('\t'),
    'with semicolons and decimal commas': table(';', (cell) => cell.replace('.', ',')),
    'with quoted decimal commas': table(',', (cell) => `"${cell.replace('.', ',')}"`),
    'with spaces after the commas': table(', '),
    "with Excel's separator line": `sep=|\n${table('|')}`,
    'under a title': `Seattle weather, 2012 to 2015\n\n${WEATHER}`,
    'under a padded title and details': `Seattle,,,,,\nExported,2024-01-31,,,,\n,,,,,\n${WEATHER}`,
    'with empty rows': `${WEATHER.replace('rain\n', 'rain\n\n , ,,,,\n')}\n\n`,
    'with names in other words': WEATHER.replace('temp_min', 'Temp Min').replace('date', 'DATE'),
    'with a row of totals': `${WEATHER.trim()}\nTotal,${days.reduce((sum, row) => sum + Number(row[1]), 0).toFixed(1)},,,,\n`,
    gzipped: gzipSync(utf16(`\ufeff${table('\t')}`)),
    'with dates like 31/01/2012': dates((y, m, d) => `${d}/${m}/${y}`),
    'with dates like 1/31/12': dates((y, m, d) => `${+m}/${+d}/${y.slice(2)}`),
    'with dates like 31.01.2012': dates((y, m, d) => `${d}.${m}.${y}`),
    'with dates like 2012/01/31 11:30 PM': dates((y, m, d) => `${y}/${m}/${d} 11:30 PM`),
    'with dates like 31-Jan-2012': dates((y, m, d) => `${d}-${monthName(m)}-${y}`),
    'with dates like Jan 31, 2012': dates((y, m, d) => `"${monthName(m)} ${+d}, ${y}"`),
    'with dates like 20120131': dates((y, m, d) => y + m + d),
    "with a spreadsheet's day numbers": dates((y, m, d) => String(Date.UTC(+y, +m - 1, +d) / 86_400_000 + 25_569)),
    'as a JSON array': JSON.stringify(objects, null, 2),
    'as NDJSON': objects.map((object) => JSON.stringify(object)).join('\r\n'),
    'as a bulk file': objects.map((object) => `{"index":{}}\n${JSON.stringify(object)}\n`).join(''),
  }),
)('gives plain arithmetic on the Seattle weather, saved %s', async (_, content) => {
  const { aggregations } = await search(content, REQUEST)
  const found = aggregations.month.buckets.flatMap((month: any) =>
    month.weather.buckets.map(({ key, doc_count, rain, low }: any) => [
      `${month.key_as_string} ${key}`,
      { days: doc_count, rain: Number(rain.value.toFixed(6)), low: low.value },
    ]),
  )
  expect(new Map(found)).toEqual(expected)
})
