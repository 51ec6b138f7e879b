import { illegalArgument } from '../../../errors.js'
import { readOptions } from '../../../options.js'
import { top } from '../../../top.js'
import type { Aggregation, Children, Kind, Scope } from '../../aggregation.js'
import { executionError } from '../../execution-error.js'
import type { Groups } from '../../groups.js'
import { readValueSource, type ValueSource } from '../../value-source.js'
import { keyTypeOf, termCodes, type TermKey } from '../terms/term-codes.js'
import { bindTermSource } from '../terms/terms.js'
import { singleBucket } from './single-bucket.js'

const DEFAULT_SAMPLE = 100

function sampledChildren(scope: Scope, sampleSize: number): Children {
  const children = scope.bindChildren()
  if (children.isEmpty) throw executionError(scope, 'Sampler aggregation must be used with child aggregations.')
  if (sampleSize < 1) throw illegalArgument('[shard_size] must be greater than 0', scope.node.path)
  return children
}

/** Each group's best-scoring documents, of those that `admit` lets in when it is asked from the best down. */
function sample(groups: Groups, size: number, admitter?: () => (doc: number) => boolean): Groups {
  const { scoreOf } = groups.origin
  const byScore = (left: number, right: number): number => scoreOf(right) - scoreOf(left) || left - right
  const sets = Array.from({ length: groups.count }, (_, group) => {
    const docs = groups.docsOf(group)
    const best = admitter ? Array.from(docs).sort(byScore).filter(admitter()).slice(0, size) : top(docs, size, byScore)
    return Int32Array.from(best).sort()
  })
  return groups.fromSets(sets)
}

export const sampler: Kind = {
  parse(input): Aggregation {
    const size =
      readOptions(input, 'sampler', 'custom', (options) =>
        options.get('shard_size', (member) => member.strictly('number').int()),
      ) ?? DEFAULT_SAMPLE
    return {
      shape: 'single',
      bind: (scope) => singleBucket('sampler', sampledChildren(scope, size), (groups) => sample(groups, size)),
    }
  },
}

export const diversifiedSampler: Kind = {
  parse: (input) =>
    readOptions(input, 'diversified_sampler', 'declared', (options): Aggregation => {
      const request = readValueSource(options, { format: false })
      const size = options.int('shard_size', { min: 0 }) ?? DEFAULT_SAMPLE
      const perValue = options.int('max_docs_per_value', { min: 0 }) ?? 1
      const hint = options.string('execution_hint') ?? 'global_ordinals'
      return {
        shape: 'single',
        bind(scope) {
          const source = bindTermSource(request, scope)
          if (!source.mapped) {
            scope.bindChildren()
            return () => () => ({ shape: 'single', type: 'sampler', docCount: 0, results: new Map() })
          }
          if (source.family === 'keyword' && !['map', 'global_ordinals', 'bytes_hash'].includes(hint)) {
            throw illegalArgument(
              `Unknown \`execution_hint\`: [${hint}], expected any of [map, bytes_hash, global_ordinals]`,
              input.path,
            )
          }
          return singleBucket('sampler', sampledChildren(scope, size), (groups) => {
            const keyOf = diversityKeys(source, hint, groups, scope)
            return sample(groups, size, () => {
              const taken = new Map<TermKey, number>()
              return (doc) => {
                const key = keyOf(doc)
                const count = taken.get(key) ?? 0
                taken.set(key, count + 1)
                return count < perValue
              }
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
