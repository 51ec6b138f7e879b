import { ClusterCore } from '../cluster/cluster-core.js'
import { stateOptions } from '../cluster/options.js'
import { Gateway } from '../cluster/transport/gateway.js'
import { TypedAggsError } from '../errors.js'
import { flavorOf, type OfflineValues } from './arguments.js'
import { badUsage, quote } from './failure.js'
import type { Server } from './server.js'

const HEADERS = { 'content-type': 'application/json' }

function coreFor({ flavor, now }: OfflineValues): ClusterCore {
  try {
    return new ClusterCore(stateOptions({ flavor: flavorOf(flavor), now }))
  } catch (error) {
    if (!(error instanceof TypedAggsError && error.path === 'now')) throw error
    throw badUsage(`--now must be a time such as 2024-06-01T00:00:00Z, not ${quote(now ?? '')}`)
  }
}

/** An empty offline cluster. Unlike that of `createCluster` it keeps no log of requests, which would only grow. */
export function startCluster(values: OfflineValues): { gateway: Gateway; server: Server } {
  const gateway = new Gateway(coreFor(values))
  const server: Server = async (method, url, body = '') => {
    const reply = gateway.receive({ method, url, headers: HEADERS, body })
    if (typeof reply === 'string') throw new Error(`No fault was asked for, yet the cluster acted out a ${reply}`)
    return { status: reply.status, text: reply.body }
  }
  return { gateway, server }
}
