import { parseJson } from '../../json/parse.js'
import type { ReceivedRequest } from '../api.js'

const MAX_REQUESTS = 100_000
const MAX_CHARACTERS = 64 * 2 ** 20
/** A larger body is parsed when somebody first reads it, so that bulk loads do not pay twice. */
const EAGER_CHARACTERS = 4096

export function describeRequest(method: string, url: string, text: string): ReceivedRequest {
  const [path, ...query] = url.split('?')
  const params = Object.fromEntries(new URLSearchParams(query.join('?')))
  if (text.length <= EAGER_CHARACTERS) return { method, path, params, body: readBody(path, text) }
  let body: unknown
  return {
    method,
    path,
    params,
    get body() {
      return (body ??= readBody(path, text))
    },
  }
}

function readBody(path: string, text: string): unknown {
  if (text === '') return undefined
  try {
    if (!/\/_(bulk|msearch)\/?$/.test(path)) return parseJson(text)
    return text.split('\n').flatMap((line) => (line.trim() === '' ? [] : [parseJson(line)]))
  } catch {
    return text
  }
}

/** The latest requests. The oldest go, so that a listener that runs for days does not fill the heap. */
export class RequestLog {
  /** Users hold this array, and may empty it. */
  readonly requests: ReceivedRequest[] = []
  private readonly sizes = new WeakMap<ReceivedRequest, number>()
  private characters = 0

  add(request: ReceivedRequest, size: number): void {
    const { requests } = this
    if (requests.length === 0) this.characters = 0
    while (requests.length >= MAX_REQUESTS || (requests.length > 0 && this.characters + size > MAX_CHARACTERS)) {
      this.characters -= this.sizes.get(requests[0]) ?? 0
      requests.shift()
    }
    requests.push(request)
    this.sizes.set(request, size)
    this.characters += size
  }

  clear(): void {
    this.requests.length = 0
  }
}
