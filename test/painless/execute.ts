import { ClusterCore } from '../../src/cluster/cluster-core.js'
import type { Flavor } from '../../src/flavor.js'
import { plainCopy } from '../../src/json/copy.js'

/** A cluster, as a function from a request to its reply. */
export function client(flavor: Flavor = 'opensearch') {
  const core = new ClusterCore({ flavor })
  return (method: string, path: string, body?: unknown) => {
    const reply = core.handle({ method, path, body: body === undefined ? undefined : JSON.stringify(body) })
    return { status: reply.status, ...(plainCopy(reply.body) as any) }
  }
}

export function execute(source: string, flavor?: Flavor) {
  return client(flavor)('POST', '/_scripts/painless/_execute', { script: { source } })
}
