import { narrowLong, type JsonObject } from '../../../json/json.js'
import { unsupported } from '../../errors.js'
import { readOptions } from '../../options.js'
import type { Part } from '../../search/corpus.js'
import type { Field } from '../../store/field.js'
import { sizedText, taggedBytes } from '../../store/modes/series-id.js'
import { compareText } from '../../text-order.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import type { Groups } from '../groups.js'
import type { Bucket } from '../results.js'
import { seriesColumn } from './series-order.js'

const DEFAULT_SIZE = 65_536

interface SeriesKey {
  /** The bytes by which a server orders the buckets, as hex digits. */
  readonly order: string
  readonly dimensions: readonly (readonly [name: string, value: string | bigint])[]
}

interface Series {
  readonly key: SeriesKey
  readonly docs: number[]
}

export const TIME_SERIES: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'time_series', 'declared', (options): Aggregation => {
      const [size, keyed] = [options.int('size') ?? DEFAULT_SIZE, options.boolean('keyed') ?? true]
      if (size < 1) throw unsupported(`[time_series] with a [size] of [${size}]: it must be greater than 0`, input.path)
      return { shape: 'multi', bind: (scope) => bindSeries(size, keyed, scope) }
    }),
}

function bindSeries(size: number, keyed: boolean, scope: Scope): Collector {
  const children = scope.bindChildren()
  const finders = scope.corpus.parts.map((part) => seriesFinder(part, scope))

  /** Each index gives the first series in its own order, which is not that of the buckets. */
  function seriesOf(groups: Groups, group: number): Series[] {
    const byKey = new Map<string, Series>()
    for (const { key, docs } of finders.flatMap((find) => find(groups.docsOf(group), size)))
      byKey.set(key.order, { key, docs: byKey.get(key.order)?.docs.concat(docs) ?? docs })
    return [...byKey.values()].sort((left, right) => compareText(left.key.order, right.key.order)).slice(0, size)
  }

  return (groups) => {
    const found = Array.from({ length: groups.count }, (_, group) => seriesOf(groups, group))
    const places = new Map(found.flat().map((series, place) => [series, place]))
    const level = groups.fromSets([...places.keys()].map(({ docs }) => docs))
    const resultsOf = children.collect(level)
    return (group) => {
      scope.reserveBuckets(found[group].length)
      const buckets = found[group].map((series): Bucket => {
        const place = places.get(series) ?? 0
        return { ...describe(series.key), docCount: level.docCount(place), results: resultsOf(place) }
      })
      // In a bucket that was made up to fill a gap, a server sends an empty list.
      return { shape: 'multi', type: 'time_series', keyed: keyed && !groups.origin.filler, buckets }
    }
  }
}

function seriesFinder(part: Part, { corpus }: Scope): (docs: Int32Array, size: number) => Series[] {
  const column = seriesColumn(part)
  if (!column) return () => []
  const { reader } = part.shard
  const fields = reader.fieldNames
    .flatMap((name) => (reader.lackingType(name) ? [] : (reader.field(name) ?? [])))
    .filter(({ params }) => params.time_series_dimension)
  const dimensions = [...new Set(fields)].sort((left, right) => compareText(left.name, right.name))
  const keys: SeriesKey[] = []
  return (docs, size) => {
    const byOrdinal = new Map<number, Series>()
    for (const doc of corpus.localDocs(part, docs)) {
      const ordinal = column.ordinals[column.starts[doc]]
      const series = byOrdinal.get(ordinal) ?? { key: (keys[ordinal] ??= keyOf(dimensions, doc)), docs: [] }
      byOrdinal.set(ordinal, series)
      series.docs.push(part.base + doc)
    }
    const ordered = [...byOrdinal].sort(([left], [right]) => left - right)
    return ordered.slice(0, size).map(([, series]) => series)
  }
}

function keyOf(fields: readonly Field[], doc: number): SeriesKey {
  const dimensions = fields.flatMap((field) => valuesOf(field, doc).map((value) => [field.name, value] as const))
  const bytes = dimensions.flatMap(([name, value]) => [sizedText(name), taggedBytes(value)])
  return { dimensions, order: Buffer.concat([Buffer.of(dimensions.length), ...bytes]).toString('hex') }
}

/** A server reads other dimensions from their raw doc values, and shows something else than was written. */
function valuesOf(field: Field, doc: number): (string | bigint)[] {
  const column = field.column(Int32Array.of(doc))
  const [start, end] = [column.starts[doc], column.starts[doc + 1]]
  if (start === end) return []
  if (end - start > 1) throw unsupported(`[time_series] over several values in the dimension [${field.name}]`)
  if (column.kind === 'terms' && field.family === 'keyword') return [column.terms[column.ordinals[start]]]
  if (column.kind === 'numbers' && field.family === 'number' && field.type !== 'unsigned_long')
    return [column.exact?.[start] ?? BigInt(column.values[start])]
  throw unsupported(`[time_series] over the dimension [${field.name}] of type [${field.type}]`)
}

function describe({ dimensions }: SeriesKey): Pick<Bucket, 'key' | 'label' | 'members'> {
  const shown = dimensions.map(
    ([name, value]) => [name, typeof value === 'bigint' ? narrowLong(value) : value] as const,
  )
  const key: JsonObject = Object.fromEntries(shown)
  const label = `{${shown.map(([name, value]) => `${name}=${value}`).join(', ')}}`
  return { key: shown.map(([, value]) => value), label, members: { key } }
}
