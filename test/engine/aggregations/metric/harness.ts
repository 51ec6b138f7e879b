import { ClusterCore } from '../../../../src/cluster/cluster-core.js'
import type { Flavor } from '../../../../src/flavor.js'
import type { Json } from '../../../../src/json/json.js'
import { stringifyJson } from '../../../../src/json/stringify.js'

/** An index named `test`, whose fields are given by type or by mapping. */
export function indexOf(
  types: Record<string, string | object>,
  docs: readonly Json[],
  flavor: Flavor = 'elasticsearch',
  settings: object = {},
) {
  const core = new ClusterCore({ flavor })
  const send = (method: string, path: string, ...lines: unknown[]): any =>
    core.handle({ method, path, body: lines.map((line) => `${stringifyJson(line as Json)}\n`).join('') }).body
  const properties = Object.fromEntries(
    Object.entries(types).map(([name, type]) => [name, typeof type === 'string' ? { type } : type]),
  )
  send('PUT', '/test', { settings, mappings: { properties } })
  const loaded = send('POST', '/test/_bulk?refresh=true', ...docs.flatMap((doc) => [{ index: {} }, doc]))
  if (loaded.errors !== false) throw new Error(stringifyJson(loaded))

  const search = (aggs: object, query?: object, params = '') =>
    send('POST', `/_search${params}`, { size: 0, query, aggs })
  return {
    send,
    search,
    /** The result of one aggregation. */
    run(aggregation: object, query?: object) {
      const reply = search({ it: aggregation }, query)
      if (reply.error) throw new Error(stringifyJson(reply.error))
      return reply.aggregations.it
    },
    /** The status and the whole error of a request that fails. */
    failure(aggregation: object) {
      const reply = search({ it: aggregation })
      return `${reply.status} ${stringifyJson(reply.error ?? null)}`
    },
    typedName: (aggregation: object) =>
      Object.keys(search({ it: aggregation }, undefined, '?typed_keys').aggregations)[0],
  }
}
