import { checkOptions } from '../builder/check-options.js'
import { definitionOf } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import type { JsonObject } from '../json/json.js'
import type { Cluster, ClusterOptions } from './api.js'
import { ClusterCore } from './cluster-core.js'
import { loadDocuments } from './load.js'
import { stateOptions } from './options.js'
import { searchTyped } from './search/typed-search.js'
import type { StateOptions } from './state/cluster-state.js'
import { connectionClass } from './transport/connection.js'
import { Gateway } from './transport/gateway.js'
import { listen } from './transport/listener.js'
import { RequestLog } from './transport/request-log.js'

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
