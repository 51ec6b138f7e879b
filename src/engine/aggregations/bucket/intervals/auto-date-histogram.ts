import { UTC } from '../../../../java/time/zone.js'
import { lowerBound, type DocSet } from '../../../doc-set.js'
import { illegalArgument } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { NumberColumn } from '../../../store/columns.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { NUMERIC_FAMILIES, bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { Climber, SCALES, ladder, type Rung } from './auto-interval.js'
import { describeDateKey } from './date-histogram.js'
import { wholeNumbers } from './keying.js'
import { Placements } from './placements.js'

const MAX_UNITS = 1_000_000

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
  const longestRun = Math.max(...scales.slice(0, -1).flatMap(({ runs }) => runs), 1)
  const ceiling = Math.floor(scope.maxBuckets / longestRun)
  if (target > ceiling) throw illegalArgument(`buckets must be less than ${ceiling}`, scope.node.path)
  const rungs = ladder(scales, timeZone === undefined ? UTC : zoneNamed(timeZone), target)
  const children = scope.bindChildren()
  return (groups) => {
    const column = wholeNumbers(source.numbers(groups), source.integral)
    const placements = new Placements(groups.docs.length)
    let bucketCount = 0
    const plans = Array.from({ length: groups.count }, (_, group) => {
      const first = bucketCount
      const plan = placeDates(groups.docsOf(group), column, rungs, target, scope, (doc, bucket) =>
        placements.add(doc, first + bucket, 0),
      )
      bucketCount += plan.keys.length
      return { ...plan, first }
    })
    const level = groups.regroup(bucketCount, placements.entries.docs, placements.entries.owners)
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

/**
 * Chooses the buckets of one group and places its documents. A server counts a document once in each unit of the size
 * that it has reached on meeting it, and adds those counts up as it joins units, so one bucket may hold a document twice.
 */
function placeDates(
  docs: DocSet,
  { starts, values }: NumberColumn,
  rungs: readonly Rung[],
  target: number,
  scope: Scope,
  place: (doc: number, bucket: number) => void,
): { keys: number[]; rung: Rung; run: number } {
  const climber = new Climber(rungs)
  const counted = new Placements(docs.length)
  for (let i = 0; i < docs.length; i++) {
    const [start, end] = [starts[docs[i]], starts[docs[i] + 1]]
    for (let position = start, previous = NaN; position < end; position++) {
      if (end - start > 1 && rungs[climber.level].rounding.round(values[position]) === previous) continue
      counted.add(docs[i], 0, position)
      climber.add(values[position])
      if (end - start > 1) previous = rungs[climber.level].rounding.round(values[position])
    }
  }
  if (counted.size === 0) return { keys: [], rung: rungs[0], run: 1 }
  const { rung, keys: units } = climber.settle((count) => count > MAX_UNITS && scope.reserveBuckets(Infinity))
  const run = rung.runs.find((length) => Math.ceil(units.length / length) <= target) ?? 1
  const keys = units.filter((_, unit) => unit % run === 0)
  const { docs: placed, codes: positions } = counted.entries
  for (let i = 0; i < placed.length; i++) place(placed[i], lowerBound(keys, values[positions[i]] + 1) - 1)
  return { keys, rung, run }
}
