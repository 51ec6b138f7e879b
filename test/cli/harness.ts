import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { expect, onTestFinished } from 'vitest'
import { runCli } from '../../src/cli/cli.js'

export const WEATHER = readFileSync(
  new URL('../../node_modules/vega-datasets/data/seattle-weather.csv', import.meta.url),
  'utf8',
)

interface Setting {
  stdin?: string | Buffer
  /** The size of the chunks that standard input comes in. */
  chunk?: number
  env?: Record<string, string>
  isTTY?: boolean
}

/** Runs a command line in this process. */
export async function cli(args: string[], { stdin = '', chunk = 1 << 16, env = {}, isTTY = false }: Setting = {}) {
  const bytes = Buffer.from(stdin)
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunk) }, (_, at) =>
    bytes.subarray(at * chunk, (at + 1) * chunk),
  )
  let [stdout, stderr] = ['', '']
  const status = await runCli(args, {
    stdin: Readable.from(chunks),
    stdout: { write: (text) => (stdout += text), isTTY, columns: 60 },
    stderr: { write: (text) => (stderr += text) },
    env,
  })
  return { status, stdout, stderr }
}

/** Writes a file that lasts as long as the test. */
export function file(name: string, content: string | Buffer): string {
  const folder = mkdtempSync(join(tmpdir(), 'typed-aggs-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

export const runOn = (stdin: string | Buffer, request: object, ...args: string[]) =>
  cli(['run', '-', '--request', JSON.stringify(request), ...args], { stdin })

/** The response to a search that must go well. */
export async function search(stdin: string | Buffer, request: object, ...args: string[]) {
  const { status, stdout, stderr } = await runOn(stdin, request, '--format', 'json', ...args)
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

/** The documents that some data loads as. */
export async function documentsIn(stdin: string | Buffer, ...args: string[]) {
  const { hits } = await search(stdin, { size: 100 }, ...args)
  return hits.hits.map((hit: any) => hit._source)
}
