import type { DocSet } from '../../doc-set.js'
import { illegalArgument } from '../../errors.js'
import type { Options } from '../../options.js'
import type { Corpus } from '../../search/corpus.js'
import { samplesOf, splitByIndex, type Measurements } from './group-values.js'
import { TDigest, type DigestSettings } from './sketches/t-digest.js'

export const DEFAULT_COMPRESSION = 100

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
  return { flavor, compression, highAccuracy: hint === 'high_accuracy' }
}

/** Builds a digest for each index, as each shard of a server does. */
export function shardDigests(corpus: Corpus, column: Measurements, docs: DocSet, settings: DigestSettings): TDigest[] {
  return splitByIndex(corpus, docs).map((part) => new TDigest(settings).add(samplesOf(column, part)))
}

/** The digest that a server ends up with. It has nothing to join where there is one shard. */
export function reduceDigests(parts: readonly TDigest[]): TDigest {
  return parts.length === 1 ? parts[0] : TDigest.union(parts[0].settings, parts)
}
