import { illegalArgument, unsupported } from '../../errors.js'
import type { Options } from '../../options.js'
import type { HistogramColumn } from '../../store/columns.js'
import { fromBars, type ExponentialHistogram } from '../../store/exponential-buckets.js'
import type { Collector, Scope } from '../aggregation.js'
import { JOINING_KINDS } from '../bucket/mix-ups.js'
import { groupsByIndex } from '../by-index.js'
import { findAncestor } from '../find-node.js'
import type { Groups } from '../groups.js'
import type { Reading } from '../index-reading.js'
import { joinReadings } from '../join-readings.js'
import type { ValueSource } from '../value-source.js'
import { notNegative } from './bounded-input.js'
import { measurements, samplesByGroup } from './group-values.js'
import { ExponentialSketch, joinHistograms } from './sketches/exponential-sketch.js'
import { TDigest, type DigestSettings } from './sketches/t-digest.js'

export const DEFAULT_COMPRESSION = 100

export function readCompression(options: Options, name: string): number {
  return options.get('compression', notNegative('double', 'compression', name)) ?? DEFAULT_COMPRESSION
}

/** Reads `execution_hint`, which only Elasticsearch has. */
export function readDigestSettings(options: Options, compression: number): DigestSettings {
  const { flavor } = options
  const hint =
    flavor === 'elasticsearch' &&
    options.get('execution_hint', (input) => {
      const name = input.string()
      if (name === 'default' || name === 'high_accuracy') return name
      throw illegalArgument(`Invalid execution_hint [${name}], valid values are [default, high_accuracy]`, input.path)
    })
  return { flavor, compression, highAccuracy: hint ? hint === 'high_accuracy' : undefined }
}

export const isExponential = ({ field }: Reading): boolean => field?.type === 'exponential_histogram'

/** A digest for each group, ready to be sent. */
export function bindDigests(
  source: ValueSource,
  settings: DigestSettings,
  scope: Scope,
): Collector<TDigest | ExponentialSketch> {
  if (!source.readings.some(isExponential)) return bindTDigests(source, settings, scope)
  const others = source.readings.filter((reading) => reading.mapped && !isExponential(reading))
  const digests = others.length > 0 ? bindTDigests(joinReadings(others, scope), settings, scope) : undefined
  return (groups) => {
    const digestOf = digests?.(groups)
    return (group) => {
      const byIndex = source.readings.filter(isExponential).map(({ part, column }) => {
        const { exponential } = column(groups) as HistogramColumn
        const docs = scope.corpus.localDocs(part, groups.docsOf(group))
        return joinHistograms([...docs].flatMap((doc) => exponential?.(doc) ?? []))
      })
      const digest = digestOf?.(group)
      if (digest && byIndex.every(({ min, max }) => min > max)) return digest
      return new ExponentialSketch(joinHistograms(digest ? [...byIndex, asExponential(digest)] : byIndex))
    }
  }
}

function asExponential(digest: TDigest): ExponentialHistogram {
  const { values, weights } = digest.centroids()
  return fromBars(Array.from(values, (value, at) => ({ value, count: weights[at] })))
}

const ordersSeries = ({ parent, node }: Scope): boolean =>
  parent?.node.body.series?.order?.some(({ by }) => by.split(/[.[]/)[0] === node.name) ?? false

function bindTDigests(source: ValueSource, settings: DigestSettings, scope: Scope): Collector<TDigest> {
  return (groups) => {
    const { picking } = groups.origin
    const isAsked = (group: number): boolean => picking?.orderedBy === scope.node && picking.isCompared(groups, group)
    const digestOf = groupDigests(groups, source, settings, scope, isAsked)
    return (group) => {
      const digest = digestOf(group)
      if (digest.awaitsCompression && (picking?.orderedBy === scope.node || ordersSeries(scope))) digest.settle()
      return digest.awaitsCompression ? digest : digest.compress()
    }
  }
}

/**
 * Each index has a digest of its own, and those are then joined, as a server's shards are. `isAsked` says whether
 * the shards have put a question to theirs by then.
 */
export function groupDigests(
  groups: Groups,
  source: ValueSource,
  given: DigestSettings,
  scope: Scope,
  isAsked: (group: number) => boolean,
): (group: number) => TDigest {
  const usual = scope.corpus.environment.setting('search.aggs.tdigest_execution_hint')?.toLowerCase()
  const settings = { ...given, highAccuracy: given.highAccuracy ?? usual === 'high_accuracy' }
  const column = measurements(source, groups)
  const shards = groupsByIndex(groups, scope.corpus).map((part) => samplesByGroup(part, column))
  const joining = findAncestor(scope, JOINING_KINDS)
  return (group) => {
    const order = new Set([...scope.senders.current, ...shards.keys()])
    const parts = [...order].map((index) => new TDigest(settings).add(shards[index](group)))
    if (joining && parts.some(({ isExact }) => !isExact)) {
      const what = `[${scope.node.kind}] of so many values under [${joining.node.kind}], where a server joins many digests`
      throw unsupported(`${what}; [hdr] or a higher [compression] avoids that`, scope.node.path)
    }
    if (isAsked(group)) for (const part of parts) part.settle()
    return parts.length === 1 ? parts[0] : TDigest.union(settings, parts)
  }
}
