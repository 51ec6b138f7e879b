import { ServerError, illegalArgument, unsupported } from '../engine/errors.js'
import type { Flavor } from '../flavor.js'
import type { Json } from '../json/json.js'
import { filterPath } from './rest/filter-path.js'
import { Params } from './rest/params.js'
import { RestRequest } from './rest/request.js'
import { Reply, type Route } from './rest/route.js'
import { Router, splitPath } from './rest/router.js'
import { isOtherApi, isOtherApiBelowOurs } from './rest/unimplemented.js'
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

  /** Takes on the contents of another cluster, or of this one's clone. The clock stays this one's. */
  copyFrom(other: ClusterCore): void {
    this.state = other.state.clone(this.options)
  }

  /** Never throws. `alter` may change a successful reply. The body may share objects with the cluster: only read it. */
  handle(request: CoreRequest, alter?: (body: Json) => Json): Reply {
    let reply: Reply
    try {
      reply = this.route(request, alter)
    } catch (error) {
      reply = errorReply(error)
    }
    return request.method === 'HEAD' ? new Reply(reply.status, '') : reply
  }

  private route(
    { method, path: url, body = '', address, wantsJson }: CoreRequest,
    alter?: (body: Json) => Json,
  ): Reply {
    const [path, ...query] = url.split('?')
    if (isOtherApiBelowOurs(path)) throw unsupported(`[${method} ${path}]`)
    const match = (router ??= new Router(allRoutes())).match(method, path, this.flavor)
    const takenForIndex =
      'route' in match && match.parts.some(([name, value]) => name === 'index' && value.startsWith('_'))
    if (('allowed' in match || takenForIndex) && isOtherApi(splitPath(path), this.flavor))
      throw unsupported(`[${method} ${path}]`)
    if ('allowed' in match) return noHandler(method, url, match.allowed)

    const { route, parts } = match
    const params = Params.parse(`${wantsJson ? 'format=json&' : ''}${query.join('?')}`, this.flavor)
    params.check(path, route.params ?? [], route.takesBody ?? false)
    const request = new RestRequest(
      method,
      path,
      params.with(parts),
      bodyFor(route, `${method} ${path}`, params, body),
      address,
    )
    this.state.catchUp()
    const result = route.handle(request, this.state)
    const reply = result instanceof Reply ? result : new Reply(200, result)
    const content = alter ? alter(reply.body) : reply.body
    const filters = params.list('filter_path')
    return new Reply(
      reply.status,
      filters && typeof content === 'object' ? filterPath(content, filters, this.flavor) : content,
    )
  }
}

/** A client that cannot send a body with GET puts it in the URL. */
function bodyFor(route: Route, what: string, params: Params, body: string): string {
  const elastic = params.flavor === 'elasticsearch'
  if (body !== '' && !route.takesBody && elastic) {
    throw illegalArgument(`request [${what}] does not support having a body`)
  }
  const source = params.string('source')
  if (body !== '' || source === undefined) return body
  if (/json/.test(params.string('source_content_type') ?? '')) return source
  const reason = 'The [source] parameter needs a [source_content_type] of application/json'
  throw elastic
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
