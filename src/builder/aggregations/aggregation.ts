import type { Path } from '../../errors.js'
import { onlyMember } from '../check-options.js'
import { expectObject, refuse } from '../refuse.js'
import type { Options } from '../snapshot.js'
import type { UserSchema } from '../state.js'
import { isKind, type Kind } from './kinds.js'

/** Elasticsearch's own limit. */
export const MAX_AGGREGATION_DEPTH = 100

/** One aggregation, built or pasted. The checks, the printed body and the response's schema all read this. */
export interface Aggregation {
  readonly kind: Kind | 'raw'
  /** As on the wire. For `filter` it is the query, and for `raw` the whole JSON. */
  readonly options: unknown
  readonly meta?: unknown
  readonly children?: Aggregations
  /** Checks the result of `raw`, or the value of `scripted_metric`. */
  readonly schema?: UserSchema
  /** A mistake that was seen before the aggregation had a path. It is thrown when it has one. */
  readonly mistake?: { readonly message: string; readonly path: Path }
}

export type Aggregations = ReadonlyMap<string, Aggregation>

export function refuseDepth(path: Path): never {
  return refuse(`Aggregations are nested more than ${MAX_AGGREGATION_DEPTH} levels deep`, path)
}

/** The aggregations of a pasted body or bucket aggregation, under either spelling. */
export function readAggregations(holder: Options, path: Path, depth = 1): Aggregations | undefined {
  const { aggs, aggregations } = holder
  if (aggs !== undefined && aggregations !== undefined) refuse("Give 'aggs' or 'aggregations', not both", path)
  if (aggs === undefined && aggregations === undefined) return undefined
  const at = [...path, 'aggs']
  if (depth > MAX_AGGREGATION_DEPTH) refuseDepth(at)
  const entries = Object.entries(expectObject(aggs ?? aggregations, at))
  return new Map(entries.map(([name, json]) => [name, readAggregation(json, [...at, name], depth)]))
}

function readAggregation(json: unknown, path: Path, depth: number): Aggregation {
  const holder = expectObject(json, path)
  const { aggs: _aggs, aggregations: _aggregations, meta, ...rest } = holder
  const [kind, options] = onlyMember(rest, 'kind of aggregation', path)
  if (!isKind(kind)) return refuse(`Unknown kind of aggregation '${kind}': a.raw() takes any`, [...path, kind])
  const children = readAggregations(holder, path, depth + 1)
  return { kind, options, meta, ...(children && { children }) }
}

/** The `aggs` member of a body. Queries inside it are still as they were built. */
export function writeAggregations(aggregations: Aggregations | undefined, depth = 1): Options | undefined {
  if (!aggregations) return undefined
  if (depth > MAX_AGGREGATION_DEPTH) refuseDepth(['aggs'])
  return Object.fromEntries(
    Array.from(aggregations, ([name, aggregation]) => [name, writeAggregation(aggregation, depth)]),
  )
}

export function writeAggregation({ kind, options, meta, children }: Aggregation, depth = 1): unknown {
  if (kind === 'raw') return meta === undefined ? options : { ...(options as Options), meta }
  return { [kind]: options, meta, aggs: writeAggregations(children, depth + 1) }
}
