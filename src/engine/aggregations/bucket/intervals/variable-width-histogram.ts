import { wireDouble, type JsonObject } from '../../../../json/json.js'
import type { DocSet } from '../../../doc-set.js'
import { illegalArgument } from '../../../errors.js'
import { doubleLabel, doubleMember } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import { readOptions } from '../../../options.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { DEFAULT_LIMIT } from '../../bucket-budget.js'
import { LISTED_KINDS } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import { splitByIndex } from '../../metric/group-values.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { collectDroppedToo } from '../dropped-buckets.js'
import { clusterValues, joinNearest, reduceBands, type Band, type Cluster, type ClusterSettings } from './clusters.js'
import { checkJoinedBucket, checkReducedAgain, checkRepeatedDocuments } from './safe-children.js'

interface VariableWidthRequest extends ClusterSettings {
  readonly source: ValueSourceRequest
  readonly target: number
}

export const VARIABLE_WIDTH_HISTOGRAM: Kind = {
  parse: (input, name) =>
    readOptions(input, 'variable_width_histogram', 'declared', (options): Aggregation => {
      const source = readValueSource(options, { timeZone: true })
      const countAbove = (key: string, floor: number): number | undefined =>
        options.get(key, (count) => {
          if (count.int() > floor) return count.int()
          throw illegalArgument(`${key} must be greater than [${floor}] for [${name}]`, count.path)
        })
      const target = countAbove('buckets', 0) ?? 10
      const shardSize = countAbove('shard_size', 1) ?? target * 50
      const initialBuffer = countAbove('initial_buffer', 0) ?? Math.min(10 * shardSize, 50_000)
      return { shape: 'multi', bind: (scope) => bindVariableWidth({ source, target, shardSize, initialBuffer }, scope) }
    }),
}

function validate({ target, shardSize, initialBuffer }: VariableWidthRequest, scope: Scope): void {
  const refuse = (reason: string): never => {
    throw illegalArgument(`${reason} for [${scope.node.name}]`, scope.node.path)
  }
  const limit = DEFAULT_LIMIT[scope.flavor]
  if (target > limit) refuse(`buckets must be less than ${limit}`)
  if (initialBuffer < target) refuse(`initial_buffer must be at least buckets but was [${initialBuffer}<${target}]`)
  const firstClusters = Math.floor((shardSize * 3) / 4)
  if (firstClusters < target) refuse(`3/4 of shard_size must be at least buckets but was [${firstClusters}<${target}]`)
}

/** A parent with listed buckets may have a single one. */
function requireSingleBucket(groups: Groups, scope: Scope): void {
  for (let { parent } = scope; parent; parent = parent.parent) {
    if (parent.node.body.shape !== 'multi' || (groups.count <= 1 && LISTED_KINDS.includes(parent.node.kind))) continue
    throw illegalArgument(
      '[variable_width_histogram] cannot be nested inside an aggregation that collects more than a single bucket.',
      scope.node.path,
    )
  }
}

function bindVariableWidth(request: VariableWidthRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, { accepts: ['number'], otherwise: 'number' })
  validate(request, scope)
  const children = scope.bindChildren()
  checkReducedAgain(scope)
  const resultOf = (groups: Groups, group: number): MultiBucketResult => {
    const { weights } = groups.origin
    const column = source.numbers(groups)
    const byIndex = splitByIndex(scope.corpus, groups.docsOf(group)).map((docs) => clusterDocs(docs, column, request))
    const clusters = byIndex.flat()
    const bandOf = (cluster: Cluster): Band => ({
      ...cluster,
      docCount: cluster.docs.reduce((sum, doc) => sum + (weights ? weights[doc] : 1), 0),
      clusters: [cluster],
    })
    const sentOf = (own: Cluster[]): Band[] =>
      scope.isConcurrent ? joinNearest(own.map(bandOf), request.target) : own.map(bandOf)
    const bands = reduceBands(byIndex.flatMap(sentOf), request.target)
    // Elasticsearch counts the clusters before it joins them.
    const unjoined = new Set(clusters.map(({ centroid }) => centroid)).size
    scope.reserveBuckets(scope.flavor === 'elasticsearch' && unjoined > scope.maxBuckets ? unjoined : bands.length)
    const docsOf = (band: Band): DocSet => Int32Array.from(band.clusters.flatMap(({ docs }) => docs)).sort()
    const level = groups.fromSets(bands.map(docsOf))
    checkRepeatedDocuments(level, scope)
    const resultsOf = collectDroppedToo(() => children.collect(level), scope)
    const buckets = bands.map((band, at): Bucket => ({
      key: band.centroid,
      label: doubleLabel(source.format, band.centroid),
      docCount: band.docCount,
      members: describe(band, source.format),
      results: resultsOf(at),
    }))
    buckets.forEach(({ results }, at) => bands[at].clusters.length > 1 && checkJoinedBucket(results, scope))
    return { shape: 'multi', type: 'variable_width_histogram', buckets, format: source.format }
  }
  return (groups) => {
    if (source.mapped) requireSingleBucket(groups, scope)
    return (group) => resultOf(groups, group)
  }
}

/** A document counts once for each of its values, even in one bucket. */
function clusterDocs(docs: DocSet, column: NumberColumn, settings: ClusterSettings): Cluster[] {
  const values: number[] = []
  const holders: number[] = []
  for (const doc of docs) {
    for (let position = column.starts[doc]; position < column.starts[doc + 1]; position++) {
      values.push(column.values[position])
      holders.push(doc)
    }
  }
  return clusterValues(values, holders, settings)
}

function describe({ min, centroid, max }: Band, format: ValueFormat): JsonObject {
  const members: JsonObject = {}
  for (const [name, value] of Object.entries({ min, key: centroid, max })) {
    members[name] = wireDouble(value)
    if (format.kind !== 'raw')
      members[`${name}_as_string`] = (name === 'key' ? doubleLabel : doubleMember)(format, value)
  }
  return members
}
