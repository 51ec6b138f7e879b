import { isJsonNumber, scalarText } from '../../../../json/json.js'
import { castToLong } from '../../../formats/formats.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource } from '../../value-source.js'
import type { ValueSource, ValueSourceRequest } from '../../value-source.js'
import { numbersOrBars, refuseChildrenOfBars } from './placements.js'
import { collectRanges, compareSpans, describeSpan, requireRanges, tallySpans } from './range-buckets.js'

/** An end that is text goes through the format. */
export interface RequestedRange {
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
  const narrow = kind === 'range' ? narrowing(source, scope) : (end: number) => end
  const ranges = request.ranges
    .map(({ key, from = -Infinity, to = Infinity }) => {
      const shown = { from: resolve(from), to: resolve(to) }
      return { from: narrow(shown.from), to: narrow(shown.to), bucket: describeSpan(shown, key, format) }
    })
    .sort(compareSpans)
  requireRanges(ranges, scope)
  const children = scope.bindChildren()
  refuseChildrenOfBars(source, children, scope)
  return collectRanges(
    {
      type: kind,
      keyed: request.keyed,
      mapped,
      buckets: ranges.map(({ bucket }) => bucket),
      tally(level) {
        const { groups, column } = numbersOrBars(level, source.column(level))
        return tallySpans(groups, groups.occurrences(column), column.values, ranges)
      },
    },
    children,
    scope,
  )
}

/** Elasticsearch rounds an end as it rounded the field's values, so that a `float` of 2.3 is not below 2.3. */
function narrowing({ field }: ValueSource, { flavor }: Scope): (end: number) => number {
  return flavor === 'elasticsearch' && field?.type === 'float' ? Math.fround : (end) => end
}
