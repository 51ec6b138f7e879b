import { expectType } from 'tsd'
import * as z from 'zod'
import { logs, responseOf, shop, type Total, type Value } from '../shop.js'

const { aggregations: metrics } = responseOf(
  shop.search().aggs((a) => ({
    avg: a.avg('price'),
    min: a.min('cost'),
    max: a.max('date'),
    sum: a.sum('quantity'),
    spelledSum: a.sum('price', { format: '0.0' }),
    scriptedSum: a.sum({ script: 'doc.price.value' }),
    scriptedDate: a.max({ script: 'doc.date.value', value_type: 'date' }),
    inOptions: a.sum({ field: 'paid' }),
    count: a.valueCount('date'),
    distinct: a.cardinality('title.raw'),
    deviation: a.medianAbsoluteDeviation('price'),
    weighted: a.weightedAvg({ value: { field: 'date' }, weight: { field: 'quantity' } }),
    stats: a.stats('price'),
    flags: a.stats('paid'),
    extended: a.extendedStats('price', { sigma: 3 }),
    box: a.boxplot('price'),
    strings: a.stringStats('type', { show_distribution: true }),
    matrix: a.matrixStats({ fields: ['price', 'quantity'] }),
    rate: a.rate({ unit: 'day' }),
    test: a.tTest({ a: { field: 'price', filter: (q) => q.term('paid', true) }, b: { field: 'price' } }),
    bounds: a.geoBounds('at'),
    centroid: a.geoCentroid('at'),
    flatBounds: a.cartesianBounds('spot'),
    flatCentroid: a.cartesianCentroid('spot'),
    route: a.geoLine({ point: { field: 'at' }, sort: { field: 'date' }, include_sort: true }),
    line: a.line({ point: { field: 'at' }, sort: { field: 'date' }, include_sort: true }),
    sets: a.frequentItemSets({ fields: [{ field: 'type' }] }),
    items: a.frequentItems({ fields: [{ field: 'type' }] }),
    scripted: a.scriptedMetric({ map_script: '' }, z.array(z.string())),
    untyped: a.scriptedMetric({ map_script: '' }),
    top: a.topMetrics({ metrics: [{ field: 'price' }, { field: 'type' }], sort: { date: 'desc' } }),
    plugin: a.raw({ plugin: {} }, z.object({ score: z.number() })),
    unchecked: a.raw({ plugin: {} }),
    noted: a.avg('price').meta({ unit: 'eur', steps: [1, 2] }),
  })),
)

expectType<Value>(metrics.avg)
expectType<Value>(metrics.min)
expectType<{ value: number | null; value_as_string?: string }>(metrics.max)
expectType<Total>(metrics.sum)
expectType<{ value: number; value_as_string: string }>(metrics.spelledSum)
expectType<Total>(metrics.scriptedSum)
expectType<{ value: number | null; value_as_string?: string }>(metrics.scriptedDate)
expectType<{ value: number; value_as_string: string }>(metrics.inOptions)
expectType<Total>(metrics.count)
expectType<Total>(metrics.distinct)
expectType<Value>(metrics.deviation)
expectType<Value>(metrics.weighted)
expectType<{ count: number; min: number | null; max: number | null; avg: number | null; sum: number }>(metrics.stats)
expectType<boolean | undefined>(metrics.flags.min_as_string)
expectType<number | null>(metrics.extended.variance_sampling)
expectType<number | null>(metrics.extended.std_deviation_bounds.upper_population)
// @ts-expect-error Nothing spells a plain number.
metrics.extended.variance_as_string
expectType<Record<'min' | 'max' | 'q1' | 'q2' | 'q3' | 'lower' | 'upper', number>>(metrics.box)
expectType<{
  count: number
  min_length: number | null
  max_length: number | null
  avg_length: number | null
  entropy: number
  distribution: Record<string, number> | null
}>(metrics.strings)
expectType<{ price: number; quantity: number } | undefined>(metrics.matrix.fields?.[0]?.covariance)
expectType<Total>(metrics.rate)
expectType<Value>(metrics.test)

type Point = { lat: number; lon: number }
type Spot = { x: number; y: number }
expectType<{ bounds?: { top_left: Point; bottom_right: Point } }>(metrics.bounds)
expectType<{ location?: Point; count: number }>(metrics.centroid)
expectType<{ bounds?: { top_left: Spot; bottom_right: Spot } }>(metrics.flatBounds)
expectType<{ location?: Spot; count: number }>(metrics.flatCentroid)
expectType<{ complete: boolean; sort_values: number[] }>(metrics.route.properties)
expectType<typeof metrics.route>(metrics.line)
expectType<{ key: { type?: (string | number | boolean)[] }; doc_count: number; support: number }[]>(
  metrics.sets.buckets,
)
expectType<typeof metrics.sets>(metrics.items)
expectType<{ value: string[] }>(metrics.scripted)
expectType<{ value: unknown }>(metrics.untyped)
expectType<{ price: number | null; type: string | null } | undefined>(metrics.top.top.at(0)?.metrics)
expectType<{ score: number }>(metrics.plugin)
expectType<Record<string, unknown>>(metrics.unchecked)
expectType<{ value: number | null; meta: { unit: 'eur'; steps: [1, 2] } }>(metrics.noted)
// @ts-expect-error There is no such result.
metrics.mean

// With no mapping, the field may be a date.
const { aggregations: wide } = responseOf(logs.search().aggs((a) => ({ sum: a.sum('any'), stats: a.stats('any') })))
expectType<{ value: number; value_as_string?: string }>(wide.sum)
expectType<string | boolean | undefined>(wide.stats.max_as_string)
