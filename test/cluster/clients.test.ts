import { Readable } from 'node:stream'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { execute } from '../../src/index.js'
import { CLIENTS, NODE, loaded, revenue } from './fixtures.js'

const CASES = CLIENTS.flatMap((client) => ['Connection', 'HTTP'].map((transport) => ({ ...client, transport })))

describe.each(CASES)('$name through $transport', ({ flavor, make, gzip, transport }) => {
  const elastic = flavor === 'elasticsearch'
  const bodyOf = (reply) => (elastic ? reply : reply.body)
  let cluster, listener, client, connect

  beforeEach(async () => {
    cluster = loaded({ flavor })
    listener = transport === 'HTTP' ? await cluster.listen() : undefined
    connect = (options = {}) =>
      make({ ...(listener ? { node: listener.url } : { node: NODE, Connection: cluster.Connection }), ...options })
    client = connect()
  })

  afterEach(async () => {
    await client.close()
    await listener?.close()
  })

  it("runs an application's set-up code", async () => {
    expect(bodyOf(await client.info()).version.number).toMatch(elastic ? /^9\.5\./ : /^3\.8\./)
    expect(bodyOf(await client.ping())).toBe(true)
    expect(bodyOf(await client.indices.exists({ index: 'notes' }))).toBe(false)
    await client.indices.create({ index: 'notes', body: { mappings: { properties: { n: { type: 'long' } } } } })
    await client.index({ index: 'notes', id: 'a/b é', body: { n: 4 }, refresh: 'wait_for' })
    expect(bodyOf(await client.get({ index: 'notes', id: 'a/b é' }))._source).toEqual({ n: 4 })
    expect(bodyOf(await client.count({ index: ['notes', 'sales'] })).count).toBe(4)
    await client.indices.delete({ index: 'notes' })
    await expect(client.count({ index: 'notes' })).rejects.toMatchObject({
      name: 'ResponseError',
      statusCode: 404,
      body: { error: { type: 'index_not_found_exception' } },
    })
  })

  it('serves the bulk and scroll helpers', async () => {
    const numbers = Array.from({ length: 250 }, (_, n) => n)
    const dropped: unknown[] = []
    const result = await client.helpers.bulk({
      datasource: [...numbers.map((n) => ({ n })), { n: 'many' }],
      onDocument: () => ({ index: { _index: 'numbers' } }),
      onDrop: ({ document }) => dropped.push(document),
      flushBytes: 2000,
      concurrency: 1,
      refreshOnCompletion: true,
    })
    expect(result).toMatchObject({ successful: 250, failed: 1 })
    expect(dropped).toEqual([{ n: 'many' }])

    const seen: number[] = []
    for await (const { n } of client.helpers.scrollDocuments({ index: 'numbers', size: 100, sort: 'n:desc' }))
      seen.push(n)
    expect(seen).toEqual(numbers.toReversed())
  })

  it('serves the msearch helper', async () => {
    const helper = client.helpers.msearch({ operations: 2 })
    const ask = (type) => helper.search({ index: 'sales' }, { query: { term: { type } } })
    const replies = await Promise.all([ask('hat'), ask('bag')])
    helper.stop()
    expect(replies.map(({ documents }) => documents.map(({ price }) => price))).toEqual([[10, 30], [5]])
  })

  it('takes compressed and streamed bodies', async () => {
    const compressing = connect({ compression: gzip })
    expect((await execute(compressing, revenue)).aggregations.total.value).toBe(45)
    await compressing.close()
    const bulkBody = Readable.from(['{"index":{}}\n', '{"price":1}\n'])
    await client.transport.request({ method: 'POST', path: '/sales/_bulk', querystring: { refresh: true }, bulkBody })
    expect(cluster.search(revenue).aggregations.total.value).toBe(46)
  })

  it('warns of a deprecated option each time, and of nothing else', async () => {
    const warningsFor = async (terms) => {
      const body = { aggs: { types: { terms } } }
      return (await client.search({ index: 'sales', body }, { meta: true })).warnings
    }
    const warning = /^299 \S+ "Deprecated field \[valueType\] used, expected \[value_type\] instead"$/
    expect(await warningsFor({ field: 'type', valueType: 'string' })).toEqual([expect.stringMatching(warning)])
    expect(await warningsFor({ field: 'type', valueType: 'string' })).toEqual([expect.stringMatching(warning)])
    expect(await warningsFor({ field: 'type' })).toBeNull()
  })

  it('logs what it was sent', async () => {
    await execute(client, revenue, { params: { routing: 'a b' } })
    await client.bulk({ index: 'sales', body: [{ delete: { _id: '1' } }] })
    expect(cluster.requests).toMatchObject([
      { method: 'POST', path: '/sales/_search', params: { routing: 'a b' }, body: revenue.toJSON() },
      { path: '/sales/_bulk', params: {}, body: [{ delete: { _id: '1' } }] },
    ])
  })

  it('fails as often as asked, which the client retries', async () => {
    cluster.failNext({ status: 503 }, { times: 3 })
    expect((await execute(client, revenue)).aggregations.total.value).toBe(45)
    expect(cluster.requests).toHaveLength(4)

    cluster.failNext({ status: 503 }, { times: 4, match: ({ path }) => path.endsWith('/_search') })
    await client.count({ index: 'sales' })
    await expect(execute(client, revenue)).rejects.toMatchObject({ name: 'ResponseError', statusCode: 503 })
    await execute(client, revenue)
  })

  it.each([
    ['timeout', 'TimeoutError'],
    ['disconnect', 'ConnectionError'],
  ])('acts out a %s, and does not run the request', async (fault, name) => {
    cluster.failNext(fault)
    const failing = client.indices.delete({ index: 'sales' }, { maxRetries: 0, requestTimeout: 300 })
    await expect(failing).rejects.toMatchObject({ name })
    expect(cluster.search(revenue).aggregations.total.value).toBe(45)
  })

  it('reports a failed shard on the next search', async () => {
    cluster.failNext('shard_failure', { times: 3 })
    await client.ping()
    await expect(execute(client, revenue)).rejects.toMatchObject({ code: 'partial_response' })
    expect((await execute(client, revenue, { allowPartial: true }))._shards.failed).toBe(1)
    const strict = { params: { allow_partial_search_results: false }, transport: { maxRetries: 0 } }
    await expect(execute(client, revenue, strict)).rejects.toMatchObject({ statusCode: 503 })
    expect((await execute(client, revenue))._shards.failed).toBe(0)
  })

  it('stops at an abort', async () => {
    const controller = new AbortController()
    const pending = execute(client, revenue, { signal: controller.signal })
    controller.abort()
    await expect(pending).rejects.toThrow(/abort/i)
  })

  it('answers a client that sniffs', async () => {
    const sniffing = connect({ sniffOnStart: true })
    await new Promise((resolve) => (sniffing.diagnostic ?? sniffing).on('sniff', resolve))
    expect(sniffing.connectionPool.connections).toHaveLength(1)
    expect((await execute(sniffing, revenue)).aggregations.total.value).toBe(45)
    await sniffing.close()
  })
})

it.each(CLIENTS)('$name works with the other flavor too', async ({ flavor, make }) => {
  const { Connection } = loaded({ flavor: flavor === 'opensearch' ? 'elasticsearch' : 'opensearch' })
  expect((await execute(make({ node: NODE, Connection }), revenue)).aggregations.total.value).toBe(45)
})
