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

/** Each index has a digest of its own, and those are then joined, as a server's shards are. */
export function digestOf(corpus: Corpus, column: Measurements, docs: DocSet, settings: DigestSettings): TDigest {
  const parts = splitByIndex(corpus, docs).map((part) => new TDigest(settings).add(samplesOf(column, part)))
  return parts.length === 1 ? parts[0] : TDigest.union(settings, parts)
}
