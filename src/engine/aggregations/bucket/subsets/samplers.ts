import type { DocSet } from '../../../doc-set.js'
import { illegalArgument, unsupported } from '../../../errors.js'
import { readOptions } from '../../../options.js'
import { top } from '../../../top.js'
import type { Aggregation, Children, Kind, Scope } from '../../aggregation.js'
import { groupsByIndex } from '../../by-index.js'
import { executionError } from '../../execution-error.js'
import type { Groups } from '../../groups.js'
import { joinReadings } from '../../join-readings.js'
import { notNegative } from '../../metric/bounded-input.js'
import { splitByIndex } from '../../metric/group-values.js'
import { readValueSource, type ValueSource } from '../../value-source.js'
import { keyTypeOf, termCodes, type TermKey } from '../terms/term-codes.js'
import { bindTermSource } from '../terms/terms.js'
import { singleBucket } from './single-bucket.js'

const DEFAULT_SAMPLE = 100

function sampledChildren(scope: Scope, sampleSize: number): Children {
  const children = scope.bindChildren()
  // A server checks as it opens a segment, and an empty index has none.
  if (children.isEmpty && scope.corpus.docCount > 0)
    throw executionError(scope, 'Sampler aggregation must be used with child aggregations.')
  if (sampleSize < 1) throw illegalArgument('[shard_size] must be greater than 0', scope.node.path)
  return children
}

type ByScore = (left: number, right: number) => number

/** Each group's documents, cut down to those that `pick` takes. Each index draws a sample of its own. */
function sample(
  groups: Groups,
  { corpus }: Scope,
  pick: (docs: DocSet, byScore: ByScore, index: number) => number[],
): Groups {
  const { scoreOf } = groups.origin
  const byScore: ByScore = (left, right) => scoreOf(right) - scoreOf(left) || left - right
  const sampleOf = (docs: DocSet): number[] =>
    splitByIndex(corpus, docs).flatMap((own, index) => pick(own, byScore, index))
  return groups.fromSets(
    Array.from({ length: groups.count }, (_, group) => Int32Array.from(sampleOf(groups.docsOf(group))).sort()),
  )
}

/** The best documents, with at most `perKey` for a key. As on a server, one that cannot get in is never asked for its key. */
function diverse(
  docs: DocSet,
  byScore: ByScore,
  size: number,
  perKey: number,
  keyOf: (doc: number) => TermKey,
): number[] {
  const kept: number[] = []
  for (const doc of docs) {
    if (kept.length === size && byScore(doc, kept[size - 1]) > 0) continue
    const key = keyOf(doc)
    const place = kept.findLastIndex((other) => byScore(other, doc) < 0) + 1
    kept.splice(place, 0, doc)
    const alike = kept.filter((other) => keyOf(other) === key)
    if (alike.length > perKey) kept.splice(kept.indexOf(alike[perKey]), 1)
    if (kept.length > size) kept.pop()
  }
  return kept
}

export const sampler: Kind = {
  parse(input): Aggregation {
    const size =
      readOptions(input, 'sampler', 'custom', (options) =>
        options.get('shard_size', (member) => member.strictly('number').int()),
      ) ?? DEFAULT_SAMPLE
    return {
      shape: 'single',
      readsScores: true,
      bind: (scope) =>
        singleBucket('sampler', sampledChildren(scope, size), (groups) =>
          sample(groups, scope, (docs, byScore) => top(docs, size, byScore)),
        ),
    }
  },
}

export const diversifiedSampler: Kind = {
  parse: (input, name) =>
    readOptions(input, 'diversified_sampler', 'declared', (options): Aggregation => {
      const request = readValueSource(options, { format: false })
      const size = options.get('shard_size', notNegative('int', 'shardSize', name)) ?? DEFAULT_SAMPLE
      const perValue = options.get('max_docs_per_value', notNegative('int', 'maxDocsPerValue', name)) ?? 1
      const hint = options.string('execution_hint') ?? 'global_ordinals'
      return {
        shape: 'single',
        readsScores: true,
        bind(scope) {
          const source = bindTermSource(request, scope)
          if (!source.mapped) {
            if (scope.node.children.some(({ body }) => 'paths' in body)) {
              throw unsupported('a pipeline right under a [diversified_sampler] of an unmapped field', input.path)
            }
            scope.bindChildren()
            return () => () => ({ shape: 'single', type: 'sampler', docCount: 0, results: new Map() })
          }
          if (source.field?.family === 'ip' && scope.flavor === 'opensearch')
            throw illegalArgument(
              `Field [${source.field.name}] of type [ip] is not supported for aggregation [diversified_sampler]`,
              input.path,
            )
          if (source.family === 'keyword' && !['map', 'global_ordinals', 'bytes_hash'].includes(hint)) {
            throw illegalArgument(
              `Unknown \`execution_hint\`: [${hint}], expected any of [map, bytes_hash, global_ordinals]`,
              input.path,
            )
          }
          return singleBucket('sampler', sampledChildren(scope, size), (groups) => {
            const byIndex = groupsByIndex(groups, scope.corpus)
            const keysByIndex = scope.corpus.parts.map((part, index) => {
              const reading = source.readings.find((each) => each.part === part && each.mapped)
              return reading && diversityKeys(joinReadings([reading], scope), hint, byIndex[index], scope)
            })
            return sample(groups, scope, (docs, byScore, index) => {
              const keyOf = keysByIndex[index]
              return keyOf ? diverse(docs, byScore, size, perValue, keyOf) : []
            })
          })
        },
      }
    }),
}

/**
 * A server turns each key into a long, and takes 0 for a missing one. So a document with no value shares its quota with
 * the number 0, or with the term that is numbered first; and doubles that differ only in their fraction count as one.
 */
function diversityKeys(source: ValueSource, hint: string, groups: Groups, { node }: Scope): (doc: number) => TermKey {
  const { starts, codes, keys } = termCodes(source, groups)
  const firstMet = groups.docs.find((doc) => starts[doc] < starts[doc + 1])
  const firstTerm = hint === 'map' && firstMet !== undefined ? keys[codes[starts[firstMet]]] : keys[0]
  const missingKey = keyTypeOf(source) === 'string' && hint !== 'bytes_hash' ? firstTerm : 0
  return (doc) => {
    if (starts[doc + 1] - starts[doc] > 1)
      throw illegalArgument('Sample diversifying key must be a single valued-field', node.path)
    const key = starts[doc] === starts[doc + 1] ? missingKey : keys[codes[starts[doc]]]
    return typeof key === 'number' ? Math.trunc(key) : key
  }
}
