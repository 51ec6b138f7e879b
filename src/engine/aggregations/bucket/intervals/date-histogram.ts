import { SpelledNumber, isJsonNumber } from '../../../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Rounding } from '../../../time/rounding.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Bucket } from '../../results.js'
import { bindValueSource, readValueSource, type ValueSource, type ValueSourceRequest } from '../../value-source.js'
import { bindRounding, readDateInterval, type DateIntervalRequest, type DatedAggregation } from './date-interval.js'
import { requireInsideHardBounds } from './histogram.js'
import { indexShortcut } from './index-shortcut.js'
import { keyDates, wholeNumbers } from './keying.js'
import { listsOneDate } from './listed-dates.js'
import { refuseOpenNanosRange } from './open-range.js'
import { slotsOfCodes } from './placements.js'
import { requireRangeType, tallyRanges, type Cover } from './range-field-keys.js'
import { bindSeries, readSeries, type Axis, type SeriesRequest, type Tallied } from './series.js'

interface Bounds<Bound> {
  readonly min?: Bound
  readonly max?: Bound
}

interface DateHistogramRequest extends SeriesRequest, DateIntervalRequest {
  readonly source: ValueSourceRequest
  /** A number is epoch milliseconds, whatever the format. */
  readonly extendedBounds: Bounds<number | string>
  readonly hardBounds: Bounds<number | string> | undefined
}

export const DATE_HISTOGRAM: Kind = {
  parse: (input) =>
    readOptions(input, 'date_histogram', 'declared', (options): DatedAggregation => {
      const source = readValueSource(options, { timeZone: true })
      const request: DateHistogramRequest = {
        ...readSeries(options),
        ...readDateInterval(options, source),
        source,
        extendedBounds: options.get('extended_bounds', readBounds) ?? {},
        hardBounds: options.get('hard_bounds', readBounds),
      }
      return {
        shape: 'multi',
        series: request,
        dateIntervals: [request],
        hasOneBucket: listsOneDate,
        bind: (scope) => bindDateHistogram(request, scope),
      }
    }),
}

function readBounds(input: Input): Bounds<number | string> {
  const readBound = (bound: Input): number | string | undefined => {
    if (bound.value === null) return undefined
    if (!isJsonNumber(bound.value)) return bound.string()
    if (!(bound.value instanceof SpelledNumber) && Number.isInteger(bound.double())) return Number(bound.long())
    throw illegalArgument(`A bound must be whole milliseconds, but is [${bound.double()}]`, bound.path)
  }
  return readOptions(input, 'bounds', 'declared', (options) => ({
    min: options.get('min', readBound),
    max: options.get('max', readBound),
  }))
}

/** Bounds are rounded down to a bucket's start, as though there were no offset. */
function bindBounds(
  bounds: Bounds<number | string>,
  name: string,
  format: ValueFormat,
  rounding: Rounding,
  scope: Scope,
): Bounds<number> {
  const { now } = scope.corpus.environment
  const [min, max] = [bounds.min, bounds.max].map((bound) =>
    typeof bound === 'string' ? Number(format.parseLong(bound, { now })) : bound,
  )
  if (min !== undefined && max !== undefined && min > max) {
    throw illegalArgument(
      `[${name}.min][${min}] cannot be greater than [${name}.max][${max}] for histogram aggregation [${scope.node.name}]`,
      scope.node.path,
    )
  }
  const round = (bound: number | undefined): number | undefined =>
    bound === undefined ? undefined : rounding.round(bound + rounding.offset) - rounding.offset
  return { min: round(min), max: round(max) }
}

function bindDateHistogram(request: DateHistogramRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, {
    accepts: scope.flavor === 'opensearch' ? ['date', 'number', 'boolean', 'range'] : ['date', 'number', 'range'],
    otherwise: 'date',
  })
  refuseOpenNanosRange(source, scope)
  const { format } = source
  const rounding = bindRounding(request)
  const extended = bindBounds(request.extendedBounds, 'extended_bounds', format, rounding, scope)
  const hard = bindBounds(request.hardBounds ?? {}, 'hard_bounds', format, rounding, scope)
  const show = (bounds: Bounds<number>): string => {
    const { min = '', max = '' } = (bounds === hard ? request.hardBounds : request.extendedBounds) ?? {}
    return `${min}--${max}`
  }
  requireInsideHardBounds(extended, hard, show, scope)
  requireRangeType(source, ['date_range'], scope)
  const [first, last] = [extended.min, extended.max].map((bound) =>
    bound === undefined ? bound : bound + request.offset,
  )
  const isExtended = request.minDocCount === 0 && first !== undefined && last !== undefined
  const isOffsetTwice = scope.flavor === 'opensearch' && request.offset !== 0 && isExtended
  const axis: Axis = {
    type: 'date_histogram',
    format,
    extension: { first, last },
    tally(groups) {
      if (groups.origin.filler && isOffsetTwice)
        throw unsupported(
          '[offset] with [extended_bounds] in an empty bucket, where OpenSearch applies it twice',
          scope.node.path,
        )
      if (request.hardBounds && (hard.min === undefined || hard.max === undefined))
        refuseOpenBounds(request, source, groups, scope)
      return tallyDates(groups, source, rounding, hard, scope)
    },
    admits: (key) => source.family === 'range' || (key >= (hard.min ?? -Infinity) && key < (hard.max ?? Infinity)),
    next: (key) => rounding.next(key),
    describe: (key) => describeDateKey(key, format),
  }
  return bindSeries(request, axis, scope.bindChildren(), scope)
}

/** OpenSearch's shortcut for dates in UTC fails on hard bounds that lack an end. */
function refuseOpenBounds(
  { source: request, timeZone }: DateHistogramRequest,
  source: ValueSource,
  groups: Groups,
  scope: Scope,
): void {
  const isUtc = timeZone === undefined || zoneNamed(timeZone).fixedOffset === 0
  if (!isUtc || source.family !== 'date' || groups.docs.length === 0 || !indexShortcut(request, source, groups, scope))
    return
  throw new ServerError('null_pointer_exception', 'OpenSearch needs both [min] and [max] in these [hard_bounds]', {
    status: 500,
    path: request.path,
  })
}

export function describeDateKey(key: number, format: ValueFormat): Pick<Bucket, 'label' | 'members'> {
  const label = String(format.long(key))
  return { label, members: format.kind === 'raw' ? { key } : { key_as_string: label, key } }
}

function tallyDates(
  groups: Groups,
  source: ValueSource,
  rounding: Rounding,
  hard: Bounds<number>,
  scope: Scope,
): Tallied {
  const stored = source.column(groups)
  if (stored.kind === 'ranges') return tallyRanges(groups, stored, coverOf(rounding, hard), scope)
  const column = wholeNumbers(source.numbers(groups), source.integral)
  const occurrences = groups.occurrences(column)
  const keying = keyDates(column, occurrences.positions, rounding)
  return { keys: keying.keys, tally: slotsOfCodes(groups, occurrences, keying) }
}

function coverOf(rounding: Rounding, { min = -Infinity, max = Infinity }: Bounds<number>): Cover {
  return {
    count: (from, to) => Math.ceil((Math.min(to, max) - Math.max(from, min)) / rounding.length) + 1,
    *keys(from, to) {
      const last = rounding.round(Math.min(to, max))
      for (let key = rounding.round(Math.max(from, min)); key <= last; key = rounding.next(key)) yield key
    },
  }
}
