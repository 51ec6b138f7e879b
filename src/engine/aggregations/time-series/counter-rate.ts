import { unsupported } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import type { NumberColumn } from '../../store/columns.js'
import { SERIES_ID, TIMESTAMP } from '../../store/modes/mode-settings.js'
import { UNITS, averageMillis, type CalendarUnit } from '../../time/calendar-units.js'
import type { Collector, Scope } from '../aggregation.js'
import { SingleValue } from '../metric/single-value.js'
import { bindValueSource, type ValueSource } from '../value-source.js'

interface Sample {
  readonly index: number
  readonly series: number
  readonly time: number
  readonly value: number
}

type Refusal = (what: string) => Error

const TERM_KINDS = /^(multi_|significant_)?terms$|^significant_text$/

/** How fast a counter grew between the first and the last sample of a bucket. */
export function bindCounterRate(source: ValueSource, unit: CalendarUnit | undefined, scope: Scope): Collector {
  const { path } = scope.node
  const refusal: Refusal = (what) => unsupported(`[rate] on a counter ${what}`, path)
  const clock = bindValueSource({ path, field: TIMESTAMP }, scope, { accepts: ['date'], otherwise: 'date' })
  const series = bindValueSource({ path, field: SERIES_ID }, scope, { accepts: ['keyword'], otherwise: 'keyword' })
  const above = kindsAbove(scope)
  if (!above.includes('time_series')) throw refusal('outside a [time_series] aggregation')
  if (above.some((kind) => TERM_KINDS.test(kind))) throw refusal('below buckets of terms')
  if (clock.readings.some(({ field }) => field?.type === 'date_nanos')) throw refusal('with times in nanoseconds')
  const seconds = averageMillis(unit ?? UNITS.second) / 1000
  return (groups) => {
    const [times, counts, ids] = [clock.numbers(groups), source.numbers(groups), series.terms(groups)]
    const sampleOf = (doc: number): Sample => {
      if (counts.starts[doc] === counts.starts[doc + 1]) throw refusal('that some documents lack')
      const [time, value] = [highest(times, doc), highest(counts, doc)]
      return { index: scope.corpus.partOf(doc).base, series: ids.ordinals[ids.starts[doc]], time, value }
    }
    const runs = Array.from({ length: groups.count }, (_, group) =>
      Array.from(groups.docsOf(group), sampleOf).sort(inOrder),
    )
    if (interleave(runs)) throw refusal('in buckets that overlap in time')
    return (group) =>
      new SingleValue('rate_with_resets', growthPerMilli(runs[group], refusal) * 1000 * seconds, RAW_FORMAT, true)
  }
}

const kindsAbove = ({ parent }: Scope): string[] => (parent ? [parent.node.kind, ...kindsAbove(parent)] : [])

const highest = ({ starts, values }: NumberColumn, doc: number): number => values[starts[doc + 1] - 1]

const inOrder = (left: Sample, right: Sample): number => left.series - right.series || left.time - right.time

/** A server follows one bucket at a time, and forgets one that it leaves and comes back to. */
function interleave(runs: readonly Sample[][]): boolean {
  const sorted = runs.filter(({ length }) => length > 0).sort(([left], [right]) => inOrder(left, right))
  return sorted.some(([first], at) => at > 0 && inOrder(sorted[at - 1].at(-1) ?? first, first) >= 0)
}

/** After a reset a counter starts again from 0, so all that it held before counts as growth. */
function growthPerMilli(samples: readonly Sample[], refusal: Refusal): number {
  const [first, last] = [samples.at(0), samples.at(-1)]
  if (!first || !last) return NaN
  const beforeResets = samples.filter(({ value }, at) => value > samples[at + 1]?.value)
  if (beforeResets.length > 0 && samples.some(({ index }) => index !== first.index))
    throw refusal('that is reset, in a bucket of several indices')
  const lost = beforeResets.reduce((sum, { value }) => sum + value, 0)
  return (last.value - first.value + lost) / (last.time - first.time)
}
