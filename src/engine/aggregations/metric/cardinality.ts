import type { Flavor } from '../../../flavor.js'
import { illegalArgument } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import { sourcesByType } from '../join-readings.js'
import { NUMERIC_FAMILIES } from '../value-source.js'
import { notNegative } from './bounded-input.js'
import { SingleValue } from './single-value.js'
import { DEFAULT_PRECISION, HyperLogLog, precisionFor } from './sketches/hyperloglog.js'
import { sourceMetric } from './source-metric.js'
import { valueHasher } from './value-hashes.js'

/** None of them changes the answer. */
const EXECUTION_HINTS: Record<Flavor, readonly string[]> = {
  elasticsearch: ['direct', 'global_ordinals', 'segment_ordinals', 'save_memory_heuristic', 'save_time_heuristic'],
  opensearch: ['direct', 'ordinals'],
}

export class CardinalityResult extends SingleValue {
  /** `sketch` makes the sketch again for the rare pipeline that needs it, so that no bucket has to hold one. */
  constructor(readonly sketch: () => HyperLogLog) {
    super('cardinality', sketch().count(), RAW_FORMAT)
  }
}

export const CARDINALITY = sourceMetric('cardinality', {
  accepts: ['keyword', 'ip', ...NUMERIC_FAMILIES, 'point', 'shape', 'range'],
  takes: { format: false },
  orderBy: 'value',
  read(options, name) {
    const threshold = options.get('precision_threshold', notNegative('long', 'precisionThreshold', name))
    const precision = threshold === undefined ? DEFAULT_PRECISION : precisionFor(threshold)
    const hint = options.string('execution_hint')
    // Long without effect, and declared as a number, so that the servers refuse `true`.
    options.count('rehash')
    return (source, scope) => {
      const { flavor } = scope
      if (hint !== undefined && !EXECUTION_HINTS[flavor].includes(hint.toLowerCase())) {
        const opening =
          flavor === 'opensearch'
            ? 'Unknown execution_hint:'
            : 'Invalid execution mode for cardinality aggregation.  Got'
        throw illegalArgument(
          `${opening} [${hint}], expected any of [${EXECUTION_HINTS[flavor].join(', ')}]`,
          options.path,
        )
      }
      const sources = sourcesByType(source, scope)
      return (groups) => {
        const hashers = sources.map((each) => valueHasher(each, each.column(groups), flavor))
        return (group) =>
          new CardinalityResult(() => {
            const sketch = new HyperLogLog(precision)
            for (const addValues of hashers) addValues(groups.docsOf(group), sketch)
            return sketch
          })
      }
    }
  },
})
