import { unsupported } from '../errors.js'
import type { ValueFormat } from '../formats/value-format.js'
import { joinColumns } from '../search/join-columns.js'
import type { Column } from '../store/columns.js'
import type { Scope } from './aggregation.js'
import { alikeAsBars } from './as-bars.js'
import { findsBuckets } from './find-node.js'
import type { Groups } from './groups.js'
import type { Reading } from './index-reading.js'
import type { ValueSource } from './value-source.js'

/** The kinds in which an index that lacks the field has no say in how values print. */
const LED_BY_MAPPED = {
  elasticsearch: ['terms', 'rare_terms', 'significant_terms', 'multi_terms', 'min', 'max'],
  opensearch: ['terms', 'rare_terms', 'significant_terms', 'multi_terms'],
}

/** A date with every part set, and a number with many digits. */
const SAMPLE = 1_234_567_891_234

/** One source over some or all of the searched indices. */
export function joinReadings(readings: readonly Reading[], scope: Scope): ValueSource {
  const valued = alikeAsBars(
    readings.filter(({ mapped }) => mapped),
    scope,
  )
  const { family, kind, mapped, format } = valued[0] ?? readings[0]
  const integral = valued.every((each) => each.integral)
  const build = (groups: Groups): Column => {
    if (valued.some((each) => each.kind !== kind || (kind === 'terms' && each.format.kind !== format.kind)))
      throw unsupported('a field that has unlike types in the searched indices', scope.node.path)
    const pieces = valued.map((each) => ({ base: each.part.base, column: each.column(groups) }))
    return joinColumns(pieces, scope.corpus.docCount, kind, integral || valued.length === 1)
  }
  let stored: Column | undefined
  const isStored = valued.every((each) => each.isStored)
  const column = (groups: Groups): Column =>
    isStored ? (stored ??= build(groups)) : groups.shared(build, () => build(groups))
  const leader = hasSparseBuckets(scope) ? (valued[0] ?? readings[0]) : leaderAmong(readings, scope)
  return {
    family,
    mapped,
    integral,
    field: readings.find(({ field }) => field)?.field,
    format: printingAs(leader.format, format),
    readings,
    column,
    numbers: column as ValueSource['numbers'],
    terms: column as ValueSource['terms'],
    points: column as ValueSource['points'],
  }
}

/** One source for each way in which the indices hold values, for the kinds that need not compare them. */
export function sourcesByType(source: ValueSource, scope: Scope): ValueSource[] {
  const valued = source.readings.filter(({ mapped }) => mapped)
  const types = [...new Set(valued.map(valueTypeOf))]
  if (types.length <= 1) return [source]
  return types.map((type) =>
    joinReadings(
      valued.filter((reading) => valueTypeOf(reading) === type),
      scope,
    ),
  )
}

export function valueTypeOf({ kind, integral, format, field }: Reading): string {
  if (kind === 'terms') return format.kind === 'raw' ? 'string' : format.kind
  if (kind !== 'numbers') return kind
  return !integral ? 'double' : field?.type === 'unsigned_long' ? 'unsigned_long' : 'long'
}

/** A server prints a joined result as the first index that took part in it would. */
export function leaderAmong(readings: readonly Reading[], { flavor, node }: Scope): Reading {
  return (LED_BY_MAPPED[flavor].includes(node.kind) && readings.find(({ mapped }) => mapped)) || readings[0]
}

/** Whether an index takes part only in those buckets above in which it has documents. */
export function hasSparseBuckets({ parent }: Scope): boolean {
  return parent !== undefined && (findsBuckets(parent.node) || hasSparseBuckets(parent))
}

export function printAlike(readings: readonly Reading[]): boolean {
  if (readings.length < 2) return true
  const sampleOf = ({ kind, format }: Reading): string =>
    kind === 'numbers' ? `${format.kind} ${format.long(SAMPLE)}` : format.kind
  return new Set(readings.map(sampleOf)).size === 1
}

/** The values of a request are still read as an index that has the field reads them. */
function printingAs(printer: ValueFormat, parser: ValueFormat): ValueFormat {
  if (printer === parser) return parser
  const { parseLong, parseDouble, parseTerm } = parser
  return { ...printer, parseLong, parseDouble, parseTerm }
}
