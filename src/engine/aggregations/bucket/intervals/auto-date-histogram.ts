import { DAY } from '../../../../java/time/calendar.js'
import { UTC, type Zone } from '../../../../java/time/zone.js'
import { lowerBound, maskOf, type DocSet } from '../../../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { coreOf } from '../../../query/matchers/core.js'
import type { NumberColumn } from '../../../store/columns.js'
import { UNITS } from '../../../time/calendar-units.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { DEFAULT_LIMIT } from '../../bucket-budget.js'
import { runsInManyBuckets } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import {
  NUMERIC_FAMILIES,
  bindValueSource,
  readValueSource,
  type ValueSource,
  type ValueSourceRequest,
} from '../../value-source.js'
import { collectDroppedToo } from '../dropped-buckets.js'
import { Climber, SCALES, ladder, startingLevel, type AutoBuckets } from './auto-interval.js'
import { describeDateKey } from './date-histogram.js'
import { UNBOUNDED, admittedByPlainQuery, indexShortcut, isSingleValued, type Admitted } from './index-shortcut.js'
import { keyDates, wholeNumbers } from './keying.js'
import { refuseOpenNanosRange } from './open-range.js'
import { Placements } from './placements.js'
import { checkLaterSegments } from './whole-segments.js'
import { checkErrorBounds, checkJoinedBucket, checkReducedAgain, checkRepeatedDocuments } from './safe-children.js'
import { emptyBucketAfter } from './series.js'
import { ValueGrid } from './value-grid.js'

interface AutoRequest {
  readonly source: ValueSourceRequest
  readonly target: number
  readonly scales: typeof SCALES
}

/** The buckets of each group, numbered through from `first`, and the documents in them. */
interface Placed {
  readonly plans: readonly (AutoBuckets & { readonly first: number; readonly joined: Set<number> | undefined })[]
  readonly placements: Placements
  readonly bucketCount: number
}

export const AUTO_DATE_HISTOGRAM: Kind = {
  parse: (input, name) =>
    readOptions(input, 'auto_date_histogram', 'declared', (options): Aggregation => {
      const request: AutoRequest = {
        source: readValueSource(options, { timeZone: true }),
        target: options.get('buckets', (count) => readTarget(count, name)) ?? 10,
        scales: options.get('minimum_interval', readMinimumInterval) ?? SCALES,
      }
      return { shape: 'multi', series: { minDocCount: 0 }, bind: (scope) => bindAutoDateHistogram(request, scope) }
    }),
}

function readTarget(input: Input, name: string): number {
  if (input.int() > 0) return input.int()
  throw illegalArgument(`buckets must be greater than 0 for [${name}]`, input.path)
}

function readMinimumInterval(input: Input): typeof SCALES {
  if (input.value === null) return SCALES
  const names = SCALES.map(({ unit }) => unit.name)
  if (names.includes(input.string())) return SCALES.slice(names.indexOf(input.string()))
  throw illegalArgument(`minimum_interval must be one of [${names.join(', ')}]`, input.path)
}

function bindAutoDateHistogram({ target, scales, ...request }: AutoRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, { accepts: NUMERIC_FAMILIES, otherwise: 'date' })
  refuseOpenNanosRange(source, scope)
  const { timeZone } = request.source
  const { format } = source
  if (scales.length === 1 && scope.flavor === 'opensearch') {
    throw new ServerError('no_such_element_exception', 'OpenSearch fails on [minimum_interval: year]', {
      status: 500,
      path: scope.node.path,
    })
  }
  const longestRun = Math.max(...scales.slice(0, -1).flatMap(({ runs }) => runs), 1)
  // A server goes by the default of `search.max_buckets` here, whatever is set.
  const ceiling = Math.floor(DEFAULT_LIMIT[scope.flavor] / longestRun)
  if (target > ceiling) throw illegalArgument(`buckets must be less than ${ceiling}`, scope.node.path)
  const zone = timeZone === undefined ? UTC : zoneNamed(timeZone)
  const rungs = ladder(scales, zone, target)
  const core = coreOf(scope.query.matcher)
  const isUtc = zone.fixedOffset === 0
  const readsBoundsFirst =
    isUtc && source.field !== undefined && admittedByPlainQuery(source.field, scope) !== undefined
  const children = scope.bindChildren()
  checkReducedAgain(scope)
  const mayTakeShortcut =
    scope.flavor === 'opensearch' && isUtc && !scope.parent && !readsBoundsFirst && scope.corpus.parts.length === 1

  function place(groups: Groups, column: NumberColumn, start: number): Placed {
    const placements = new Placements(groups.docs.length)
    const hasRepeats = !isSingleValued(column)
    if (hasRepeats && scope.corpus.parts.length > 1) {
      const what = '[auto_date_histogram] over several indices where a document has several dates'
      throw unsupported(`${what}, which each index counts by an interval of its own`, scope.node.path)
    }
    let bucketCount = 0
    const plans = Array.from({ length: groups.count }, (_, group) => {
      const climber = new Climber(rungs, start, runsInManyBuckets(scope), hasRepeats)
      const { items: docs, codes: positions } = meetDates(groups.docsOf(group), column, climber)
      const { codes, keys: units } = keyDates(column, positions, climber.rung.rounding)
      const plan = { ...climber.settle(target, scope), first: bucketCount }
      const bucketOf = Int32Array.from(units, (unit) => plan.first + bucketHolding(unit, plan))
      for (let i = 0; i < docs.length; i++) placements.add(docs[i], bucketOf[codes[i]])
      bucketCount += plan.keys.length
      return { ...plan, joined: children.isEmpty ? undefined : joinedBuckets(codes, bucketOf) }
    })
    return { plans, placements, bucketCount }
  }

  return (groups) => {
    const column = wholeNumbers(source.numbers(groups), source.integral)
    const admitted = readsBoundsFirst && indexShortcut(request.source, source, groups, scope)
    const start = admitted ? startingLevel(rungs, widestSpan(source, groups, admitted)) : 0
    const { plans, placements, bucketCount } = place(groups, column, start)
    if (mayTakeShortcut && !core.termKey && groups.docs.length === scope.corpus.docCount) {
      const other = place(groups, column, startingLevel(rungs, spanWithin(column, UNBOUNDED)))
      if (
        other.placements.items.length !== placements.items.length ||
        other.plans[0].keys.join() !== plans[0].keys.join()
      ) {
        const what =
          'this [auto_date_histogram] under a query that matches every document, which OpenSearch may take for none'
        throw unsupported(`${what}; leave the query out`, scope.node.path)
      }
    }
    if (mayTakeShortcut) checkLaterSegments(groups, column, scope)
    if (zone.fixedOffset === undefined) checkRepeatedDays(groups, column, plans, zone, scope)
    const level = groups.regroup(bucketCount, placements.items, placements.codes)
    checkRepeatedDocuments(level, scope)
    const resultsOf = collectDroppedToo(() => children.collect(level), scope)
    const isInOrder = (docs: DocSet): boolean =>
      scope.corpus.parts.length === 1 &&
      docs.every((doc, at) => {
        const { starts, values } = column
        return starts[doc + 1] - starts[doc] === 1 && (at === 0 || values[starts[docs[at - 1]]] <= values[starts[doc]])
      })
    let gapResults: typeof resultsOf | undefined
    return (group): MultiBucketResult => {
      const { keys, first, rung, run, joined } = plans[group]
      scope.reserveBuckets(keys.length)
      const buckets = keys.map((key, at): Bucket => {
        const docCount = level.docCount(first + at)
        const results = docCount > 0 ? resultsOf(first + at) : (gapResults ??= children.collect(groups.filler()))(0)
        checkErrorBounds(results, run > 1, scope)
        if (joined?.has(first + at)) checkJoinedBucket(results, scope, isInOrder(level.docsOf(first + at)))
        return { key, ...describeDateKey(key, format), docCount, results }
      })
      return {
        shape: 'multi',
        type: 'auto_date_histogram',
        buckets,
        format,
        bucketAfter: emptyBucketAfter({
          next: (key) => rung.rounding.next(key),
          describe: (key) => describeDateKey(key, format),
        }),
        members: { interval: `${run}${rung.letter}` },
      }
    }
  }
}

function bucketHolding(unit: number, { keys, rung }: AutoBuckets): number {
  return Math.max(lowerBound(keys, rung.rounding.round(unit) + 1) - 1, 0)
}

/** The buckets in which more than one unit holds documents. */
function joinedBuckets(unitCodes: Int32Array, bucketOf: Int32Array): Set<number> {
  const isOccupied = maskOf(unitCodes, bucketOf.length)
  const buckets = bucketOf.filter((_, unit) => isOccupied[unit])
  return new Set(buckets.filter((bucket, at) => bucket === buckets[at - 1]))
}

/** Each index starts from the span of its own values, and the coarsest unit then holds for all. */
function widestSpan({ readings }: ValueSource, groups: Groups, admitted: Admitted): number {
  const columns = readings
    .filter(({ mapped }) => mapped)
    .map(({ column, integral }) => wholeNumbers(column(groups) as NumberColumn, integral))
  return Math.max(...columns.map((column) => spanWithin(column, admitted)))
}

/** A server rounds a date several times over, and where clocks go back across midnight that can end on either day. */
function checkRepeatedDays(
  groups: Groups,
  column: NumberColumn,
  plans: readonly AutoBuckets[],
  zone: Zone,
  { node }: Scope,
): void {
  const dayAt = (instant: number): number => Math.floor((instant + zone.offsetAt(instant)) / DAY)
  const { positions, owners } = groups.occurrences(column)
  positions.forEach((position, at) => {
    const date = column.values[position]
    const before = zone.offsetAt(date - 2 * UNITS.hour.millis)
    if (before <= zone.offsetAt(date) || plans[owners[at]].rung.roughMillis < DAY) return
    if (Math.floor((date + before) / DAY) > dayAt(date))
      throw unsupported('[auto_date_histogram] of a date in the hour after clocks went back across midnight', node.path)
  })
}

/** How far apart the stored values lie that a query admits, in the field's own resolution. */
function spanWithin(column: NumberColumn, { from, to }: Admitted): number {
  const [min, max] = ValueGrid.of(column).extent
  return (Math.min(max, to) - Math.max(min, from)) * (column.nanos ? 1e6 : 1)
}

/**
 * Lists the documents of a group with the positions of the dates that count. A server counts a document once in each unit
 * of the size that it has reached by then, and adds those counts up as it joins units, so a bucket may hold it twice.
 */
function meetDates(docs: DocSet, { starts, values }: NumberColumn, climber: Climber): Placements {
  const counted = new Placements(docs.length)
  for (let i = 0; i < docs.length; i++) {
    const [start, end] = [starts[docs[i]], starts[docs[i] + 1]]
    for (let position = start, previous = NaN; position < end; position++) {
      const key = end - start > 1 ? climber.rung.rounding.round(values[position]) : 0
      if (key === previous) continue
      previous = key
      counted.add(docs[i], position)
      climber.add(values[position])
    }
  }
  return counted
}
