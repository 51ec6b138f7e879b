import { stringHash } from '../../../java/hash-order.js'
import { murmur3x86 } from '../../../java/murmur3.js'
import { doubleText } from '../../../java/number-text.js'
import { isJsonNumber } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { Column } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { ID_FIELDDATA, warn } from '../../warnings.js'
import type { ScoreFunction } from './score-function.js'

/** The last step of MurmurHash3, which lets each bit of a number bear on all the others. */
export function avalanche(bits: number): number {
  const first = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35)
  return second ^ (second >>> 16)
}

const longHash = (value: bigint): number => Number(BigInt.asIntN(32, value ^ (value >> 32n)))

function readSeed(input: Input): number {
  if (!isJsonNumber(input.value)) return stringHash(input.string())
  if (!/^-?\d+$/.test(input.string())) throw input.error('random_score seed must be an int, long or string')
  const seed = BigInt(input.long())
  return BigInt.asIntN(32, seed) === seed ? Number(seed) : longHash(seed)
}

function valueBytes(field: Field, column: Column, at: number): Buffer {
  if (column.kind === 'terms')
    return Buffer.from(column.terms[column.ordinals[at]], field.family === 'ip' ? 'hex' : 'utf8')
  if (column.kind !== 'numbers') throw unsupported(`[random_score] on a field of type [${field.type}]`)
  return Buffer.from(field.integral ? String(column.exact?.[at] ?? column.values[at]) : doubleText(column.values[at]))
}

const share = (hash: number): number => (hash & 0xffffff) / 2 ** 24

/** A hash of the seed, the index's name and a field's value. Without a seed, the clock stands in, as on a server. */
export function readRandomScore(input: Input): ScoreFunction {
  return readOptions(input, 'random_score', 'custom', (options) => {
    const seed = options.get('seed', readSeed)
    const given = options.string('field')
    return (shard) => {
      const { reader, environment, flavor } = shard
      const salted = avalanche((seed ?? longHash(BigInt(environment.now))) ^ (stringHash(reader.name) << 10))
      if (seed === undefined) return () => (doc) => share(avalanche(doc ^ salted))
      const name = given ?? (flavor === 'elasticsearch' ? '_seq_no' : '_id')
      if (!given && flavor === 'opensearch')
        warn('OpenSearch requires that a [field] parameter is provided when a [seed] is set')
      if (name === '_id') warn(ID_FIELDDATA)
      const field = shard.field(name)
      if (!field)
        throw illegalArgument(
          `Field [${name}] is not mapped on [${reader.name}] and cannot be used as a source of random numbers.`,
        )
      field.requireDocValues()
      return (docs) => {
        const column = field.column(docs)
        const { starts } = column
        return (doc) =>
          share(starts[doc + 1] > starts[doc] ? murmur3x86(valueBytes(field, column, starts[doc]), salted) : salted)
      }
    }
  })
}
