import { expectType } from 'tsd'
import { itemOf, responseOf, shop, type Total, type Value } from '../shop.js'

const months = shop.search().aggs((a) => ({
  months: a
    .dateHistogram('date', { calendar_interval: 'month' })
    .aggs((a) => ({
      sum: a.sum('price'),
      buyers: a.cardinality('type'),
      median: a.percentiles('price', { percents: [50] }),
    }))
    .aggs((a) => ({
      change: a.derivative('sum'),
      daily: a.derivative('median[50.0]', { unit: 'day' }),
      running: a.cumulativeSum('sum', { format: '0' }),
      everyone: a.cumulativeCardinality('buyers'),
      lagged: a.serialDiff('_count', { lag: 2 }),
      moving: a.movingFn('sum', { window: 3, script: 'MovingFunctions.max(values)' }),
      smooth: a.movingAvg('sum'),
      sliding: a.movingPercentiles('median', { window: 3 }),
      share: a.normalize('sum', { method: 'percent_of_sum' }),
      mean: a.bucketScript({ sum: 'sum', count: '_count' }, { script: 'params.sum / params.count' }),
      inOptions: a.bucketScript({ buckets_path: { sum: 'sum' }, script: 'params.sum' }),
      guess: a.inference({ sum: 'sum' }, { model_id: 'model' }),
      some: a.bucketSelector({ sum: 'sum' }, { script: 'params.sum > 0' }),
      best: a.bucketSort({ sort: [{ sum: 'desc' }], size: 3 }),
    })),
}))

const month = itemOf(responseOf(months).aggregations.months.buckets)
expectType<Value | undefined>(month.change)
expectType<{ value: number | null; normalized_value: number | null } | undefined>(month.daily)
expectType<{ value: number; value_as_string: string }>(month.running)
expectType<Total>(month.everyone)
expectType<Total | undefined>(month.lagged)
expectType<Value | undefined>(month.moving)
expectType<Value | undefined>(month.smooth)
expectType<{ values: { '50.0': number | null } } | undefined>(month.sliding)
expectType<Value>(month.share)
expectType<Value | undefined>(month.mean)
expectType<Value | undefined>(month.inOptions)
expectType<string | undefined>(month.guess?.warning)
// @ts-expect-error A selector has no result.
month.some
// @ts-expect-error Nor has a sort.
month.best

const indicator = { doc_count: 2, expectations: [1, 2] }
const { aggregations: found } = responseOf(
  months.aggs((a) => ({
    avg: a.avgBucket('months>sum'),
    min: a.minBucket('months._count'),
    max: a.maxBucket('months>change', { format: '0' }),
    sum: a.sumBucket('months>sum'),
    stats: a.statsBucket('months>sum'),
    extended: a.extendedStatsBucket('months>sum'),
    median: a.percentilesBucket('months>sum', { percents: [50] }),
    correlation: a.bucketCorrelation('months>_count', { function: { count_correlation: { indicator } } }),
    test: a.bucketCountKsTest('months>_count'),
    change: a.changePoint('months>sum'),
  })),
)
expectType<Value>(found.avg)
expectType<{ value: number | null; keys: string[] }>(found.min)
expectType<{ value: number | null; value_as_string?: string; keys: string[] }>(found.max)
expectType<Total>(found.sum)
expectType<{ count: number; min: number | null; max: number | null; avg: number | null; sum: number }>(found.stats)
expectType<number | null>(found.extended.std_deviation)
expectType<{ values: { '50.0': number | null } }>(found.median)
expectType<Value>(found.correlation)
expectType<{ less?: number; greater?: number; two_sided?: number }>(found.test)
expectType<{ p_value: number; change_point: number } | undefined>(found.change.type.spike)

// The buckets that a prediction adds hold nothing else.
const predicted = shop.search().aggs((a) => ({
  bins: a
    .histogram('price', { interval: 1 })
    .aggs((a) => ({ sum: a.sum('price') }))
    .aggs((a) => ({ next: a.movingAvg('sum', { predict: 2 }) })),
}))
expectType<Total | undefined>(itemOf(responseOf(predicted).aggregations.bins.buckets).sum)
