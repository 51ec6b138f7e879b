import { isJsonNumber, scalarText, type JsonScalar } from '../../../../json/json.js'
import { castToLong } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { narrowNumber } from '../../../store/types/number-values.js'
import { warn } from '../../../warnings.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Reading } from '../../index-reading.js'
import type { Tally } from '../../tally.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource } from '../../value-source.js'
import type { ValueSourceRequest } from '../../value-source.js'
import { indexShortcut, suitsIndex } from './index-shortcut.js'
import { checkWholeSegments } from './whole-segments.js'
import { Placements, numbersOrBars, refuseChildrenOfBars } from './placements.js'
import { collectRanges, compareSpans, describeSpan, requireRanges, tallySpans, type Span } from './range-buckets.js'
import { checkUnsignedEnds, tallyVastValues } from './vast-ranges.js'

type RangeKind = 'range' | 'date_range'

/** An end that is text goes through the format. */
interface RequestedRange {
  readonly key?: string
  readonly from?: number | string
  readonly to?: number | string
}

interface RangeRequest {
  readonly source: ValueSourceRequest
  readonly ranges: readonly RequestedRange[]
  readonly keyed: boolean
}

function rangeKind(kind: RangeKind): Kind {
  return {
    parse: (input) =>
      readOptions(input, kind, 'declared', (options): Aggregation => {
        const request: RangeRequest = {
          source: readValueSource(options, { timeZone: kind === 'date_range' }),
          ranges: options.get('ranges', (list) => list.oneOrMany().map(readRange)) ?? [],
          keyed: options.boolean('keyed') ?? false,
        }
        return {
          shape: 'multi',
          hasOneBucket: () => request.ranges.length === 1,
          bind: (scope) => bindRange(kind, request, scope),
        }
      }),
  }
}

export const RANGE = rangeKind('range')
export const DATE_RANGE = rangeKind('date_range')

function readRange(input: Input): RequestedRange {
  const readEnd = (end: Input): number | string | undefined =>
    end.value === null ? undefined : isJsonNumber(end.value) ? end.double() : end.string()
  return readOptions(input, 'range', 'declared', (options) => ({
    key: options.get('key', (key) => (isJsonNumber(key.value) ? scalarText(key.value) : key.string())),
    from: options.get('from', readEnd),
    to: options.get('to', readEnd),
  }))
}

function bindRange(kind: RangeKind, request: RangeRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, {
    accepts: kind === 'range' ? [...NUMERIC_FAMILIES, 'histogram'] : NUMERIC_FAMILIES,
    otherwise: kind === 'range' ? 'number' : 'date',
  })
  const { format, mapped } = source
  if (kind === 'date_range' && source.family === 'boolean' && scope.flavor === 'elasticsearch')
    warn('Running Range or DateRange aggregations on [boolean] fields is deprecated')
  const valued = source.readings.filter((reading) => reading.mapped)
  const listed = request.ranges.map((range) => {
    const { from, to } = resolveEnds(kind, range, format, scope)
    const spans = (valued.length > 0 ? valued : source.readings).map((reading) => spanIn(kind, range, reading, scope))
    return { ...spans[0], spans, bucket: describeSpan({ from, to }, range.key, format) }
  })
  const ranges = listed.sort(compareSpans)
  requireRanges(ranges, scope)
  const children = scope.bindChildren()
  refuseChildrenOfBars(source, children, scope)
  const isDisjoint = ranges.every(({ from }, at) => at === 0 || ranges[at - 1].to <= from)
  const tally = (level: Groups): Tally => {
    const { groups, column } = numbersOrBars(level, source.column(level))
    const occurrences = groups.occurrences(column)
    const matchesAll = groups.docs.length === scope.corpus.docCount
    const isIndexed =
      isDisjoint &&
      matchesAll &&
      indexShortcut(request.source, source, groups, scope) &&
      suitsIndex(ranges.length, column, groups, scope)
    if (!isIndexed && isDisjoint && children.isEmpty && valued.length === 1) {
      const holds = (value: number, { from, to }: Span): boolean => from <= value && value < to
      const indexed = ranges.map((span) => mapEnds(span, (end) => asIndexed(end, valued[0])))
      const differs = (value: number): boolean =>
        ranges.some((span, at) => holds(value, span) !== holds(value, indexed[at]))
      checkWholeSegments(request.source, groups, column, differs, scope)
    }
    if (isIndexed && source.field?.type === 'unsigned_long') checkUnsignedEnds(ranges, scope)
    if (isIndexed && source.integral && column.exact && /long$/.test(source.field?.type ?? ''))
      return tallyVastValues(groups, occurrences, column.exact, ranges, source.field?.type === 'unsigned_long')
    // The index sorts -0 below 0.
    const values = isIndexed
      ? column.values.map((value) => (Object.is(value, -0) ? -Number.MIN_VALUE : value))
      : column.values
    const spansOf = (reading: Reading, at: number): Span[] =>
      ranges.map(({ spans }) => (isIndexed ? mapEnds(spans[at], (end) => asIndexed(end, reading)) : spans[at]))
    const [first = ranges, ...others] = valued.map(spansOf)
    if (others.every((spans) => spans.every((span, at) => compareSpans(span, first[at]) === 0)))
      return tallySpans(groups, occurrences, values, first)
    const byIndex = new Map(valued.map((reading, at) => [reading.part, spansOf(reading, at)]))
    const placements = new Placements(occurrences.docs.length)
    occurrences.docs.forEach((doc, i) => {
      const value = values[occurrences.positions[i]]
      byIndex.get(scope.corpus.partOf(doc))?.forEach(({ from, to }, at) => {
        if (from <= value && value < to) placements.add(i, at)
      })
    })
    return placements.tally(groups, occurrences, ranges.length)
  }
  const buckets = ranges.map(({ bucket }) => bucket)
  return collectRanges({ type: kind, keyed: request.keyed, mapped, buckets, tally }, children, scope)
}

function resolveEnds(kind: RangeKind, range: RequestedRange, format: ValueFormat, { corpus }: Scope): Span {
  const { now } = corpus.environment
  const resolve = (end: number | string): number => {
    if (typeof end === 'string') return format.parseDouble(end, { now })
    // To a `date_range` a number is a text in the format: seconds under `epoch_second`, and 2024 a year.
    return kind === 'date_range' && Number.isFinite(end) ? format.parseDouble(String(castToLong(end)), { now }) : end
  }
  return { from: resolve(range.from ?? -Infinity), to: resolve(range.to ?? Infinity) }
}

/** Each index reads the ends in its own format. */
function spanIn(kind: RangeKind, range: RequestedRange, { format, field }: Reading, scope: Scope): Span {
  const span = resolveEnds(kind, range, format, scope)
  if (kind !== 'range' || scope.flavor !== 'elasticsearch') return span
  // Elasticsearch rounds the ends as it rounded the field's values, so that a `float` of 2.3 is not below 2.3.
  return mapEnds(span, (end) => narrowNumber(field?.type ?? 'double', end))
}

function mapEnds({ from, to }: Span, change: (end: number) => number): Span {
  return { from: change(from), to: change(to) }
}

/** In the index, an end becomes a value of the field's type. Milliseconds are taken there for nanoseconds. */
function asIndexed(end: number, { field, integral }: Reading): number {
  if (field?.type === 'date_nanos') return end / 1e6
  if (field?.type !== 'scaled_float') return integral ? Math.trunc(end) : narrowNumber(field?.type ?? '', end)
  const factor = Number(scalarText(field.params.scaling_factor as JsonScalar))
  return Math.round(end * factor) / factor
}
