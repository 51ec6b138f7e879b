import { randomUUID } from 'node:crypto'
import { request } from 'node:http'
import { ClusterCore } from '../../src/cluster/cluster-core.js'
import type { Flavor } from '../../src/flavor.js'
import { parseJson } from '../../src/json/parse.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { indexSteps, readDataSet, type Reply, type Step } from './cases.js'

/** Something that answers steps: the offline cluster, or a real server. */
export type Server = (step: Step) => Promise<Reply>

function bodyText({ body }: Step): string {
  if (body === undefined || typeof body === 'string') return body ?? ''
  return Array.isArray(body) ? body.map((line) => `${stringifyJson(line)}\n`).join('') : stringifyJson(body)
}

function replyOf(step: Step, status: number, text: string, warnings: readonly string[]): Reply {
  const reply = { status, body: /^\s*[[{]/.test(text) ? parseJson(text) : text }
  return step.withWarnings ? { ...reply, warnings: warnings.toSorted() } : reply
}

/** The texts in a `Warning` header, without the line and column that a server gives in some. */
function warningTexts(header = ''): string[] {
  return [...header.matchAll(/299 \S+ "((?:[^"\\]|\\.)*)"/g)].map(([, text]) =>
    text.replace(/\\(.)/g, '$1').replace(/^\[\w+\]\[-?\d+:-?\d+\] /, ''),
  )
}

export function offlineServer(flavor: Flavor): Server {
  const core = new ClusterCore({ flavor })
  return async (step) => {
    const { status, body, warnings } = core.handle({ method: step.method, path: step.path, body: bodyText(step) })
    return replyOf(step, status, typeof body === 'string' ? body : stringifyJson(body), warnings)
  }
}

/** `fetch` cannot send a body with GET, hence `node:http`. */
export function realServer(url: string, timeoutMs = 120_000): Server {
  return (step) =>
    new Promise((resolve, reject) => {
      const text = bodyText(step)
      const type = /_bulk|_msearch/.test(step.path) ? 'application/x-ndjson' : 'application/json'
      const headers = text ? { 'content-type': type, 'content-length': Buffer.byteLength(text) } : {}
      // OpenSearch gives each warning once to a caller.
      const caller = step.withWarnings && { 'x-opaque-id': randomUUID() }
      const call = request(
        url + step.path,
        { method: step.method, headers: { ...headers, ...caller }, timeout: timeoutMs },
        (response) => {
          const warnings = warningTexts(response.headers.warning)
          response
            .toArray()
            .then(
              (chunks) => resolve(replyOf(step, response.statusCode ?? 0, Buffer.concat(chunks).toString(), warnings)),
              reject,
            )
        },
      )
      call.on('timeout', () => call.destroy(new Error(`No reply to ${step.method} ${step.path} in ${timeoutMs} ms`)))
      call.on('error', reject).end(text)
    })
}

/** The server of a product that the environment names, or else the one on its usual local port. */
export function serverUrl(flavor: Flavor): string {
  const url =
    flavor === 'elasticsearch'
      ? (process.env.ELASTICSEARCH_URL ?? 'http://127.0.0.1:9201')
      : (process.env.OPENSEARCH_URL ?? 'http://127.0.0.1:9202')
  return url.replace(/\/$/, '')
}

/** Loads the data sets that a server does not hold yet. */
export async function provide(server: Server, names: readonly string[] = []): Promise<void> {
  for (const name of names) {
    if ((await server({ method: 'HEAD', path: `/${name}` })).status !== 404) continue
    for (const step of indexSteps(name, readDataSet(name))) {
      const reply = await server(step)
      if (reply.status >= 300) throw new Error(`Cannot load ${name}: ${stringifyJson(reply.body)}`)
    }
  }
}

export async function drop(server: Server, names: readonly string[] = []): Promise<void> {
  if (names.length > 0) await server({ method: 'DELETE', path: `/${names.join(',')}?ignore_unavailable=true` })
}
