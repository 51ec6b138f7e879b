import type { Flavor } from '../../flavor.js'
import type { Json, JsonObject } from '../../json/json.js'
import type { ClusterState } from '../state/cluster-state.js'
import type { RestRequest } from './request.js'

/** A status and a body. A body that is a string goes out as plain text. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: Json,
    /** The texts of its `Warning` headers. */
    readonly warnings: readonly string[] = [],
  ) {}
}

export interface Route {
  /** Methods and then paths, in any combination, such as `GET POST /_search /{index}/_search`. */
  readonly on: string
  /** The one product that has the route. Both have it unless this is given. */
  readonly flavor?: Flavor
  /** Its URL parameters, besides those of every route. Any other fails the request. `opensearch:local` is one product's. */
  readonly params?: readonly string[]
  readonly takesBody?: boolean
  /** A plain object is sent with status 200. */
  readonly handle: (request: RestRequest, cluster: ClusterState) => Reply | JsonObject
}

export const acknowledged = (): JsonObject => ({ acknowledged: true })
