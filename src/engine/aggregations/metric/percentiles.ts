import { doubleText } from '../../../java/number-text.js'
import { parseDouble } from '../../../java/parse-number.js'
import { contentError, illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import type { Collector, Kind } from '../aggregation.js'
import { NUMERIC_FAMILIES, type ValueSource } from '../value-source.js'
import { DEFAULT_COMPRESSION, bindDigests, readDigestSettings } from './digests.js'
import { measurements, samplesByGroup } from './group-values.js'
import { DEFAULT_PERCENTS, PercentilesResult, type SketchListing } from './percentiles-result.js'
import { HdrHistogram, requireRecordable, type HdrSettings } from './sketches/hdr-histogram.js'
import type { DigestSettings } from './sketches/t-digest.js'
import { sourceMetric } from './source-metric.js'

export const PERCENTILES = listingKind('percentiles', 'percentile', (options) => {
  return options.get('percents', readPercents) ?? DEFAULT_PERCENTS
})

export const PERCENTILE_RANKS = listingKind('percentile_ranks', 'rank', (options) => {
  const values = options.get('values', readKeys)
  options.afterwards(() => {
    if (!values) throw contentError('[values] must not be null', options.path)
  })
  return values ?? []
})

function listingKind(kind: string, ask: SketchListing['ask'], read: (options: Options) => readonly number[]): Kind {
  return sourceMetric(kind, {
    accepts: [...NUMERIC_FAMILIES, 'histogram'],
    orderBy: (name) => parseDouble(name) !== undefined,
    read(options) {
      const keys = read(options)
      const keyed = options.boolean('keyed') ?? true
      const method = readMethod(options)
      const type = `${'digits' in method ? 'hdr' : 'tdigest'}_${kind}`
      return (source, scope) => {
        const listing: SketchListing = { type, ask, keys, keyed, format: source.format }
        const sketches = 'digits' in method ? histograms(source, method) : bindDigests(source, method, scope)
        return (groups) => {
          const sketchOf = sketches(groups)
          return (group) => new PercentilesResult(listing, sketchOf(group))
        }
      }
    },
  })
}

function histograms(source: ValueSource, settings: HdrSettings): Collector<HdrHistogram> {
  return (groups) => {
    const column = measurements(source, groups)
    for (const position of groups.occurrences(column).positions) requireRecordable(column.values[position], settings)
    const samplesOf = samplesByGroup(groups, column)
    return (group) => new HdrHistogram(settings, samplesOf(group))
  }
}

function readMethod(options: Options): DigestSettings | HdrSettings {
  const { flavor } = options
  const digest = options.get('tdigest', (input) =>
    readOptions(input, 'tdigest', 'declared', (members) =>
      readDigestSettings(members, members.double('compression', { min: 0 }) ?? DEFAULT_COMPRESSION),
    ),
  )
  const hdr = options.get('hdr', (input) =>
    readOptions(input, 'hdr', 'declared', (members) => ({
      flavor,
      digits: members.int('number_of_significant_value_digits', { min: 0, max: 5 }) ?? 3,
    })),
  )
  if (digest && hdr) throw contentError('Only one percentiles method should be declared.', options.path)
  return hdr ?? digest ?? { flavor, compression: DEFAULT_COMPRESSION, highAccuracy: false }
}

function readKeys(input: Input): number[] {
  const keys = Float64Array.from(input.oneOrMany(), (item) => item.double())
  if (keys.length === 0) throw illegalArgument(`[${input.path.at(-1)}] must not be empty`, input.path)
  return [...keys.sort()]
}

function readPercents(input: Input): number[] {
  const percents = readKeys(input)
  percents.forEach((percent, position) => {
    if (percent < 0 || percent > 100)
      throw illegalArgument(`percent must be in [0,100], got [${doubleText(percent)}]`, input.path)
    if (input.flavor === 'elasticsearch' && percent === percents[position - 1]) {
      throw illegalArgument(`percent [${doubleText(percent)}] has been specified twice`, input.path)
    }
  })
  return percents
}
