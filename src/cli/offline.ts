import { ClusterCore } from '../cluster/cluster-core.js'
import { Gateway } from '../cluster/transport/gateway.js'
import { flavorOf, type OfflineValues } from './arguments.js'
import { badUsage, quote } from './failure.js'
import { readDate } from './fields/dates.js'
import type { Server } from './server.js'

const HEADERS = { 'content-type': 'application/json' }

/** A time with no zone is in UTC, as it is for a server. */
function timeOf(now: string | undefined): number | undefined {
  if (now === undefined) return undefined
  if (/^\d{9,15}$/.test(now)) return Number(now)
  const iso = /^\d{4}-/.test(now) ? readDate(now, 'dmy') : undefined
  const time = Date.parse(iso?.replace(/T[\d:.]+$/, '$&Z') ?? '')
  if (Number.isNaN(time)) throw badUsage(`--now must be a time such as 2024-06-01T00:00:00Z, not ${quote(now)}`)
  return time
}

/** An empty offline cluster. Unlike that of `createCluster` it keeps no log of requests, which would only grow. */
export function startCluster(values: OfflineValues): { gateway: Gateway; server: Server } {
  const gateway = new Gateway(new ClusterCore({ flavor: flavorOf(values.flavor), now: timeOf(values.now) }))
  const server: Server = async (method, url, body = '') => {
    const reply = gateway.receive({ method, url, headers: HEADERS, body })
    if (typeof reply === 'string') throw new Error(`No fault was asked for, yet the cluster acted out a ${reply}`)
    return { status: reply.status, text: reply.body }
  }
  return { gateway, server }
}
