import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import v8 from 'node:v8'
import { gzipSync } from 'node:zlib'
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { loaded, revenue } from './fixtures.js'

const MEGABYTE = 2 ** 20
let cluster, listener

beforeEach(async () => {
  cluster = loaded()
  listener = await cluster.listen({ port: 0 })
})

afterEach(() => listener.close())

/** Sends a body whole, or chunk by chunk where it is a list. */
async function send(method, path, body?, headers = {}) {
  const call = request(listener.url + path, {
    method,
    agent: false,
    headers: { 'content-type': 'application/json', connection: 'keep-alive', ...headers },
  })
  if (Array.isArray(body)) for (const chunk of body) call.write(chunk)
  call.end(Array.isArray(body) ? undefined : body)
  const [response] = await once(call, 'response')
  const text = Buffer.concat(await response.toArray()).toString()
  call.destroy()
  return { status: response.statusCode, headers: response.headers, text }
}

const total = () => cluster.search(revenue).aggregations.total.value

async function rawSocket() {
  const socket = connect(Number(new URL(listener.url).port), '127.0.0.1')
  await once(socket, 'connect')
  return socket
}

it('listens on loopback, and frees its port', async () => {
  expect(listener.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  const port = Number(new URL(listener.url).port)
  await expect(cluster.listen({ port })).rejects.toMatchObject({ code: 'EADDRINUSE' })
  await listener.close()
  listener = await cluster.listen({ port })
  expect((await send('GET', '/')).headers['x-elastic-product']).toBe('Elasticsearch')
})

it('indents as the servers do', async () => {
  await send('PUT', '/a/_doc/1', '{"a":[],"b":["x",1.50,"{,:}\\""]}')
  const lines = ['{', '  "a" : [ ],', '  "b" : [', '    "x",', '    1.50,', '    "{,:}\\""', '  ]', '}', '']
  expect((await send('GET', '/a/_source/1?pretty')).text).toBe(lines.join('\n'))
})

it('refuses a body over 100 MB, whether it is announced, chunked or compressed', async () => {
  const megabyte = Buffer.alloc(MEGABYTE, ' ')
  expect((await send('POST', '/_bulk', '', { 'content-length': 100 * MEGABYTE + 1 })).status).toBe(413)
  expect((await send('POST', '/_bulk', Array(101).fill(megabyte))).status).toBe(413)
  const bomb = Buffer.concat(Array(2000).fill(gzipSync(megabyte)))
  expect((await send('POST', '/_bulk', bomb, { 'content-encoding': 'gzip' })).status).toBe(413)
  expect((await send('GET', '/sales/_count')).status).toBe(200)
})

it.each([
  ['JSON that ends early', '/sales/_search', '{"size"', {}],
  ['20,000 levels of JSON', '/sales/_search', '{"a":'.repeat(20_000), {}],
  ['bytes that are not UTF-8', '/sales/_search', Buffer.from([0xff, 0xfe, 0]), {}],
  ['broken gzip', '/sales/_search', 'not gzip', { 'content-encoding': 'gzip' }],
  ['a broken escape', '/sales/_doc/%zz', '{}', {}],
])('rejects %s', async (_, path, body, headers) => {
  const { status, text } = await send('POST', path, body, headers)
  expect([status, JSON.parse(text).status]).toEqual([400, 400])
})

it('outlives garbage, and ignores a request that was cut off', async () => {
  const garbage = await rawSocket()
  garbage.end('\0\0 nonsense\r\n\r\n')
  expect(String((await once(garbage, 'data'))[0])).toMatch(/^HTTP\/1.1 400/)

  const cut = await rawSocket()
  const head =
    'POST /sales/_bulk?refresh HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 999'
  cut.resume().end(`${head}\r\n\r\n{"index":{}}\n{"price":1}\n`)
  await once(cut, 'close')
  expect((await send('GET', '/sales/_count')).status).toBe(200)
  expect(total()).toBe(45)
})

it('loses no write of 200 clients at once', async () => {
  const replies = await Promise.all(Array.from({ length: 200 }, () => send('POST', '/sales/_doc', '{"price":1}')))
  expect(replies.map(({ status }) => status)).toEqual(Array(200).fill(201))
  await send('POST', '/sales/_refresh')
  expect(total()).toBe(245)
})

it.each([
  ['an origin', { origin: 'https://example.com' }, 403],
  ['a hidden origin', { origin: 'null' }, 403],
  ['a cross-site fetch', { 'sec-fetch-site': 'cross-site' }, 403],
  ['a name that was pointed at loopback', { host: 'example.com:9200' }, 403],
  ['a name that starts like an address', { host: '127.0.0.1.example.com' }, 403],
  ["a form's text", { 'content-type': 'text/plain' }, 406],
  ["a form's fields", { 'content-type': 'application/x-www-form-urlencoded' }, 406],
  ['a type that only mentions JSON', { 'content-type': 'text/plain; application/json' }, 406],
])('takes no write with %s', async (_, headers, status) => {
  const reply = await send('POST', '/sales/_doc?refresh', '{"price":1}', headers)
  expect(reply.status).toBe(status)
  expect(reply.headers).not.toHaveProperty('access-control-allow-origin')
  expect(total()).toBe(45)
})

it('refuses what it does not implement, by name', async () => {
  const { status, text } = await send('POST', '/_sql', '{}')
  expect(status).toBe(501)
  expect(JSON.parse(text).error).toMatchObject({
    type: 'unsupported_operation',
    reason: expect.stringContaining('/_sql'),
  })
})

it('refuses a body that would not fit the heap once parsed, and takes it in parts', async () => {
  const statistics = v8.getHeapStatistics()
  const heap = vi.spyOn(v8, 'getHeapStatistics').mockReturnValue({ ...statistics, heap_size_limit: 16 * MEGABYTE })
  onTestFinished(() => heap.mockRestore())
  const bulk = (count) => send('POST', '/crowd/_bulk?refresh', '{"index":{}}\n{"n":1}\n'.repeat(count))

  const refused = await bulk(20_000)
  expect(refused.status).toBe(429)
  expect(JSON.parse(refused.text).error.type).toBe('circuit_breaking_exception')
  expect((await send('HEAD', '/crowd')).status).toBe(404)
  expect((await bulk(100)).status).toBe(200)

  const text = JSON.stringify({ note: 'x'.repeat(MEGABYTE) })
  expect((await send('POST', '/crowd/_doc', text)).status).toBe(201)
})
