import { ServerError, illegalArgument } from '../engine/errors.js'
import { withWarnings } from '../engine/warnings.js'
import type { Flavor } from '../flavor.js'
import type { Json } from '../json/json.js'
import { warnOfRequest } from './rest/deprecated-params.js'
import { filterPath } from './rest/filter-path.js'
import { BODY_IN_URL, checkParams } from './rest/known-params.js'
import { Params } from './rest/params.js'
import { RestRequest } from './rest/request.js'
import { Reply } from './rest/route.js'
import { Router, type Found } from './rest/router.js'
import { allRoutes } from './routes/all-routes.js'
import { ClusterState, type StateOptions } from './state/cluster-state.js'

export interface CoreRequest {
  readonly method: string
  /** With its query string. */
  readonly path: string
  readonly body?: string
  /** The host and port that the client asked for, which `_nodes` publishes. */
  readonly address?: string
  /** Whether the client accepts nothing else, which matters to `_cat`. */
  readonly wantsJson?: boolean
}

let router: Router | undefined

/** A cluster that answers REST requests, synchronously and with no transport. */
export class ClusterCore {
  readonly flavor: Flavor
  state: ClusterState

  constructor(private readonly options: StateOptions) {
    this.flavor = options.flavor
    this.state = new ClusterState(options)
  }

  /** Takes on the contents of another cluster. The clock stays this one's. */
  copyFrom(other: ClusterCore): void {
    this.state = other.state.clone(this.options)
  }

  /** Never throws. `alter` may change a successful reply. The body may share objects with the cluster: only read it. */
  handle(request: CoreRequest, alter = (body: Json): Json => body): Reply {
    const [{ status, body }, warnings] = withWarnings(() => {
      try {
        return this.route(request, alter)
      } catch (error) {
        return errorReply(error)
      }
    })
    return new Reply(status, request.method === 'HEAD' ? '' : body, warnings)
  }

  private route(sent: CoreRequest, alter: (body: Json) => Json): Reply {
    const match = (router ??= new Router(allRoutes())).match(sent.method, sent.path.split('?', 1)[0], this.flavor)
    if ('allowed' in match) return noHandler(sent.method, sent.path, match.allowed)
    const request = restRequest(sent, match, this.flavor)
    this.state.catchUp()
    const result = match.route.handle(request, this.state)
    const { status, body } = result instanceof Reply ? result : new Reply(200, result)
    const filters = typeof body === 'object' ? request.params.list('filter_path') : undefined
    return new Reply(status, filters ? filterPath(alter(body), filters, this.flavor) : alter(body))
  }
}

function restRequest(sent: CoreRequest, { route, parts }: Found, flavor: Flavor): RestRequest {
  const { method, body = '', address, wantsJson } = sent
  const [path, ...query] = sent.path.split('?')
  const { params: taken = [], takesBody } = route
  const params = Params.parse(`${wantsJson ? 'format=json&' : ''}${query.join('?')}`, flavor)
  checkParams(params, path, takesBody ? [...taken, ...BODY_IN_URL] : taken)
  warnOfRequest(method, path, params)
  if (body !== '' && !takesBody && flavor === 'elasticsearch') {
    throw illegalArgument(`request [${method} ${path}] does not support having a body`)
  }
  return new RestRequest(method, path, params.with(parts), body || bodyInUrl(params), address)
}

/** A client that cannot send a body with GET puts it in the URL. */
function bodyInUrl(params: Params): string {
  const source = params.string('source')
  if (source === undefined) return ''
  if (/json/.test(params.string('source_content_type') ?? '')) return source
  const reason = 'The [source] parameter needs a [source_content_type] of application/json'
  throw params.flavor === 'elasticsearch'
    ? new ServerError('validation_exception', reason)
    : new ServerError('illegal_state_exception', reason, { status: 500 })
}

function noHandler(method: string, url: string, allowed: readonly string[]): Reply {
  if (allowed.length === 0) return new Reply(400, { error: `no handler found for uri [${url}] and method [${method}]` })
  if (method === 'OPTIONS') return new Reply(200, '')
  const error = `Incorrect HTTP method for uri [${url}] and method [${method}], allowed: [${allowed.join(', ')}]`
  return new Reply(405, { error, status: 405 })
}

/** Anything but a `ServerError` is a fault of ours, which must not bring a listener down. */
export function errorReply(error: unknown): Reply {
  const known =
    error instanceof ServerError
      ? error
      : new ServerError('internal_error', `The offline cluster failed: ${String(error)}`, {
          status: 500,
          members: { stack_trace: error instanceof Error ? error.stack : undefined },
        })
  return new Reply(known.status, known.toBody())
}
