import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { cli, file } from './harness.js'

/** A server that gives one reply to everything, and notes how it was asked. */
async function stub(status: number, reply: (authorization: string) => object) {
  const seen: { url?: string; authorization?: string }[] = []
  const server = createServer(({ url, headers: { authorization } }, response) => {
    seen.push({ url, authorization })
    response.writeHead(status).end(JSON.stringify(reply(authorization ?? '')))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const close = () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections())
  onTestFinished(close)
  return { host: `127.0.0.1:${(server.address() as any).port}`, seen, close }
}

const ask = (url: string, env = {}) => cli(['run', '--url', url, '--index', 'a,b*', '--request', '{}'], { env })
const BASIC = `Basic ${btoa('me:s3cr@t')}`

it.each([
  ['the URL', 'me:s3cr%40t@', {}, BASIC],
  ['ELASTICSEARCH_*', '', { ELASTICSEARCH_USERNAME: 'me', ELASTICSEARCH_PASSWORD: 's3cr@t' }, BASIC],
  ['OPENSEARCH_*', '', { OPENSEARCH_USERNAME: 'me', OPENSEARCH_PASSWORD: 's3cr@t' }, BASIC],
  ['an API key', '', { ELASTICSEARCH_API_KEY: 's3cr3t' }, 'ApiKey s3cr3t'],
])('sends credentials from %s, and never prints them', async (_, inUrl, env, authorization) => {
  const { host, seen, close } = await stub(401, (sent) => ({
    error: { type: 'security_exception', reason: `bad ${sent}` },
  }))
  const refused = await ask(`http://${inUrl}${host}/prefix/`, env)
  expect(seen).toEqual([{ url: '/prefix/a%2Cb*/_search', authorization }])
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/status 401: bad \w+ \*\*\* /) })
  await close()
  expect((await ask(`http://${inUrl}${host}`, env)).stderr).toMatch(
    new RegExp(`^typed-aggs: Cannot reach http://${host}: \\w+\n$`),
  )
})

it('prints no credentials from a misplaced or malformed URL', async () => {
  const results = [
    await ask('http://me:12/s3cret@127.0.0.1'),
    await cli(['run', 'http://me:s3cret@127.0.0.1', '--request', '{}']),
  ]
  expect(results.map(({ status }) => status)).toEqual([2, 1])
  expect(JSON.stringify(results)).not.toContain('s3cret')
})

it.each([
  [{ timed_out: true }, 'timed out'],
  [{ _shards: { total: 2, failed: 1, failures: [{ reason: { type: 'x', reason: 'disk gone' } }] } }, 'disk gone'],
  [{ _shards: { total: 0 } }, 'No index matches'],
])('prints no table for %j', async (reply, message) => {
  const { host } = await stub(200, () => reply)
  expect(await ask(`http://${host}`)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) })
})

it('says so when its port is taken', async () => {
  const { host } = await stub(200, () => ({}))
  const result = await cli(['serve', '--port', host.split(':')[1]!])
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('in use') })
})

it('says which served fields match whole values only', async () => {
  const load = ['--load', `sales=${file('a.ndjson', '{"title":"red hat","type":"hat","price":2}')}`]
  const mappings = ['--mappings', `sales=${file('m.json', '{"properties":{"title":{"type":"text"}}}')}`]
  // A port that is taken ends the command once the files are loaded.
  const port = (await stub(200, () => ({}))).host.split(':')[1]!
  expect((await cli(['serve', '--port', port, ...load])).stderr).toContain(
    "('title', 'type') match whole values only. To search their words, name 'title.text'",
  )
  expect((await cli(['serve', '--port', port, ...load, ...mappings])).stderr).not.toContain('whole values')
})

it('serves files to run and codegen, until it is stopped', async () => {
  const loads = [file('a.csv', 'type,price\nhat,1.5\n'), file('b.ndjson', '{"type":"hat","price":2}')]
  const main = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url))
  const args = ['serve', '--port', '0', ...loads.flatMap((path) => ['--load', `sales=${path}`])]
  const child = spawn(process.execPath, ['--import', 'tsx', main, ...args], { stdio: ['ignore', 'pipe', 'inherit'] })
  onTestFinished(() => void child.kill())
  const firstLine = String((await once(child.stdout, 'data'))[0])
  expect(firstLine).toMatch(/^http:\/\/127\.0\.0\.1:\d+\n$/)

  const target = ['--url', firstLine.trim(), '--index', 'sales']
  const request = '{"aggs":{"type":{"terms":{"field":"type"},"aggs":{"sum":{"sum":{"field":"price"}}}}}}'
  expect((await cli(['run', ...target, '--request', request, '--format', 'csv'])).stdout).toBe(
    'type,doc_count,sum\r\nhat,2,3.5\r\n',
  )
  const { stdout } = await cli(['codegen', ...target])
  expect(stdout).toContain("price: { type: 'double' }")
  expect(stdout).not.toMatch(/uuid|creation_date/)

  child.kill('SIGTERM')
  expect(await once(child, 'exit')).toEqual([0, null])
})
