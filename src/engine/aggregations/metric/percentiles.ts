import { doubleText } from '../../../java/number-text.js'
import { parseDouble } from '../../../java/parse-number.js'
import { contentError, unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import type { Collector, Kind } from '../aggregation.js'
import { NUMERIC_FAMILIES, type ValueSource } from '../value-source.js'
import { aggregationName, numberWhere } from './bounded-input.js'
import { DEFAULT_COMPRESSION, bindDigests, isExponential, readCompression, readDigestSettings } from './digests.js'
import { measurements, samplesByGroup } from './group-values.js'
import { DEFAULT_PERCENTS, PercentilesResult, type SketchListing } from './percentiles-result.js'
import { HdrHistogram, requireRecordable, type HdrSettings } from './sketches/hdr-histogram.js'
import type { DigestSettings } from './sketches/t-digest.js'
import { sourceMetric } from './source-metric.js'

const readDigits = numberWhere(
  'int',
  (digits) => digits >= 0 && digits <= 5,
  () => '[numberOfSignificantValueDigits] must be between 0 and 5',
)

export const PERCENTILES = listingKind('percentiles', 'percentile', readPercents)
export const PERCENTILE_RANKS = listingKind('percentile_ranks', 'rank', readValues)

function listingKind(
  kind: string,
  ask: SketchListing['ask'],
  read: (options: Options, name: string) => readonly number[],
): Kind {
  return sourceMetric(kind, {
    accepts: [...NUMERIC_FAMILIES, 'histogram'],
    orderBy: (metric, options) => read(options, aggregationName(options)).includes(parseDouble(metric) ?? NaN),
    read(options, name) {
      const keys = read(options, name)
      const keyed = options.boolean('keyed') ?? true
      const method = readMethod(options, name)
      const type = `${'digits' in method ? 'hdr' : 'tdigest'}_${kind}`
      return (source, scope) => {
        const listing: SketchListing = { type, ask, keys, keyed, format: source.format }
        if ('digits' in method && source.readings.some(isExponential))
          throw unsupported('[hdr] on an [exponential_histogram] field', scope.node.path)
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

function readMethod(options: Options, name: string): DigestSettings | HdrSettings {
  const { flavor } = options
  const digest = options.get('tdigest', (input) =>
    readOptions(input, 'tdigest', 'declared', (members) => readDigestSettings(members, readCompression(members, name))),
  )
  const hdr = options.get('hdr', (input) =>
    readOptions(input, 'hdr', 'declared', (members) => ({
      flavor,
      digits: members.get('number_of_significant_value_digits', readDigits) ?? 3,
    })),
  )
  if (digest && hdr) throw contentError('Only one percentiles method should be declared.', options.path)
  return hdr ?? digest ?? { flavor, compression: DEFAULT_COMPRESSION }
}

function readPercents(options: Options, name: string): readonly number[] {
  const percents = options.get('percents', readKeys) ?? DEFAULT_PERCENTS
  const refuse = (problem: string): Error => contentError(`${problem}: [${name}]`, [...options.path, 'percents'])
  if (percents.length === 0) throw refuse('[percents] must not be empty')
  percents.forEach((percent, position) => {
    if (percent < 0 || percent > 100) throw refuse(`percent must be in [0,100], got [${doubleText(percent)}]`)
    if (options.flavor === 'elasticsearch' && percent === percents[position - 1]) {
      throw refuse(`percent [${doubleText(percent)}] has been specified twice`)
    }
  })
  return percents
}

function readValues(options: Options, name: string): readonly number[] {
  const values = options.get('values', readKeys)
  options.afterwards(() => {
    if (values?.length) return
    throw contentError(`[values] must not be ${values ? 'an empty array' : 'null'}: [${name}]`, options.path)
  })
  return values ?? []
}

function readKeys(input: Input): number[] {
  return [...Float64Array.from(input.oneOrMany(), (item) => item.double()).sort()]
}
