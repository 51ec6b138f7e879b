import { createCluster } from 'typed-aggs/testing'
import { FLAVORS, indexSteps, type Step } from '../scripts/conformance/cases.js'
import { drop, realServer, serverUrl, type Server } from '../scripts/conformance/servers.js'
import type { Json, JsonObject } from '../src/json/json.js'
import { race, type Row } from './measure.js'
import { makeOrders, orders, usual } from './workload.js'

const BATCH = 20_000
const { name } = orders

const SEARCHES: { work: string; body: Json; required: number; goal: number }[] = [
  { work: 'the usual workload', body: usual.toJSON() as Json, required: 0.33, goal: 0.1 },
  {
    work: 'days in a time zone with stats',
    body: {
      size: 0,
      aggs: {
        days: {
          date_histogram: { field: 'placed', calendar_interval: 'day', time_zone: 'Europe/Berlin' },
          aggs: { price: { stats: { field: 'price' } } },
        },
      },
    },
    required: 0.33,
    goal: 0.1,
  },
  {
    work: 'top 10 of 50,000 terms by a sum, filtered',
    body: {
      size: 0,
      query: { bool: { filter: [{ range: { price: { gte: 100 } } }], must_not: [{ term: { region: 'region-3' } }] } },
      aggs: {
        top: {
          terms: { field: 'customer', size: 10, order: { spent: 'desc' } },
          aggs: { spent: { sum: { field: 'price' } } },
        },
      },
    },
    required: 0.33,
    goal: 0.1,
  },
  {
    work: 'percentiles by term',
    body: {
      size: 0,
      aggs: { region: { terms: { field: 'region', size: 20 }, aggs: { price: { percentiles: { field: 'price' } } } } },
    },
    required: 1,
    goal: 0.5,
  },
]
const SCRIPTED = {
  size: 0,
  aggs: { total: { sum: { script: { source: "doc['price'].value * params.k", params: { k: 3 } } } } },
}

async function must(server: Server, step: Step): Promise<void> {
  const { status, body } = await server(step)
  if (status >= 300) throw new Error(`${step.method} ${step.path} answered ${status}: ${JSON.stringify(body)}`)
}

const searching = (body: Json) => (server: Server) => () =>
  must(server, { method: 'POST', path: `/${name}/_search?request_cache=false`, body })

/** Runs some work against our listener and the real servers, in that order. */
async function withServers(
  work: (servers: Server[], cluster: ReturnType<typeof createCluster>) => Promise<Row[]>,
): Promise<Row[]> {
  const cluster = createCluster()
  const { url, close } = await cluster.listen({ port: 0 })
  const servers = [url, ...FLAVORS.map(serverUrl)].map((address) => realServer(address))
  try {
    return await work(servers, cluster)
  } finally {
    for (const server of servers) await drop(server, [name])
    await close()
  }
}

export const searches = (): Promise<Row[]> =>
  withServers(async (servers, cluster) => {
    const docs = makeOrders(1_000_000)
    cluster.load(orders, docs)
    for (const server of servers.slice(1)) {
      await must(server, { method: 'PUT', path: `/${name}`, body: orders.toJSON() as Json })
      for (let at = 0; at < docs.length; at += BATCH) {
        const body = docs.slice(at, at + BATCH).flatMap((doc): Json[] => [{ index: {} }, { ...doc }])
        await must(server, { method: 'POST', path: `/${name}/_bulk?filter_path=errors`, body })
      }
      for (const path of ['_refresh', '_forcemerge?max_num_segments=1', '_refresh'])
        await must(server, { method: 'POST', path: `/${name}/${path}` })
    }
    const rows: Row[] = []
    for (const { work, body, required, goal } of SEARCHES) {
      const [ours, ...real] = await race(...servers.map(searching(body)))
      rows.push({ work: `HTTP: ${work}`, ours, theirs: Math.min(...real), required, goal })
    }
    const [ours, theirs] = await race(...[servers[0], servers[2]].map(searching(SCRIPTED)))
    return [...rows, { work: 'HTTP: a scripted sum, over OpenSearch', ours, theirs, required: 1 }]
  })

export const testLife = (): Promise<Row[]> =>
  withServers(async (servers) => {
    const { mappings } = orders.toJSON() as { mappings: JsonObject }
    const [create, fill] = indexSteps(name, { mappings, docs: makeOrders(1000).map((doc) => ({ ...doc })) })
    const lines = `${(fill.body as Json[]).map((line) => JSON.stringify(line)).join('\n')}\n`
    const life = (server: Server) => async () => {
      await must(server, create)
      await must(server, { ...fill, body: lines })
      await searching(SEARCHES[0].body)(server)()
      await drop(server, [name])
    }
    const [ours, ...real] = await race(...servers.map(life))
    return [{ work: "HTTP: one test's life", ours, theirs: Math.min(...real), required: 0.25, goal: 0.1 }]
  })
