import { illegalArgument, unsupported } from '../../errors.js'
import { readOptions } from '../../options.js'
import { movingFunctionScript } from '../../scripting/bucket-scripts.js'
import { parseScript } from '../../scripting/script.js'
import type { Kind } from '../aggregation.js'
import { numberWhere } from '../metric/bounded-input.js'
import { PercentilesResult } from '../metric/percentiles-result.js'
import { ExponentialSketch } from '../metric/sketches/exponential-sketch.js'
import { HdrHistogram } from '../metric/sketches/hdr-histogram.js'
import { TDigest } from '../metric/sketches/t-digest.js'
import { bucketValues, reachedResult } from './bucket-value.js'
import { parentPipeline, simpleValue } from './parent-pipeline.js'
import { readFormat, readGapPolicy, required } from './pipeline-options.js'

const readWindow = numberWhere(
  'int',
  (window) => window > 0,
  () => '[window] must be a positive, non-zero integer.',
)

export const MOVING_FN: Kind = {
  parse: (input, name) =>
    readOptions(input, 'moving_fn', 'declared', (options) => {
      const [format, gapPolicy] = [readFormat(options), readGapPolicy(options)]
      const given = { path: options.string('buckets_path'), script: options.get('script', parseScript) }
      const [size, shift] = [options.get('window', readWindow), options.int('shift') ?? 0]
      options.finish()
      const path = required(options, 'buckets_path', given.path, 'declared')
      const script = required(options, 'script', given.script, 'declared')
      const window = required(options, 'window', size, 'declared')
      return parentPipeline(options, {
        name,
        paths: [path],
        gapPolicy,
        under: 'gapless histogram',
        run(parent, [reading], corpus) {
          const [valueFormat, compute] = [format(), movingFunctionScript(script, corpus.environment)]
          const all = bucketValues(parent, reading)
          const values = all.filter((value) => !Number.isNaN(value))
          parent.buckets
            .filter((_, position) => !Number.isNaN(all[position]))
            .forEach((bucket, position) => {
              bucket.results.set(name, simpleValue(compute(windowAt(values, position + shift, window)), valueFormat))
            })
        },
      })
    }),
}

export const MOVING_PERCENTILES: Kind = {
  only: 'elasticsearch',
  parse: (input, name) =>
    readOptions(input, 'moving_percentiles', 'declared', (options) => {
      const given = options.string('buckets_path')
      const [size, shift] = [options.get('window', readWindow), options.int('shift') ?? 0]
      options.finish()
      const path = required(options, 'buckets_path', given, 'declared')
      const window = required(options, 'window', size, 'declared')
      return parentPipeline(options, {
        name,
        paths: [path],
        gapPolicy: 'skip',
        under: 'gapless histogram',
        run(parent, [reading]) {
          const all = parent.buckets.map((bucket) =>
            reachedResult(parent, bucket, reading, PercentilesResult, 'percentiles'),
          )
          if (all[0]?.listing.ask === 'rank') {
            throw illegalArgument(`buckets_path must reference a percentiles aggregation, got: [${all[0].type}]`)
          }
          parent.buckets.forEach((bucket, position) => {
            const parts = windowAt(all, position + shift, window)
            if (parts.length > 0) bucket.results.set(name, unite(parts))
          })
        },
      })
    }),
}

/** Up to `size` items before `end`. The window shrinks where it reaches past the series. */
function windowAt<Item>(items: readonly Item[], end: number, size: number): Item[] {
  return items.slice(Math.max(end - size, 0), Math.max(end, 0))
}

function unite(parts: readonly PercentilesResult[]): PercentilesResult {
  const [{ listing, sketch }] = parts
  const sketches = parts.map((part) => part.sketch)
  if (sketch instanceof ExponentialSketch || sketches.some((each) => each instanceof ExponentialSketch))
    throw unsupported('[moving_percentiles] over an [exponential_histogram] field')
  const union =
    sketch instanceof TDigest
      ? TDigest.union(sketch.settings, sketches as TDigest[])
      : HdrHistogram.union(sketch.settings, sketches as HdrHistogram[])
  return new PercentilesResult(listing, union)
}
