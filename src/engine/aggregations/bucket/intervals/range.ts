import { isJsonNumber, scalarText, type JsonScalar } from '../../../../json/json.js'
import { castToLong } from '../../../formats/formats.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { narrowNumber } from '../../../store/types/number-values.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Tally } from '../../tally.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource } from '../../value-source.js'
import type { ValueSource, ValueSourceRequest } from '../../value-source.js'
import { indexShortcut, suitsIndex } from './index-shortcut.js'
import { numbersOrBars, refuseChildrenOfBars } from './placements.js'
import { collectRanges, compareSpans, describeSpan, requireRanges, tallySpans, type Span } from './range-buckets.js'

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

function rangeKind(kind: 'range' | 'date_range'): Kind {
  return {
    parse: (input) =>
      readOptions(input, kind, 'declared', (options): Aggregation => {
        const request: RangeRequest = {
          source: readValueSource(options, { timeZone: kind === 'date_range' }),
          ranges: options.get('ranges', (list) => list.oneOrMany().map(readRange)) ?? [],
          keyed: options.boolean('keyed') ?? false,
        }
        return { shape: 'multi', bind: (scope) => bindRange(kind, request, scope) }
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

function bindRange(kind: 'range' | 'date_range', request: RangeRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, {
    accepts: kind === 'range' ? [...NUMERIC_FAMILIES, 'histogram'] : NUMERIC_FAMILIES,
    otherwise: kind === 'range' ? 'number' : 'date',
  })
  const { format, mapped } = source
  const { now } = scope.corpus.environment
  const resolve = (end: number | string): number => {
    if (typeof end === 'string') return format.parseDouble(end, { now })
    // To a `date_range` a number is a text in the format: seconds under `epoch_second`, and 2024 a year.
    return kind === 'date_range' && Number.isFinite(end) ? format.parseDouble(String(castToLong(end)), { now }) : end
  }
  const typeOfEnds = kind === 'range' ? (source.field?.type ?? 'double') : 'double'
  const listed = request.ranges.map(({ key, from = -Infinity, to = Infinity }) => {
    const span = { from: resolve(from), to: resolve(to) }
    return { ...span, bucket: describeSpan(span, key, format) }
  })
  // Elasticsearch rounds the ends as it rounded the field's values, so that a `float` of 2.3 is not below 2.3.
  const ranges = (
    scope.flavor === 'elasticsearch' ? mapEnds(listed, (end) => narrowNumber(typeOfEnds, end)) : listed
  ).sort(compareSpans)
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
    if (!isIndexed) return tallySpans(groups, occurrences, column.values, ranges)
    // The index sorts -0 below 0.
    const values = column.values.map((value) => (Object.is(value, -0) ? -Number.MIN_VALUE : value))
    const spans = mapEnds(ranges, (end) => asIndexed(end, source))
    return tallySpans(groups, occurrences, values, spans)
  }
  const buckets = ranges.map(({ bucket }) => bucket)
  return collectRanges({ type: kind, keyed: request.keyed, mapped, buckets, tally }, children, scope)
}

function mapEnds<Range extends Span>(ranges: readonly Range[], change: (end: number) => number): Range[] {
  return ranges.map((range) => ({ ...range, from: change(range.from), to: change(range.to) }))
}

/** In the index, an end becomes a value of the field's type. Milliseconds are taken there for nanoseconds. */
function asIndexed(end: number, { field, integral }: ValueSource): number {
  if (field?.type === 'date_nanos') return end / 1e6
  if (field?.type !== 'scaled_float') return integral ? Math.trunc(end) : narrowNumber(field?.type ?? '', end)
  const factor = Number(scalarText(field.params.scaling_factor as JsonScalar))
  return Math.round(end * factor) / factor
}
