import type { ValueFormat } from '../../formats/value-format.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { Kind, ParentPipeline } from '../aggregation.js'
import { CardinalityResult } from '../metric/cardinality.js'
import { SingleValue } from '../metric/single-value.js'
import { HyperLogLog } from '../metric/sketches/hyperloglog.js'
import type { MultiBucketResult } from '../results.js'
import { bucketValue, reachedResult, type Reading } from './bucket-value.js'
import { parentPipeline, requireOnePath, simpleValue } from './parent-pipeline.js'
import { readFormat, readPaths, required } from './pipeline-options.js'

type Accumulate = (parent: MultiBucketResult, reading: Reading, format: ValueFormat) => void

export const CUMULATIVE_SUM: Kind = {
  parse: (input, name) =>
    cumulative(input, 'cumulative_sum', name, (parent, reading, format) => {
      let sum = 0
      for (const bucket of parent.buckets) {
        sum += bucketValue(parent, bucket, reading) ?? 0
        bucket.results.set(name, simpleValue(sum, format))
      }
    }),
}

export const CUMULATIVE_CARDINALITY: Kind = {
  only: 'elasticsearch',
  parse: (input, name) =>
    cumulative(input, 'cumulative_cardinality', name, (parent, reading, format) => {
      let seen: HyperLogLog | undefined
      for (const bucket of parent.buckets) {
        const sketch = reachedResult(parent, bucket, reading, CardinalityResult, 'cardinality').sketch()
        seen ??= new HyperLogLog(sketch.precision)
        seen.merge(sketch)
        bucket.results.set(name, new SingleValue('simple_long_value', seen.count(), format))
      }
    }),
}

function cumulative(input: Input, kind: string, name: string, accumulate: Accumulate): ParentPipeline {
  return readOptions(input, kind, 'declared', (options) => {
    const [format, given] = [readFormat(options), readPaths(options)]
    options.finish()
    const paths = required(options, 'buckets_path', given, 'declared')
    return parentPipeline(options, {
      name,
      paths,
      gapPolicy: 'insert_zeros',
      under: 'gapless histogram',
      check: () => requireOnePath(name, paths),
      run: (parent, [reading]) => accumulate(parent, reading, format()),
    })
  })
}
