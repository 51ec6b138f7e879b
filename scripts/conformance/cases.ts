import { readFileSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Flavor } from '../../src/flavor.js'
import type { Json, JsonObject } from '../../src/json/json.js'
import { parseJson } from '../../src/json/parse.js'

export interface Reply {
  readonly status: number
  readonly body: Json
  /** Set where the reply was worked out and not recorded. Then only `aggregations` is compared. */
  readonly source?: string
  /** The texts of the `Warning` headers, where the step asks for them. */
  readonly warnings?: readonly string[]
}

export interface Step extends Partial<Record<Flavor, Reply>> {
  readonly method: string
  readonly path: string
  /** Text is sent as it stands, and an array as NDJSON. */
  readonly body?: Json
  /** The step only has to succeed. */
  readonly setup?: boolean
  /** The reply's `Warning` headers are compared too. */
  readonly withWarnings?: boolean
}

export interface Case {
  readonly id: string
  /** Indices of test/recordings/data that the case reads. */
  readonly data?: readonly string[]
  /** Indices that the case makes, and that are deleted after it. */
  readonly scratch?: readonly string[]
  readonly tolerance?: number
  readonly steps: readonly Step[]
}

export interface DataSet {
  readonly settings?: JsonObject
  readonly mappings?: JsonObject
  readonly docs: readonly Json[]
  /** An id, and its new document or null to delete it. Each sort gets a refresh, and so a segment, of its own. */
  readonly revisions?: readonly (readonly [id: number, doc: Json])[]
}

export const FLAVORS: readonly Flavor[] = ['elasticsearch', 'opensearch']
export const RECORDINGS = fileURLToPath(new URL('../../test/recordings/', import.meta.url))

export function caseFiles(): string[] {
  return readdirSync(`${RECORDINGS}cases`).map((name) => `${RECORDINGS}cases/${name}`)
}

export function readCases(file: string): Case[] {
  const lines = readFileSync(file, 'utf8').split('\n')
  return lines.filter((line) => line !== '').map((line) => parseJson(line) as unknown as Case)
}

export function readDataSet(name: string): DataSet {
  return parseJson(readFileSync(`${RECORDINGS}data/${name}.json`, 'utf8')) as unknown as DataSet
}

export const isRecordedFor = (flavor: Flavor, { steps }: Case): boolean => steps.some((step) => step[flavor])

/** The steps that make an index. Its documents get the ids 1, 2, 3… */
export function indexSteps(name: string, { settings, mappings, docs, revisions = [] }: DataSet): Step[] {
  const create = {
    method: 'PUT',
    path: `/${name}`,
    body: { settings: { number_of_replicas: 0, ...settings }, mappings },
  }
  const lines = docs.flatMap((doc, position) => [{ index: { _id: String(position + 1) } }, doc])
  const replacements = revisions.flatMap(([id, doc]) => (doc === null ? [] : [{ index: { _id: String(id) } }, doc]))
  const deletions = revisions.flatMap(([id, doc]) => (doc === null ? [{ delete: { _id: String(id) } }] : []))
  const fills = [lines, replacements, deletions]
    .filter(({ length }) => length > 0)
    .map((body) => ({ method: 'POST', path: `/${name}/_bulk?refresh=true`, body }))
  return [create, ...fills].map((step) => ({ setup: true, ...step }))
}

/** A case of searches on the `shop` data. */
export function onShop(id: string, ...bodies: Json[]): Case {
  return { id, data: ['shop'], steps: bodies.map((body) => ({ method: 'POST', path: '/shop/_search', body })) }
}

/** A case that makes an index and searches it. */
export function onIndex(id: string, index: string, data: DataSet, ...bodies: Json[]): Case {
  const searches = bodies.map((body) => ({ method: 'POST', path: `/${index}/_search`, body }))
  return { id, scratch: [index], steps: [...indexSteps(index, data), ...searches] }
}
