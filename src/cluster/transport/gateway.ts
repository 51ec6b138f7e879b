import { ServerError } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import type { Json } from '../../json/json.js'
import { stringifyJson } from '../../json/stringify.js'
import type { ReceivedRequest } from '../api.js'
import { errorReply, type ClusterCore } from '../cluster-core.js'
import { Reply } from '../rest/route.js'
import { VERSIONS } from '../state/identity.js'
import { decodeBody, header, isReadableType, type Headers } from './content.js'
import { FaultQueue, faultError, withShardFailure } from './faults.js'
import { checkFitsHeap } from './memory-guard.js'
import { prettyJson } from './pretty.js'
import { describeRequest, type RequestLog } from './request-log.js'

export interface WireRequest {
  readonly method: string
  /** The path and the query string. */
  readonly url: string
  readonly headers: Headers
  readonly body: string | Buffer
}

export interface WireReply {
  readonly status: number
  readonly headers: Record<string, string>
  readonly body: string
}

const ONLY_JSON = /^application\/[^,]*json[^,]*$/

/** What stands between a transport and the routes: headers, compression, the request log and faults. */
export class Gateway {
  readonly faults = new FaultQueue()

  constructor(
    private readonly core: ClusterCore,
    private readonly log?: RequestLog,
  ) {}

  /** Never throws. The transport acts out a timeout or a lost connection. */
  receive(request: WireRequest): WireReply | 'timeout' | 'disconnect' {
    try {
      const reply = this.answer(request)
      return typeof reply === 'string' ? reply : this.encode(reply, request)
    } catch (error) {
      return this.encode(errorReply(error), request)
    }
  }

  encode({ status, body, warnings }: Reply, { method, url, headers: sent }: Omit<WireRequest, 'body'>): WireReply {
    const { flavor } = this.core
    const json = typeof body === 'string' ? undefined : stringifyJson(body)
    const text = json === undefined ? String(body) : /[?&]pretty(=(true)?)?(&|$)/.test(url) ? prettyJson(json) : json
    const headers: Record<string, string> = {
      'content-type': json === undefined ? 'text/plain; charset=UTF-8' : 'application/json',
      'content-length': String(method === 'HEAD' ? 0 : Buffer.byteLength(text)),
    }
    // Elastic's clients refuse a reply without this header, and tests may use any client with either flavor.
    if (flavor === 'elasticsearch' || /elastic/.test(`${header(sent, 'user-agent')} ${header(sent, 'accept')}`)) {
      headers['x-elastic-product'] = 'Elasticsearch'
    }
    if (flavor === 'opensearch') headers['x-opensearch-version'] = `OpenSearch/${VERSIONS.opensearch} (opensearch)`
    if (warnings.length > 0) headers.warning = warnings.map((warning) => warningValue(warning, flavor)).join(',')
    return { status, headers, body: method === 'HEAD' ? '' : text }
  }

  private answer({ method, url, headers, body }: WireRequest): Reply | 'timeout' | 'disconnect' {
    const text = decodeBody(body, headers)
    checkFitsHeap(text)
    const received = describeRequest(method, url, text)
    this.log?.add(received, text.length)
    const fault = this.faults.take(received)
    if (fault === 'timeout' || fault === 'disconnect') return fault
    if (typeof fault === 'object') throw faultError(fault)
    const contentType = header(headers, 'content-type') ?? ''
    if (text !== '' && !isReadableType(contentType)) {
      return new Reply(406, { error: `Content-Type header [${contentType}] is not supported`, status: 406 })
    }
    const request = {
      method,
      path: url,
      body: text,
      address: header(headers, 'host'),
      wantsJson: ONLY_JSON.test(header(headers, 'accept') ?? ''),
    }
    return this.core.handle(request, fault && ((reply) => failShard(reply, received)))
  }
}

/** As RFC 7234 has it: a code, the agent, and the text in quotes. Elastic's client looks for the product's name. */
function warningValue(text: string, flavor: Flavor): string {
  const agent = `${flavor === 'elasticsearch' ? 'Elasticsearch' : 'OpenSearch'}-${VERSIONS[flavor]}-typed-aggs`
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/[^ -$&-~]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'))
  return `299 ${agent} "${escaped}"`
}

function failShard(reply: Json, { path, params }: ReceivedRequest): Json {
  if (params.allow_partial_search_results !== 'false')
    return withShardFailure(reply, /^\/([^_/][^/]*)/.exec(path)?.[1] ?? null)
  const cause = faultError({ status: 503, type: 'no_shard_available_action_exception' })
  throw new ServerError('search_phase_execution_exception', 'Partial shards failure', { status: 503, cause })
}
