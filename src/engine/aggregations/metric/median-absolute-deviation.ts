import { positive } from './bounded-input.js'
import { groupDigests, readDigestSettings } from './digests.js'
import { SingleValue } from './single-value.js'
import { spellOut } from './sketches/samples.js'
import { TDigest } from './sketches/t-digest.js'
import { sourceMetric } from './source-metric.js'

export const MEDIAN_ABSOLUTE_DEVIATION = sourceMetric('median_absolute_deviation', {
  accepts: ['number'],
  orderBy: 'value',
  read(options, name) {
    const compression = options.get('compression', positive('double', 'compression', name)) ?? 1000
    const settings = readDigestSettings(options, compression)
    return (source, scope) => (groups) => {
      const digestOf = groupDigests(groups, source, settings, scope, () => true)
      return (group) => {
        const digest = digestOf(group)
        return new SingleValue('median_absolute_deviation', medianDeviation(digest), source.format, digest.count > 0)
      }
    }
  },
})

/** The median, by a second digest, of the centroids' distances from the median. */
function medianDeviation(digest: TDigest): number {
  if (digest.count === 0) return NaN
  const median = digest.percentile(50)
  const { values, weights } = digest.compress().centroids()
  const deviations = { values: values.map((mean) => Math.abs(median - mean)), weights }
  const { settings } = digest
  return new TDigest(settings).add(settings.flavor === 'opensearch' ? spellOut(deviations) : deviations).percentile(50)
}
