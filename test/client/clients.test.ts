import { createServer, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { Client as Elastic9 } from '@elastic/elasticsearch'
import { Client as OpenSearch } from '@opensearch-project/opensearch'
import { Client as Elastic8 } from 'es8'
import { afterAll, beforeEach, describe, expect, it } from 'vitest'
import { execute, executeAll, paginate } from '../../src/index.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { ourError, replyWith, sales, termsOf } from '../builder/sales.js'

const BIG = 2n ** 53n + 1n

/** A server that answers from a script, so that each test says exactly what goes over the wire. */
let answers: (object | ((response: ServerResponse) => void))[] = []
let received: { url: string; type: string; opaqueId: unknown; body: string }[] = []
const server = createServer(async (request, response) => {
  const body = Buffer.concat(await request.toArray()).toString()
  received.push({
    url: request.url!,
    type: request.headers['content-type']!,
    opaqueId: request.headers['x-opaque-id'],
    body,
  })
  const answer: any = answers.shift()
  if (typeof answer === 'function') return answer(response)
  response.writeHead(answer.status ?? 200, { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' })
  response.end(stringifyJson(answer))
})
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
const node = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

afterAll(() => {
  server.closeAllConnections()
  server.close()
})
beforeEach(() => {
  answers = []
  received = []
})

const serials = sales
  .search()
  .size(0)
  .aggs((a) => ({ serials: a.terms('serial') }))
const serialsOf = (key: unknown) => replyWith({ aggregations: { serials: termsOf([{ key, doc_count: 1 }]) } })
const failure = { status: 400, error: { type: 'parsing_exception', reason: 'bad' } }

const paged = sales.search().aggs((a) => ({
  pages: a.composite({
    size: 1,
    sources: [{ type: { terms: { field: 'type', missing_bucket: true } } }, { serial: { terms: { field: 'serial' } } }],
  }),
  other: a.sum('price'),
}))
const pageOf = (key?: object) =>
  replyWith({ aggregations: { pages: key ? { after_key: key, buckets: [{ key, doc_count: 1 }] } : { buckets: [] } } })

describe.each([
  ['Elastic 9', new Elastic9({ node })],
  ['Elastic 8', new Elastic8({ node })],
  ['OpenSearch', new OpenSearch({ node })],
])('through the %s client', (_, client) => {
  afterAll(() => client.close())

  it('execute sends the body, the parameters and the options', async () => {
    answers = [serialsOf(7)]
    const request = sales.at('a,b-*').search(serials.toJSON())
    const response = await execute(client, request, {
      params: { routing: ['x', 'y'], preference: undefined },
      transport: { opaqueId: 'me' },
    })
    expect(response).toEqual(serialsOf(7))
    const body = JSON.stringify(request)
    expect(received).toEqual([
      { url: '/a%2Cb-*/_search?routing=x%2Cy', type: expect.stringContaining('json'), opaqueId: 'me', body },
    ])
  })

  it('longs go both ways whole, in one request', async () => {
    answers = [serialsOf(BIG), serialsOf(BIG)]
    const request = serials.query((q) => q.term('serial', BIG))
    const response = await execute(client, request, { longs: 'bigint' })
    expect(response.aggregations.serials.buckets[0]?.key).toBe(BIG)
    expect(received.map(({ body }) => body)).toEqual([expect.stringContaining('{"serial":9007199254740993}')])
    await expect(execute(client, request)).rejects.toEqual(
      ourError('unsafe_integer', 'aggregations.serials.buckets.0.key'),
    )
  })

  it('a reply may hold __proto__', async () => {
    answers = [{ ...serialsOf(1), ['__proto__']: { polluted: true } }]
    expect(Object.keys(await execute(client, serials))).toContain('__proto__')
  })

  it('the client retries, and its errors pass through', async () => {
    answers = [{ status: 503 }, serialsOf(1), failure]
    await execute(client, serials)
    expect(received).toHaveLength(2)
    await expect(execute(client, serials)).rejects.toMatchObject({
      name: 'ResponseError',
      statusCode: 400,
      body: failure,
    })
  })

  it('a reply that is not JSON raises the error of the client', async () => {
    const headers = { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' }
    answers = [(response) => response.writeHead(200, headers).end('{"took"')]
    await expect(execute(client, serials)).rejects.toMatchObject({ name: 'DeserializationError' })
  })

  it('a signal aborts a request, before it is sent or on its way', async () => {
    await expect(execute(client, serials, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    })
    expect(received).toEqual([])
    const controller = new AbortController()
    answers = [() => controller.abort()]
    await expect(execute(client, serials, { signal: controller.signal })).rejects.toMatchObject({
      name: 'RequestAbortedError',
    })
  })

  it('a misspelled option is refused before anything is sent', async () => {
    await expect(execute(client, serials, { routing: 'x' } as any)).rejects.toEqual(
      ourError('invalid_request', 'routing'),
    )
    expect(received).toEqual([])
  })

  it('executeAll sends one _msearch', async () => {
    answers = [{ responses: [serialsOf(BIG), replyWith({})] }]
    const [first, second] = await executeAll(client, [serials, sales.at('old').search()], {
      longs: 'bigint',
      params: { routing: 'x' },
    })
    expect([first.aggregations.serials.buckets[0]?.key, second.hits.hits]).toEqual([BIG, []])
    const lines = [{ index: 'sales', routing: 'x' }, serials, { index: 'old', routing: 'x' }, {}]
    const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('')
    expect(received).toMatchObject([{ url: '/_msearch', type: expect.stringContaining('ndjson'), body }])
    expect(await executeAll(client, [])).toEqual([])
  })

  it('executeAll names the position of a failed item', async () => {
    answers = [{ responses: [serialsOf(1), failure] }, { responses: [serialsOf(1), serialsOf('x')] }]
    const rejected = { code: 'rejected', path: 'responses.1', status: 400, type: 'parsing_exception' }
    await expect(executeAll(client, [serials, serials])).rejects.toMatchObject(rejected)
    await expect(executeAll(client, [serials, serials])).rejects.toEqual(
      ourError('invalid_response', 'responses.1.aggregations.serials.buckets.0.key'),
    )
  })

  it('paginate fetches lazily, and sends after_key back untouched', async () => {
    answers = [pageOf({ type: null, serial: BIG }), pageOf({ type: 'hat', serial: 1 }), pageOf()]
    const keys: unknown[] = []
    for await (const { key } of paginate(client, paged, 'pages', { longs: 'bigint' })) keys.push([key, received.length])
    expect(keys).toEqual([
      [{ type: null, serial: BIG }, 1],
      [{ type: 'hat', serial: 1n }, 2],
    ])
    expect(received[1]?.body).toContain('"after":{"type":null,"serial":9007199254740993}')
    expect(JSON.parse(received[0]!.body)).toEqual({ size: 0, aggs: { pages: paged.toJSON().aggs.pages } })
  })

  it('paginate stops with an error where the pages do not advance', async () => {
    answers = [1, 2, 1].map((serial) => pageOf({ type: 'hat', serial }))
    const pages = paginate(client, paged, 'pages')
    await pages.next()
    await pages.next()
    await expect(pages.next()).rejects.toEqual(ourError('invalid_response', 'aggregations.pages.after_key'))
    expect(() => paginate(client, paged, 'other' as any)).toThrow(ourError('invalid_request', 'aggs.other'))
  })
})
