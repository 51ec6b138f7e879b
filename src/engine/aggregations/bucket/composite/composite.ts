import { isJsonObject, isJsonScalar, scalarText, setMember, type Json, type JsonObject } from '../../../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import type { DatedAggregation } from '../intervals/date-interval.js'
import { isSingleValued } from '../intervals/index-shortcut.js'
import { inMergeOrder } from '../../senders.js'
import { checkRepeatedDocuments } from '../intervals/safe-children.js'
import { bucketKeysOf } from '../intervals/series.js'
import { parseAfter, requireRoundTrip } from './after-key.js'
import { checkLoneDateSource } from './lone-date-source.js'
import { firstPage, type Key } from './page.js'
import {
  checkMissingLast,
  checkRepeatsAgree,
  checkScriptedWalk,
  shortcutEffects,
  withoutUnwalked,
} from './shortcuts.js'
import type { Source } from './source.js'
import { parseSource } from './sources.js'

interface CompositeRequest {
  readonly sources: readonly Source[]
  readonly size: number
  readonly after: JsonObject | undefined
}

const PARENT_KINDS = {
  elasticsearch: ['nested', 'filter', 'random_sampler'],
  opensearch: ['nested', 'reverse_nested', 'filter'],
}

export const COMPOSITE: Kind = {
  parse: (input) =>
    readOptions(input, 'composite', 'declared', (options): DatedAggregation => {
      const sources = options.get('sources', readSources)
      const size = options.int('size') ?? 10
      const after = options.get('after', (key) => key.object())
      options.finish()
      if (!sources) throw illegalArgument('Required [sources]', input.path)
      return {
        shape: 'multi',
        dateIntervals: sources.flatMap(({ dated }) => dated ?? []),
        bind: (scope) => bindComposite({ sources, size, after }, scope),
      }
    }),
}

function readSources(input: Input): Source[] {
  const sources = (isJsonObject(input.value) ? [input] : input.array()).map(parseSource)
  if (sources.length === 0)
    throw illegalArgument(
      'Failed to build [composite] after last required field arrived: Composite [sources] cannot be null or empty',
      input.path,
    )
  const names = new Set<string>()
  for (const { name } of sources) {
    if (names.has(name))
      throw illegalArgument(`Composite source names must be unique, found duplicates: [${name}]`, input.path)
    names.add(name)
  }
  return sources
}

function checkParents({ node, flavor, parent: nearest }: Scope): void {
  for (let parent = nearest; parent; parent = parent.parent) {
    if (PARENT_KINDS[flavor].includes(parent.node.kind)) continue
    const type = parent.node.kind.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())
    throw illegalArgument(
      `[composite] aggregation cannot be used with a parent aggregation of type: [${type}AggregatorFactory]`,
      node.path,
    )
  }
}

function checkSize(size: number, { node: { path }, flavor, maxBuckets }: Scope): void {
  if (size > maxBuckets) {
    throw new ServerError(
      'too_many_buckets_exception',
      `Trying to create too many buckets. Must be less than or equal to: [${maxBuckets}] but was [${size}]. ` +
        'This limit can be set by changing the [search.max_buckets] cluster level setting.',
      { status: flavor === 'elasticsearch' ? 400 : 503, path, members: { max_buckets: maxBuckets } },
    )
  }
  if (size > 0) return
  const type = size === 0 ? 'null_pointer_exception' : 'negative_array_size_exception'
  throw new ServerError(type, `[size] must be greater than 0, but is [${size}]`, { status: 500, path })
}

function bindComposite({ sources, size, ...request }: CompositeRequest, scope: Scope): Collector {
  const { flavor } = scope
  checkParents(scope)
  const bound = sources.map((source) => source.bind(scope))
  const after = request.after && parseAfter(request.after, sources, bound, scope)
  checkSize(size, scope)
  checkScriptedWalk(sources[0], bound[0].scripted, scope)
  const paging = {
    size,
    after,
    ...shortcutEffects(
      sources,
      bound.map(({ field }) => field),
      after,
      scope,
    ),
  }
  const children = scope.bindChildren()
  if (children.idleIn.length > 0)
    throw unsupported('a lone [min] of an unmapped field under [composite], on which OpenSearch fails', scope.node.path)
  const datedAt = sources.findIndex(({ dated }) => dated)
  const show = (key: Key): JsonObject => {
    const shown: JsonObject = {}
    key.forEach((part, at) => {
      if (part !== null && flavor === 'elasticsearch') requireRoundTrip(bound[at], part)
      setMember(shown, sources[at].name, part === null ? null : bound[at].show(part))
    })
    return shown
  }
  const pageOf = (all: Groups): (() => MultiBucketResult) => {
    const own = withoutUnwalked(all, sources[0], bound[0].field, after, scope)
    const dimensions = bound.map((source) => source.read(own))
    const page = firstPage(own, dimensions, paging)
    checkLoneDateSource(page, own, paging, bound[0].field, scope)
    if (!isSingleValued(dimensions[0]) && paging.mayWalk())
      checkRepeatsAgree(page, firstPage(own, dimensions, { ...paging, countsRepeatsFrom: 1 }), scope)
    if (paging.unskipped) checkMissingLast(firstPage(own, dimensions, { ...paging, sources: paging.unskipped }), scope)
    // Sub-aggregations are fed in a second pass over the documents, which takes no shortcut.
    const isRecounted = paging.countsRepeatsFrom === 1 && !dimensions[0].dense && !children.isEmpty
    const level = isRecounted ? firstPage(own, dimensions, { ...paging, countsRepeatsFrom: 0 }).groups : page.groups
    checkRepeatedDocuments(level, scope)
    bucketKeysOf(level, (at) => Number(page.keys[at][datedAt]))
    const resultsOf = inMergeOrder(children.collect, level, scope, flavor === 'opensearch')
    return () => {
      scope.reserveBuckets(page.keys.length)
      const buckets = page.keys.map((key, at): Bucket => {
        const shown = show(key)
        return {
          key,
          label: labelOf(shown),
          docCount: page.groups.docCount(at),
          members: { key: shown },
          results: resultsOf(at),
        }
      })
      const last = page.keys.at(-1)
      return { shape: 'multi', type: 'composite', buckets, members: last && { after_key: show(last) } }
    }
  }
  // Its parents have one bucket each.
  return pageOf
}

function labelOf(key: JsonObject): string {
  const text = (part: Json | undefined): string => (isJsonScalar(part) ? scalarText(part) : 'null')
  return `{${Object.entries(key)
    .map(([name, part]) => `${name}=${text(part)}`)
    .join(', ')}}`
}
