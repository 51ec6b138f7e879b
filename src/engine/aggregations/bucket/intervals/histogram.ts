import { doubleText } from '../../../../java/number-text.js'
import { wireDouble } from '../../../../json/json.js'
import { illegalArgument, unsupported } from '../../../errors.js'
import { doubleLabel } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { findNode } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import type { Bucket } from '../../results.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource } from '../../value-source.js'
import type { ValueSource, ValueSourceRequest } from '../../value-source.js'
import { keyNumbers } from './keying.js'
import { numbersOrBars, refuseChildrenOfBars, slotsOfCodes } from './placements.js'
import { requireRangeType, tallyRanges, type Cover } from './range-field-keys.js'
import { bindSeries, readSeries, type Axis, type SeriesRequest, type Tallied } from './series.js'

interface Bounds {
  readonly min?: number
  readonly max?: number
}

interface HistogramRequest extends SeriesRequest {
  readonly source: ValueSourceRequest
  readonly interval: number
  readonly offset: number
  readonly extendedBounds: Bounds
  readonly hardBounds: Bounds
}

export const HISTOGRAM: Kind = {
  parse: (input, name) =>
    readOptions(input, 'histogram', 'declared', (options): Aggregation => {
      const request: HistogramRequest = {
        ...readSeries(options),
        source: readValueSource(options),
        interval: options.get('interval', (interval) => readInterval(interval, `histogram aggregation [${name}]`)) ?? 0,
        offset: options.double('offset') ?? 0,
        extendedBounds: options.get('extended_bounds', readBounds) ?? {},
        hardBounds: options.get('hard_bounds', readBounds) ?? {},
      }
      return { shape: 'multi', series: request, bind: (scope) => bindHistogram(request, scope) }
    }),
}

export function readInterval(input: Input, owner: string): number {
  const interval = input.double()
  if (interval <= 0) throw illegalArgument(`[interval] must be >0 for ${owner}`, input.path)
  return interval
}

function readBounds(input: Input): Bounds {
  const readBound = (bound: Input): number | undefined => {
    if (bound.value === null) return undefined
    if (Number.isFinite(bound.double())) return bound.double()
    throw illegalArgument(`${bound.path.at(-1)} bound must be finite, got: ${bound.double()}`, bound.path)
  }
  const { min, max } = readOptions(input, 'double_bounds', 'declared', (options) => ({
    min: options.get('min', readBound),
    max: options.get('max', readBound),
  }))
  if (min !== undefined && max !== undefined && max < min) {
    throw illegalArgument(
      `max bound [${doubleText(max)}] must be greater than min bound [${doubleText(min)}]`,
      input.path,
    )
  }
  return { min, max }
}

export function requireInsideHardBounds(
  extended: Bounds,
  hard: Bounds,
  show: (bounds: Bounds) => string,
  { node }: Scope,
): void {
  if ((extended.min ?? NaN) < (hard.min ?? NaN) || (extended.max ?? NaN) > (hard.max ?? NaN)) {
    throw illegalArgument(
      `Extended bounds have to be inside hard bounds, hard bounds: [${show(hard)}], extended bounds: [${show(extended)}]`,
      node.path,
    )
  }
}

function bindHistogram(request: HistogramRequest, scope: Scope): Collector {
  const { interval, offset, extendedBounds, hardBounds } = request
  const source = bindValueSource(request.source, scope, {
    accepts: [...NUMERIC_FAMILIES, 'range', 'histogram'],
    otherwise: 'number',
  })
  const show = ({ min, max }: Bounds): string =>
    [min, max].map((end) => (end === undefined ? '' : doubleText(end))).join('--')
  requireInsideHardBounds(extendedBounds, hardBounds, show, scope)
  requireRangeType(source, ['integer_range', 'long_range', 'float_range', 'double_range', 'date_range'], scope)
  if (interval <= 0) throw illegalArgument(`interval must be positive, got: ${doubleText(interval)}`, scope.node.path)
  const children = scope.bindChildren()
  refuseChildrenOfBars(source, children, scope)
  const round = (value: number): number => Math.floor((value - offset) / interval) * interval + offset
  const axis: Axis = {
    type: 'histogram',
    format: source.format,
    extension: {
      first: extendedBounds.min === undefined ? undefined : round(extendedBounds.min),
      last: extendedBounds.max,
    },
    tally: (groups) => tallyValues(groups, source, request, scope),
    admits(key) {
      // The servers hold the key against the bounds before they add the offset to it.
      const bare = Math.round((key - offset) / interval) * interval
      return source.family === 'range' || !(bare < (hardBounds.min ?? NaN) || bare > (hardBounds.max ?? NaN))
    },
    next: (key) => round(key + interval + interval / 2),
    describe: (key) => describeKey(key, source.format),
  }
  return bindSeries(request, axis, children, scope)
}

function describeKey(key: number, format: ValueFormat): Pick<Bucket, 'label' | 'members'> {
  const label = doubleLabel(format, key)
  return {
    label,
    members: format.kind === 'raw' ? { key: wireDouble(key) } : { key_as_string: label, key: wireDouble(key) },
  }
}

/** A server gives -0 a bucket of its own, and later joins that to the bucket of 0. */
function checkSignedZeros({ values }: NumberColumn, positions: Int32Array, { node }: Scope): void {
  const cutting = findNode(node.children, ({ body }) => body.shardSize !== undefined)
  if (cutting && positions.some((position) => Object.is(values[position], -0)))
    throw unsupported(`[${cutting.kind}] under a [histogram] of values among which is -0`, node.path)
}

function tallyValues(level: Groups, source: ValueSource, request: HistogramRequest, scope: Scope): Tallied {
  const stored = source.column(level)
  if (stored.kind === 'ranges') return tallyRanges(level, stored, coverOf(request), scope)
  const { groups, column } = numbersOrBars(level, stored)
  const occurrences = groups.occurrences(column)
  if (request.source.script) checkSignedZeros(column, occurrences.positions, scope)
  const keying = keyNumbers(column, occurrences.positions, request.interval, request.offset)
  return { keys: keying.keys, tally: slotsOfCodes(groups, occurrences, keying) }
}

function coverOf({ interval, offset, hardBounds: { min = -Infinity, max = Infinity } }: HistogramRequest): Cover {
  const firstStep = (from: number): number => Math.floor((Math.max(from, min) - offset) / interval)
  const count = (from: number, to: number): number =>
    Math.floor((Math.min(to, max) - offset) / interval) - firstStep(from) + 1
  return {
    count,
    keys: (from, to) =>
      Array.from({ length: count(from, to) }, (_, step) => (firstStep(from) + step) * interval + offset),
  }
}
