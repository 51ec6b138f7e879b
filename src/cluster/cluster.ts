import type { AnyIndex } from '../../types/builder/index-builder.js'
import type { ExecuteOptions } from '../../types/client.js'
import type { DocumentOf } from '../../types/document.js'
import type { AnyRequest, ParseDefaults, ResponseOf } from '../../types/response.js'
import { checkOptions } from '../builder/check-options.js'
import { definitionOf } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import type { JsonObject } from '../json/json.js'
import { ClusterCore } from './cluster-core.js'
import { searchTyped } from './evaluate.js'
import { loadDocuments, type LoadOptions } from './load.js'
import { stateOptions, type ClusterOptions } from './options.js'
import type { StateOptions } from './state/cluster-state.js'
import { connectionClass, type ConnectionClass } from './transport/connection.js'
import type { Fault, FaultOptions } from './transport/faults.js'
import { Gateway } from './transport/gateway.js'
import { listen, type ListenOptions, type Listener } from './transport/listener.js'
import { RequestLog, type ReceivedRequest } from './transport/request-log.js'

/** One node of Elasticsearch or OpenSearch, in memory. It answers as the server does, or refuses with `unsupported`. */
export interface Cluster {
  /**
   * Adds documents to an index, making it from its definition if need be, and refreshes. If one does not fit, none is
   * added. The cluster may keep the objects, so do not change them afterwards.
   */
  load<Index extends AnyIndex>(
    index: Index,
    documents: Iterable<DocumentOf<Index>>,
    options?: LoadOptions<DocumentOf<Index>>,
  ): void

  /** Runs a request synchronously, with no client. It does not show in `requests`, and `failNext` does not touch it. */
  search<Request extends AnyRequest, const Options extends ExecuteOptions = ParseDefaults>(
    request: Request,
    options?: Options,
  ): ResponseOf<Request, Options>

  /** For a client's `Connection` option: `new Client({ node: 'http://localhost:9200', Connection })` opens no socket. */
  readonly Connection: ConnectionClass

  /** What clients have sent, oldest first. Set its `length` to 0 to start again. */
  readonly requests: ReceivedRequest[]

  /** Makes the next request from a client fail. Several calls queue up. */
  failNext(fault: Fault, options?: FaultOptions): void

  /** An independent cluster with the same contents and options, at a cost that does not grow with the documents. */
  clone(): Cluster

  /** Takes on the contents of another cluster, in place, and forgets `requests` and waiting faults. */
  restore(saved: Cluster): void

  /** Serves this cluster over HTTP. */
  listen(options?: ListenOptions): Promise<Listener>
}

const CORE = Symbol('typed-aggs.cluster')

/** Makes an empty offline cluster. It holds no timer and no socket, so there is nothing to close. */
export function createCluster(options: ClusterOptions = {}): Cluster {
  checkOptions(options, 'createCluster', { options: ['flavor', 'now', 'refresh'] }, [])
  return clusterWith(stateOptions(options))
}

function clusterWith(options: StateOptions): Cluster {
  const core = new ClusterCore(options)
  const log = new RequestLog()
  const gateway = new Gateway(core, log)
  const cluster: Cluster = {
    Connection: connectionClass(gateway),
    requests: log.requests,
    load(index, documents, loadOptions = {}) {
      checkOptions(loadOptions, 'load', { options: ['id', 'routing'] }, [])
      const { name, body } = definitionOf(index)
      loadDocuments(core.state, { name, body: body as JsonObject }, documents, loadOptions)
    },
    search: (request, searchOptions) => searchTyped(core.state, definitionOf(request).name, request, searchOptions),
    failNext: (fault, faultOptions) => gateway.faults.add(fault, faultOptions),
    clone() {
      const copy = clusterWith(options)
      copy.restore(cluster)
      return copy
    },
    restore(saved) {
      const other = (saved as { [CORE]?: ClusterCore } | undefined)?.[CORE]
      if (other?.flavor !== core.flavor)
        throw new TypedAggsError('invalid_request', `Expected a cluster of the flavor ${core.flavor}`)
      core.copyFrom(other)
      log.clear()
      gateway.faults.clear()
    },
    listen: (listenOptions) => listen(gateway, listenOptions),
  }
  return Object.defineProperty(cluster, CORE, { value: core })
}
