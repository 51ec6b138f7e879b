import { doubleText } from '../../../../java/number-text.js'
import { murmur3x86 } from '../../../../java/murmur3.js'
import { keepDocs } from '../../../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Aggregation, Children, Kind, Node, Scope } from '../../aggregation.js'
import type { Result, Results } from '../../results.js'
import { singleBucket } from './single-bucket.js'

const NOT_SAMPLED = [
  'children',
  'diversified_sampler',
  'global',
  'ip_prefix',
  'missing',
  'nested',
  'parent',
  'random_sampler',
  'reverse_nested',
  'sampler',
  'variable_width_histogram',
]

/**
 * A server's sample depends on the index's random id as well as on the seed, so no two indices give the same one. Ours is
 * one more such sample, scaled up as a server scales it.
 */
export const randomSampler: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'random_sampler', 'declared', (options): Aggregation => {
      const probability = options.get('probability', readProbability)
      const [seed = 0, shardSeed] = [options.int('seed'), options.int('shard_seed')]
      return {
        shape: 'single',
        bind(scope) {
          if (probability === undefined)
            throw illegalArgument(`${subject(scope)} must have [probability] set`, input.path)
          checkPlace(scope, probability)
          if (probability < 1 && shardSeed !== undefined)
            throw unsupported('[shard_seed], which fixes the very documents of a sample', input.path)
          const members = shardSeed === undefined ? { seed, probability } : { seed, shard_seed: shardSeed, probability }
          const isDrawn = (doc: number): boolean =>
            murmur3x86(new Uint8Array(Int32Array.of(doc).buffer), seed) >>> 0 < probability * 2 ** 32
          const children = scope.bindChildren()
          if (probability === 1) return singleBucket('random_sampler', children, (groups) => groups, members)
          return singleBucket(
            'random_sampler',
            scaledUp(children, 1 / probability),
            (groups) => groups.fromSets([keepDocs(groups.docs, isDrawn)]),
            members,
          )
        },
      }
    }),
}

function readProbability(input: Input): number {
  const value = input.double()
  if (value === 1 || (value > 0 && value <= 0.5)) return value
  const rule = value > 0 ? 'between 0.0 and 0.5 or exactly 1.0' : 'greater than 0.0'
  throw illegalArgument(`[probability] must be ${rule}, was [${doubleText(value)}]`, input.path)
}

const subject = ({ node }: Scope): string => `[random_sampler] aggregation [${node.name}]`

const descendants = ({ children }: Node): Node[] => children.flatMap((child) => [child, ...descendants(child)])

function checkPlace(scope: Scope, probability: number): void {
  const { node, parent } = scope
  if (parent) throw illegalArgument(`${subject(scope)} cannot have a parent aggregation`, node.path)
  if (node.children.length === 0) throw illegalArgument(`${subject(scope)} must have sub-aggregations`, node.path)
  for (const { kind, name, path, body } of descendants(node)) {
    if (NOT_SAMPLED.includes(kind))
      throw illegalArgument(`${subject(scope)} does not support sampling [${kind}] aggregation [${name}]`, path)
    if (probability === 1 || 'paths' in body) continue
    if (kind.startsWith('significant_')) throw unsupported(`[${kind}] in a random sample`, path)
    if ((body.minDocCount ?? body.series?.minDocCount ?? 0) > 1) {
      throw new ServerError(
        'status_exception',
        `aggregation [${name}] is within a sampling context; min_doc_count cannot be greater than 1`,
        { path },
      )
    }
  }
}

function scaledUp(children: Children, factor: number): Children {
  const count = (sampled: number): number => Math.round(sampled * factor)

  function scaleAll(results: Results): Results {
    results.forEach((result, name) => results.set(name, Object.assign(scale(result), { meta: result.meta })))
    return results
  }

  function scale(result: Result): Result {
    if (result.shape === 'metric') return result.scaled?.(factor) ?? result
    if (result.shape === 'single')
      return { ...result, docCount: count(result.docCount), results: scaleAll(result.results) }
    const others = result.members?.sum_other_doc_count
    return {
      ...result,
      members: typeof others === 'number' ? { ...result.members, sum_other_doc_count: count(others) } : result.members,
      buckets: result.buckets.map((bucket) => ({
        ...bucket,
        docCount: count(bucket.docCount),
        results: scaleAll(bucket.results),
      })),
    }
  }

  return {
    ...children,
    collect(groups) {
      const resultsOf = children.collect(groups)
      return (group) => scaleAll(resultsOf(group))
    },
  }
}
