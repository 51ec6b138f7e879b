import { illegalArgument, isRejection } from '../../engine/errors.js'
import { Input, type ErrorStyle } from '../../engine/input.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { resolveIndices, type IndexOptions } from '../state/resolve.js'
import { parseBody, parseError } from './body.js'
import { indexOptions } from './index-options.js'
import type { Params } from './params.js'

/** A request that has found its route. The parts of the path, such as `index`, are among its parameters. */
export class RestRequest {
  readonly flavor: Flavor

  constructor(
    readonly method: string,
    readonly path: string,
    readonly params: Params,
    private readonly text: string,
    /** The host and port that the client asked for. */
    readonly address = '127.0.0.1:9200',
  ) {
    this.flavor = params.flavor
  }

  /** A part that every path of the route has. */
  part(name: string): string {
    return this.params.string(name) ?? ''
  }

  /** The index expressions of the path. None stands for all indices. */
  get indices(): string[] {
    return this.params.list('index') ?? []
  }

  /** The indices that the path selects, under the API's defaults and the request's own options. */
  resolve(cluster: ClusterState, defaults: IndexOptions): ClusterIndex[] {
    return resolveIndices(cluster, this.indices, indexOptions(this.params, defaults))
  }

  get hasBody(): boolean {
    return this.text !== ''
  }

  requiredText(): string {
    if (!this.hasBody) throw parseError('request body is required')
    return this.text
  }

  /** The body, or an empty object where there is none. */
  json(): Json {
    return this.hasBody ? parseBody(this.text, this.flavor) : {}
  }

  input(style: ErrorStyle = 'custom'): Input {
    return new Input(this.json(), this.flavor, [], style)
  }

  /** The members of a body that takes few, and calls any other an illegal argument. */
  members(known: readonly string[]): Map<string, Input> {
    const members = new Map(this.input().entries())
    const unknown = [...members.keys()].find((name) => !known.includes(name))
    if (unknown !== undefined)
      throw illegalArgument(`Unknown parameter [${unknown}] in request body; it takes [${known.join(', ')}]`)
    return members
  }

  /** A body that the server reads whole before it looks at any member, for which OpenSearch has an error of its own. */
  map(): JsonObject {
    try {
      const json = this.json()
      if (isJsonObject(json)) return json
    } catch (error) {
      if (this.flavor === 'elasticsearch' || !isRejection(error)) throw error
      throw parseError(`Failed to parse content to map: ${error.reason}`)
    }
    throw parseError('The request body must be a JSON object')
  }
}
