import { wireDouble, type JsonObject } from '../../../json/json.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { MetricResult } from '../results.js'
import { bindDigests, readCompression, readDigestSettings } from './digests.js'
import type { ExponentialSketch } from './sketches/exponential-sketch.js'
import type { TDigest } from './sketches/t-digest.js'
import { sourceMetric } from './source-metric.js'
import { figure } from './stats-result.js'

/** Unlike other kinds, a box plot of nothing prints these as they are, and not as null. */
const NO_VALUES = { min: Infinity, max: -Infinity, q1: NaN, q2: NaN, q3: NaN, lower: NaN, upper: NaN }

type Box = typeof NO_VALUES

export const BOXPLOT = sourceMetric('boxplot', {
  only: 'elasticsearch',
  accepts: ['number', 'histogram'],
  orderBy: (name) => Object.hasOwn(NO_VALUES, name.toLowerCase()),
  read(options, name) {
    const settings = readDigestSettings(options, readCompression(options, name))
    return (source, scope) => {
      const digests = bindDigests(source, settings, scope)
      return (groups) => {
        const digestOf = digests(groups)
        return (group) => resultOf(boxOf(digestOf(group)), source.format)
      }
    }
  },
})

/** The whiskers end at the outermost centroids within one and a half interquartile ranges of the box. */
function boxOf(digest: TDigest | ExponentialSketch): Box {
  if (digest.count === 0) return NO_VALUES
  const { values, min, max } = digest.centroids()
  const [q1, q2, q3] = [25, 50, 75].map((percent) => digest.percentile(percent))
  const reach = 1.5 * (q3 - q1)
  const lower = values.find((mean) => mean > q1 - reach) ?? NaN
  const upper = values.findLast((mean) => mean <= q3 + reach) ?? max
  return { min, max, q1, q2, q3, lower, upper }
}

function resultOf(box: Box, format: ValueFormat): MetricResult {
  return {
    shape: 'metric',
    type: 'boxplot',
    metric: (name) => figure(box, name.toLowerCase()),
    render: () => render(box, format),
  }
}

function render(box: Box, format: ValueFormat): JsonObject {
  const entries = Object.entries(box)
  const texts = format.kind === 'raw' ? [] : entries.map(([name, value]) => [`${name}_as_string`, format.double(value)])
  return Object.fromEntries([...entries.map(([name, value]) => [name, wireDouble(value)]), ...texts])
}
