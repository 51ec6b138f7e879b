import { UTC } from '../../../../java/time/zone.js'
import { lowerBound, type DocSet } from '../../../doc-set.js'
import { ServerError, illegalArgument } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { EVERYTHING } from '../../../query/matchers/simple.js'
import type { NumberColumn } from '../../../store/columns.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { Climber, SCALES, ladder, startingLevel } from './auto-interval.js'
import { describeDateKey } from './date-histogram.js'
import { indexShortcut } from './index-shortcut.js'
import { extentOf, keyDates, wholeNumbers } from './keying.js'
import { Placements } from './placements.js'

interface AutoRequest {
  readonly source: ValueSourceRequest
  readonly target: number
  readonly scales: typeof SCALES
}

export const AUTO_DATE_HISTOGRAM: Kind = {
  parse: (input) =>
    readOptions(input, 'auto_date_histogram', 'declared', (options): Aggregation => {
      const request: AutoRequest = {
        source: readValueSource(options, { timeZone: true }),
        target: options.int('buckets', { min: 1 }) ?? 10,
        scales: options.get('minimum_interval', readMinimumInterval) ?? SCALES,
      }
      return { shape: 'multi', series: { minDocCount: 0 }, bind: (scope) => bindAutoDateHistogram(request, scope) }
    }),
}

function readMinimumInterval(input: Input): typeof SCALES {
  if (input.value === null) return SCALES
  const names = SCALES.map(({ unit }) => unit.name)
  if (names.includes(input.string())) return SCALES.slice(names.indexOf(input.string()))
  throw illegalArgument(`minimum_interval must be one of [${names.join(', ')}]`, input.path)
}

function bindAutoDateHistogram({ target, scales, ...request }: AutoRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, { accepts: NUMERIC_FAMILIES, otherwise: 'date' })
  const { timeZone } = request.source
  const { format } = source
  if (scales.length === 1 && scope.flavor === 'opensearch') {
    throw new ServerError('no_such_element_exception', 'OpenSearch fails on [minimum_interval: year]', {
      status: 500,
      path: scope.node.path,
    })
  }
  const longestRun = Math.max(...scales.slice(0, -1).flatMap(({ runs }) => runs), 1)
  const ceiling = Math.floor(scope.maxBuckets / longestRun)
  if (target > ceiling) throw illegalArgument(`buckets must be less than ${ceiling}`, scope.node.path)
  const zone = timeZone === undefined ? UTC : zoneNamed(timeZone)
  const rungs = ladder(scales, zone, target)
  const readsBoundsFirst =
    zone.fixedOffset === 0 &&
    (scope.query.matcher === EVERYTHING || scope.query.matcher.span?.field === source.field?.name)
  const children = scope.bindChildren()
  return (groups) => {
    const column = wholeNumbers(source.numbers(groups), source.integral)
    const admitted = readsBoundsFirst && indexShortcut(request.source, source, groups, scope)
    const start = admitted ? startingLevel(rungs, spanWithin(column, admitted)) : 0
    const placements = new Placements(groups.docs.length)
    let bucketCount = 0
    const plans = Array.from({ length: groups.count }, (_, group) => {
      const climber = new Climber(rungs, start)
      const counted = meetDates(groups.docsOf(group), column, climber)
      const plan = { ...climber.settle(target, scope), first: bucketCount }
      const { items: docs, codes: positions } = counted
      const { codes, keys: units } = keyDates(column, positions, plan.rung.rounding)
      const bucketOf = Int32Array.from(units, (unit) => plan.first + lowerBound(plan.keys, unit + 1) - 1)
      for (let i = 0; i < docs.length; i++) placements.add(docs[i], bucketOf[codes[i]])
      bucketCount += plan.keys.length
      return plan
    })
    const level = groups.regroup(bucketCount, placements.items, placements.codes)
    const resultsOf = children.collect(level)
    let gapResults: typeof resultsOf | undefined
    return (group): MultiBucketResult => {
      const { keys, first, rung, run } = plans[group]
      scope.reserveBuckets(keys.length)
      const buckets = keys.map((key, at): Bucket => {
        const docCount = level.docCount(first + at)
        const results = docCount > 0 ? resultsOf(first + at) : (gapResults ??= children.collect(groups.filler()))(0)
        return { key, ...describeDateKey(key, format), docCount, results }
      })
      const bucketAfter = (bucket: Bucket): Bucket => {
        const key = rung.rounding.next(Number(bucket.key))
        return { key, ...describeDateKey(key, format), docCount: 0, results: new Map() }
      }
      return {
        shape: 'multi',
        type: 'auto_date_histogram',
        buckets,
        format,
        bucketAfter,
        members: { interval: `${run}${rung.letter}` },
      }
    }
  }
}

/** How far apart the stored values lie that a query admits, in the field's own resolution. */
function spanWithin({ values, nanos }: NumberColumn, { from, to }: { from: number; to: number }): number {
  const [min, max] = extentOf(values)
  return (Math.min(max, to) - Math.max(min, from)) * (nanos ? 1e6 : 1)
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
