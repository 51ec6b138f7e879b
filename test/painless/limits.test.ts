import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'
import { client, execute } from './execute.js'

it('ends every runaway script with an error under a 512 MB heap, and goes on working', async () => {
  const script = fileURLToPath(new URL('runaways.ts', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--max-old-space-size=512',
    '--import',
    'tsx',
    script,
  ])
  const outcomes = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(outcomes.length).toBeGreaterThan(30)
  for (const outcome of outcomes) {
    expect(outcome).toEqual({
      name: outcome.name,
      status: 400,
      type: 'script_exception',
      cause: expect.stringMatching(
        /^(painless|stack_overflow|out_of_memory)_error|^(circuit_breaking|illegal_argument)_/,
      ),
      next: '2',
    })
  }
}, 300_000)

it('lets heavy but honest work finish', () => {
  const appends =
    "def b = new StringBuilder(); for (int i = 0; i < 900000; i++) { b.append('ab') } b.toString().length()"
  expect(execute(appends).result).toBe('1800000')
  const counts = 'Map m = [:]; for (int i = 0; i < 300000; i++) { m.merge(i % 1000, 1L, Long::sum) } m[999]'
  expect(execute(counts).result).toBe('300')
  expect(execute('int f(int n) { n == 0 ? 0 : 1 + f(n - 1) } f(500)').result).toBe('500')
})

it('refuses a source longer than script.max_size_in_bytes', () => {
  expect(execute(`'${'a'.repeat(65_534)}'`).error.reason).toContain('[65535] with size [65536]')
})

it('refuses a result that would take more than its share as JSON', () => {
  const request = client()
  request('PUT', '/things/_doc/1?refresh', { a: 1 })
  const script = 'def tree = []; for (int i = 0; i < 60; i++) { tree = [tree, tree] } tree'
  const { error } = request('POST', '/things/_search', { script_fields: { tree: { script } } })
  expect(error.root_cause[0].reason).toContain('The results of a script may be at most')
}, 60_000)
