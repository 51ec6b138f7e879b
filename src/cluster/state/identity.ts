import type { Flavor } from '../../flavor.js'

export const VERSIONS: Record<Flavor, string> = { elasticsearch: '9.5.3', opensearch: '3.8.0' }
export const CLUSTER_NAME = 'typed-aggs'
export const CLUSTER_UUID = 'typed-aggs-offline-000'
export const NODE_NAME = 'offline'
export const NODE_ID = 'typed-aggs-node-000000'

/** An id of the length and alphabet that a server makes up. Ids follow from a counter, so that tests repeat. */
export function generatedId(serial: number, length: number): string {
  return serial.toString(36).padStart(length, 'A')
}
