import { expect, it } from 'vitest'
import { cli, runOn } from './harness.js'

const SALES =
  'type,shop,price,day\nhat,北京,10,2024-01-05\nhat,east,20.5,2024-02-01\nhat,east,1,2024-02-02\nbag,,5,2024-02-03\n'
const AGGS = {
  total: { sum: { field: 'price' } },
  type: {
    terms: { field: 'type' },
    aggs: { shop: { terms: { field: 'shop' }, aggs: { mean: { avg: { field: 'price' } } } } },
  },
  month: { date_histogram: { field: 'day', calendar_interval: 'month', format: 'yyyy-MM' } },
}
const request = { size: 0, aggs: AGGS }
const onTerminal = (env = {}) =>
  cli(['run', '-', '--request', JSON.stringify(request), '--path', 'month'], { stdin: SALES, isTTY: true, env })

it('prints a table for the metrics and for each sibling tree', async () => {
  const { stdout, stderr } = await runOn(SALES, request)
  expect(stderr).toBe('')
  expect(
    stdout
      .split('\n\n')
      .map((table) => table.trimEnd().split('\n'))
      .sort(),
  ).toEqual([
    ['month', 'month    doc_count', '───────  ─────────', '2024-01          1', '2024-02          3'],
    ['total', '─────', ' 36.5'],
    [
      'type>shop',
      'type  shop  doc_count   mean',
      '────  ────  ─────────  ─────',
      'hat   east          2  10.75',
      'hat   北京          1  10.00',
      'bag   -             1      -',
    ],
  ])
})

it('draws bars on a terminal, in colour unless NO_COLOR is set', async () => {
  expect((await onTerminal()).stdout).toContain('\x1b[36m█')
  const { stdout } = await onTerminal({ NO_COLOR: '1' })
  expect(stdout).not.toContain('\x1b')
  expect(stdout.match(/█+/g)!.map((bar) => bar.length)).toEqual([8, 24])
})

it('prints the rows of one path as CSV', async () => {
  const { stdout } = await runOn(SALES, request, '--format', 'csv', '--path', 'type>shop')
  expect(stdout).toBe('total,type,shop,doc_count,mean\r\n36.5,hat,east,2,10.75\r\n36.5,hat,北京,1,10\r\n')
  expect(await runOn(SALES, request, '--format', 'csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'type>shop'"),
  })
  expect(await runOn(SALES, request, '--path', 'typo')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'month'"),
  })
})

it('shows booleans as keys, and their mean as a number', async () => {
  const aggs = { paid: { terms: { field: 'paid' } }, share: { avg: { field: 'paid' } } }
  const { stdout } = await runOn('paid\ntrue\nfalse\nfalse\nfalse\n', { aggs })
  expect(stdout).toMatch(/0\.25\n[^]*false +3\ntrue +1\n/)
})

it('never shows a small number as 0', async () => {
  const { stdout } = await runOn('n\n0.000012345678\n', { size: 0, aggs: { n: { max: { field: 'n' } } } })
  expect(stdout).toContain('0.00001235')
})

it.each(['table', 'csv', 'json'])('lets no control character through as %s', async (format) => {
  const key = 'a\x1b[2J\x07\x7f\x9b\u202e\rb'
  const { stdout } = await runOn(
    JSON.stringify([{ key }]),
    { aggs: { t: { terms: { field: 'key' } } } },
    '--format',
    format,
  )
  expect(stdout).toContain('a\\u001b[2J\\u0007\\u007f\\u009b\\u202e\\rb')
  expect(stdout.replace(/\r?\n/g, '')).not.toMatch(/\p{Cc}/u)
})

it('lets none into a message either', async () => {
  const { stderr } = await runOn('n\n1\n\x1b[2J\n', { aggs: { m: { avg: { field: 'n' } } } })
  expect(stderr).toContain("'\\u001b[2J'")
})

it('fixes the time with --now, and the product with --flavor', async () => {
  const recent = { size: 0, query: { range: { day: { gte: 'now-1d/d' } } } }
  expect((await runOn(SALES, recent, '--now', '2024-02-03T10:00:00Z')).stdout).toBe('2 hits\n')
  const old = { size: 0, aggs: { d: { date_histogram: { field: 'day', interval: 'month' } } } }
  expect((await runOn(SALES, old, '--flavor', 'opensearch')).status).toBe(0)
  expect(await runOn(SALES, old)).toMatchObject({ status: 1, stderr: expect.stringContaining('interval') })
})

it('prints its help and its version', async () => {
  expect(await cli(['run', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('typed-aggs codegen'),
  })
  expect((await cli(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
})

it.each([
  '',
  'constructor',
  'run a.csv',
  'run --request {}',
  'run a.csv --request {} --colour',
  'run a.csv --request {} --format xml',
  'run a.csv --request {} --now soon',
  'run a.csv --request {} --encoding klingon',
  'run - --request -',
  'run --url http://127.0.0.1:1 --request {}',
  'run --url localhost --index a --request {}',
  'serve --port 70000',
  'serve --load a.csv',
  'codegen --index a',
])('takes `typed-aggs %s` for bad usage', async (line) => {
  expect(await cli(line.split(' ').filter(Boolean))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--help'),
  })
})
