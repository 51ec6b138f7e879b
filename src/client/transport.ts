import type { ExecuteOptions, SearchClient } from '../../types/client.js'
import { refuse } from '../builder/refuse.js'
import { stringifyJson } from '../json/stringify.js'
import { readReply } from '../response/read-reply.js'

interface Serializer {
  serialize(value: unknown): string
  deserialize(text: string): unknown
}

type Pending = PromiseLike<{ body: unknown }> & { abort?: () => void }

interface Transport {
  request(params: object, options: object): Pending
}

/** A reply's body, and whether its longs were kept whole. */
interface Reply {
  readonly body: unknown
  readonly exact: boolean
}

function isSerializer(value: unknown): value is Serializer {
  const { serialize, deserialize } = (value ?? {}) as Partial<Serializer>
  return typeof serialize === 'function' && typeof deserialize === 'function'
}

/** The client's serializer, but for longs. Where the text is not JSON, the client raises its own error. */
function exactSerializer(original: Serializer, onRead: () => void): Serializer {
  return Object.assign(Object.create(original) as Serializer, {
    serialize: stringifyJson,
    deserialize(text: string): unknown {
      try {
        const body = readReply(text)
        onRead()
        return body
      } catch {
        return original.deserialize(text)
      }
    },
  })
}

/**
 * The clients round longs when they parse a reply, and cannot send a bigint. Asking them for a stream would give up
 * their retries and errors, so one request sees their transport with another serializer. The client is not changed.
 */
function withExactJson(transport: Transport, onRead: () => void): Transport {
  return new Proxy(transport, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key)
      return isSerializer(member) ? exactSerializer(member, onRead) : member
    },
  })
}

/** Elastic's clients watch the signal themselves. OpenSearch's ignores it, but can be told to abort. */
async function abortable(pending: Pending, signal: AbortSignal | undefined): Promise<{ body: unknown }> {
  // It must return nothing: Node rethrows, as uncaught, the rejection of a promise that a listener returns.
  const abort = (): void => {
    pending.abort?.()
  }
  signal?.addEventListener('abort', abort)
  try {
    return await pending
  } finally {
    signal?.removeEventListener('abort', abort)
  }
}

/** Posts through any of the three clients, with its own retries, headers and errors. */
export async function post(
  client: SearchClient,
  request: { path: string; body: object } | { path: string; bulkBody: object[] },
  { signal, params, transport: transportOptions }: ExecuteOptions,
): Promise<Reply> {
  const transport = client?.transport as Transport | undefined
  if (typeof transport?.request !== 'function') refuse('Expected an Elasticsearch or OpenSearch client', ['client'])
  signal?.throwIfAborted()
  let exact = false
  const pending = withExactJson(transport, () => (exact = true)).request(
    { method: 'POST', querystring: queryString(params), ...request },
    { ...transportOptions, ...(signal && { signal }), meta: true },
  )
  const { body } = await abortable(pending, signal)
  return { body, exact }
}

function queryString(params: ExecuteOptions['params'] = {}): Record<string, string> {
  const given = Object.entries(params).filter(([, value]) => value !== undefined)
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]))
}
