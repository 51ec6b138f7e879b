import type { Readable } from 'node:stream'
import type { ConnectionClass } from '../api.js'
import type { Headers } from './content.js'
import type { Gateway, WireReply } from './gateway.js'

interface NodeOptions {
  readonly url: URL
  readonly id?: string
  readonly headers?: Headers
  readonly roles?: Record<string, boolean>
}

interface ClientRequest {
  readonly method: string
  readonly path: string
  readonly querystring?: string | null
  readonly headers?: Headers
  readonly body?: string | Uint8Array | AsyncIterable<string | Uint8Array> | null
}

interface ElasticOptions {
  readonly signal?: AbortSignal
  readonly asStream?: boolean
}

type Send = (isAborted: () => boolean) => Promise<WireReply>
type OpenSearchCallback = (error: unknown, response: Readable | null) => void

/** A class whose instances hand a client's requests to a gateway, with no socket. */
export function connectionClass(gateway: Gateway): ConnectionClass {
  return class OfflineConnection {
    static statuses = { ALIVE: 'alive', DEAD: 'dead' }
    static roles = { CLUSTER_MANAGER: 'cluster_manager', MASTER: 'master', DATA: 'data', INGEST: 'ingest' }

    // The clients' pools read and write these.
    url: URL
    id: string
    headers: Headers
    roles: Record<string, boolean>
    status = 'alive'
    deadCount = 0
    resurrectTimeout = 0
    weight = 0

    constructor({ url, id = url.href, headers = {}, roles }: NodeOptions) {
      this.url = url
      this.id = id
      this.headers = headers
      this.roles = { master: true, data: true, ingest: true, ...roles }
    }

    request(request: ClientRequest, options: ElasticOptions | OpenSearchCallback = {}): unknown {
      const send: Send = (isAborted) => deliver(gateway, request, { host: this.url.host, ...this.headers }, isAborted)
      return typeof options === 'function' ? answerOpenSearch(send, options) : answerElastic(send, options)
    }

    close(done?: () => void): Promise<void> {
      done?.()
      return Promise.resolve()
    }
  }
}

async function answerElastic(send: Send, { signal, asStream }: ElasticOptions): Promise<object> {
  const { status, headers, body } = await send(() => signal?.aborted ?? false)
  return asStream ? withBodyStream({ status, headers, body }) : { statusCode: status, headers, body }
}

function answerOpenSearch(send: Send, callback: OpenSearchCallback): { abort(): void } {
  let aborted = false
  send(() => aborted).then(
    (reply) => callback(null, responseStream(reply)),
    (error: unknown) => callback(error, null),
  )
  return { abort: () => void (aborted = true) }
}

function withBodyStream(reply: WireReply): object {
  return { statusCode: reply.status, headers: reply.headers, body: responseStream(reply) }
}

function responseStream({ status, headers, body }: WireReply): Readable {
  const stream = process.getBuiltinModule('node:stream').Readable.from([Buffer.from(body)], { objectMode: false })
  return Object.assign(stream, { statusCode: status, headers })
}

async function deliver(
  gateway: Gateway,
  { method, path, querystring, headers, body }: ClientRequest,
  nodeHeaders: Headers,
  isAborted: () => boolean,
): Promise<WireReply> {
  const content = await readAll(body ?? '')
  if (isAborted()) throw clientError('RequestAbortedError', 'Request aborted')
  const url = querystring ? `${path}${path.includes('?') ? '&' : '?'}${querystring}` : path
  const reply = gateway.receive({ method, url, headers: { ...nodeHeaders, ...headers }, body: content })
  if (reply === 'timeout') throw clientError('TimeoutError', 'Request timed out')
  if (reply === 'disconnect') throw clientError('ConnectionError', 'socket hang up')
  return reply
}

async function readAll(body: string | Uint8Array | AsyncIterable<string | Uint8Array>): Promise<string | Buffer> {
  if (typeof body === 'string') return body
  if (ArrayBuffer.isView(body)) return Buffer.from(body)
  const chunks: Buffer[] = []
  for await (const chunk of body) chunks.push(Buffer.from(chunk))
  return Buffer.concat(chunks)
}

/** The clients tell errors apart by name. */
function clientError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name })
}
