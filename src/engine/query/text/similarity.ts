import { unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'

const float = Math.fround

/** The score for a term or phrase that occurs `frequency` times in a field of some length. */
type Scorer = (frequency: number, length: number) => number

export interface FieldStatistics {
  /** How many documents have the field. */
  readonly docCount: number
  /** How many terms they hold in all. */
  readonly totalLength: number
}

/** `docFrequencies` tells for each term of a phrase, or for the one term, how many documents hold it. */
type Similarity = (statistics: FieldStatistics, docFrequencies: readonly number[], boost: number) => Scorer

const EXACT_LENGTHS = 24
const SIGNIFICANT_BITS = 4

/** A server keeps a field's length in one byte: exactly while it is small, and then to four bits. */
export function storedLength(length: number): number {
  if (length < EXACT_LENGTHS) return length
  const excess = length - EXACT_LENGTHS
  const dropped = Math.max(0, 32 - Math.clz32(excess) - SIGNIFICANT_BITS)
  return EXACT_LENGTHS + ((excess >>> dropped) << dropped)
}

/** Okapi BM25 in 32-bit arithmetic, in the order that decides the last bit and so the order of near ties. */
function bm25(k1: number, b: number, scale: number): Similarity {
  return ({ docCount, totalLength }, docFrequencies, boost) => {
    const rarity = (holders: number): number => float(Math.log(1 + (docCount - holders + 0.5) / (holders + 0.5)))
    const idf = float(docFrequencies.reduce((sum, holders) => sum + rarity(holders), 0))
    const weight = float(float(boost * scale) * idf)
    const averageLength = float(totalLength / docCount)
    return (frequency, length) => {
      const saturation = float(k1 * float(float(1 - b) + float(float(b * length) / averageLength)))
      return float(weight - float(weight / float(1 + float(frequency * float(1 / saturation)))))
    }
  }
}

export function similarityOf({ reader, flavor }: Shard, field?: Field): Similarity {
  const name = typeof field?.params.similarity === 'string' ? field.params.similarity : 'default'
  const setting = (key: string): string | undefined => reader.setting(`index.similarity.${name}.${key}`)
  const type = setting('type') ?? (name === 'default' ? 'BM25' : name)
  if (type === 'boolean') return (_statistics, _docFrequencies, boost) => () => boost
  if ((type !== 'BM25' && type !== 'LegacyBM25') || setting('discount_overlaps') === 'false') {
    throw unsupported(`scoring with the similarity [${name}] of type [${type}]`)
  }
  const k1 = float(Number(setting('k1') ?? 1.2))
  // Elasticsearch keeps the factor of the textbook formula, which OpenSearch dropped.
  const scale = flavor === 'elasticsearch' || type === 'LegacyBM25' ? float(1 + k1) : 1
  return bm25(k1, float(Number(setting('b') ?? 0.75)), scale)
}
