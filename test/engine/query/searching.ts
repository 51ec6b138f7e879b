import { ClusterCore } from '../../../src/cluster/cluster-core.js'
import type { Flavor } from '../../../src/flavor.js'

/** An index of some documents, and a way to search it. Ids count from 1. */
export function indexOf(flavor: Flavor, properties: object, docs: readonly object[]) {
  const core = new ClusterCore({ flavor })
  const send = (method: string, path: string, body: string): { status: number; body: any } =>
    core.handle({ method, path, body })
  send('PUT', '/things', JSON.stringify({ mappings: { properties } }))
  const lines = docs.flatMap((doc, position) => [{ index: { _id: String(position + 1) } }, doc])
  send('POST', '/things/_bulk?refresh=true', lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
  const search = (query: object, more = {}) =>
    send('POST', '/things/_search', JSON.stringify({ query, size: docs.length, ...more }))
  const ids = (query: object): number[] =>
    search(query)
      .body.hits.hits.map(({ _id }: any) => Number(_id))
      .sort((left: number, right: number) => left - right)
  return { search, ids }
}
