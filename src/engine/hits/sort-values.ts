import { NO_DOCS, lowerBound, type DocSet } from '../doc-set.js'
import { illegalArgument, queryShardError, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import { bindQuery, parseQuery } from '../query/parse-query.js'
import type { Query } from '../query/query.js'
import { ancestorAt } from '../search/nesting.js'
import type { Shard } from '../shard.js'

export const SORT_MODES = ['min', 'max', 'sum', 'avg', 'median'] as const
export type SortMode = (typeof SORT_MODES)[number]

/** The `nested` option of a sort: which nested objects lend their values to a hit. */
export interface NestedSort {
  readonly path: string | undefined
  readonly filter: Query | undefined
  readonly maxChildren: number
  readonly inner: NestedSort | undefined
}

export function readNestedSort(options: Options): NestedSort | undefined {
  const nested = options.get('nested', parseNestedSort)
  if (options.flavor === 'elasticsearch') return nested
  const [path, filter] = [options.string('nested_path'), options.get('nested_filter', parseQuery)]
  return nested ?? (path === undefined ? undefined : { path, filter, maxChildren: Infinity, inner: undefined })
}

function parseNestedSort(input: Input): NestedSort {
  return readOptions(input, 'nested', 'custom', (options) => ({
    path: options.string('path'),
    filter: options.get('filter', parseQuery),
    maxChildren: options.int('max_children') ?? Infinity,
    inner: options.get('nested', parseNestedSort),
  }))
}

/** The documents whose values make each hit's key. */
export interface Lenders {
  readonly all: DocSet
  /** The lenders of the hit at a position are `all[from]` up to, but without, `all[to]`. */
  span(position: number): readonly [from: number, to: number]
}

export function bindLenders(nested: NestedSort | undefined, shard: Shard, hitPath: string): (hits: DocSet) => Lenders {
  if (nested?.path === undefined) return (hits) => ({ all: hits, span: (position) => [position, position + 1] })
  const { reader } = shard
  let lenders: DocSet | undefined
  let outerPath = ''
  for (let level: NestedSort | undefined = nested; level; level = level.inner) {
    const { path = '', filter } = level
    if (reader.objectKind(path) !== 'nested')
      throw queryShardError(`[nested] failed to find nested object under path [${path}]`)
    if (level !== nested && level.maxChildren !== Infinity)
      throw queryShardError('max_children is only supported on top level of nested sort')
    if (!`${path}.`.startsWith(hitPath && `${hitPath}.`) || path === hitPath)
      throw unsupported('a nested sort that does not lead below its hits')
    const [outer, above] = [lenders && new Set(lenders), outerPath]
    const candidates = reader.docsAt(path).filter((doc) => !outer || outer.has(ancestorAt(reader, doc, above)))
    lenders = filter ? bindQuery(filter, { shard, nestedPath: path }).filter(candidates) : candidates
    outerPath = path
  }
  const all = lenders ?? NO_DOCS
  const owners = all.map((doc) => ancestorAt(reader, doc, hitPath))
  return (hits) => ({
    all,
    span(position) {
      const from = lowerBound(owners, hits[position])
      return [from, Math.min(lowerBound(owners, hits[position] + 1), from + nested.maxChildren)]
    },
  })
}

/** One number for several. Whole numbers stay whole: their mean is rounded. */
export function pickNumber(values: number[], mode: SortMode, whole: boolean): number {
  if (values.length === 1) return values[0]
  const sum = values.reduce((total, value) => total + value, 0)
  values.sort((left, right) => left - right)
  const middle = (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2
  const picked = { min: values[0], max: values[values.length - 1], sum, avg: sum / values.length, median: middle }[mode]
  return whole ? Math.round(picked) + 0 : picked
}

export function pickLong(values: bigint[], mode: SortMode): bigint {
  if (values.length === 1) return values[0]
  if (mode === 'min' || mode === 'max')
    return values.reduce((best, value) => (value < best === (mode === 'min') ? value : best))
  const sum = BigInt.asIntN(
    64,
    values.reduce((total, value) => total + value),
  )
  return mode === 'sum'
    ? sum
    : BigInt(pickNumber(mode === 'avg' ? [Math.round(Number(sum) / values.length)] : values.map(Number), mode, true))
}

/** A server has no median of nested values. It notices once it looks for the objects of a hit, which its first document cannot have. */
export function checkNestedMode(
  nested: NestedSort | undefined,
  mode: SortMode,
  hits: DocSet,
  lenders: Lenders,
  { reader }: Shard,
): void {
  if (nested?.path === undefined || mode !== 'median' || !hits.some((hit) => hit > 0)) return
  if (lenders.all.length > 0) throw illegalArgument('Unsupported sort mode: MEDIAN')
  if (reader.docsAt(nested.path).length > 0)
    throw unsupported(
      '[mode: median] in a nested sort whose filter matches nothing, which a server may or may not reject',
    )
}
