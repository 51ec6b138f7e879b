import { Buffer } from 'node:buffer'
import type { Flavor } from '../../../flavor.js'
import { doubleText } from '../../../java/number-text.js'
import type { DocSet } from '../../doc-set.js'
import { unsupported } from '../../errors.js'
import type { Column, NumberColumn, PointColumn, RangeColumn, TermColumn } from '../../store/columns.js'
import type { ValueSource } from '../value-source.js'
import { positionsOf } from './group-values.js'
import { Word, mix64, murmur3 } from './sketches/hash64.js'
import type { HyperLogLog } from './sketches/hyperloglog.js'

/** Adds the values of some documents to a sketch. */
export type ValueHasher = (docs: DocSet, sketch: HyperLogLog) => void

/** Up to this many values, two of them share a hash in under one case in 25,000, whatever the hash. */
const HASH_INDEPENDENT_COUNT = 50

/** Hashes a column's values as a server does, so that the same ones collide. */
export function valueHasher({ family, field, integral }: ValueSource, column: Column, flavor: Flavor): ValueHasher {
  switch (column.kind) {
    case 'numbers':
      if (field?.type !== 'unsigned_long') return integral ? longHasher(column, 0) : doubleHasher(column)
      // Elasticsearch stores these with the top bit flipped, and OpenSearch reads them as doubles.
      return integral && flavor === 'elasticsearch' ? longHasher(column, 1 << 31) : doubleHasher(column)
    case 'terms':
      return termHasher(column, family === 'ip' || field?.family === 'binary' ? 'hex' : 'utf8')
    case 'points':
      return pointHasher(column)
    case 'ranges':
      return rangeHasher(column)
    case 'shapes':
      throw unsupported('a [cardinality] of shapes')
    case 'histogram':
      return () => undefined
  }
}

function longHasher(column: NumberColumn, flipped: number): ValueHasher {
  const { values, exact } = column
  const word = new Word()
  return (docs, sketch) => {
    for (const position of positionsOf(column, docs)) {
      if (exact) word.set(Number(exact[position] >> 32n), Number(exact[position] & 0xffffffffn))
      else word.set(Math.floor(values[position] / 2 ** 32), values[position])
      word.high ^= flipped
      sketch.add(mix64(word))
    }
  }
}

function doubleHasher(column: NumberColumn): ValueHasher {
  const bits = new DataView(new ArrayBuffer(8))
  const word = new Word()
  return (docs, sketch) => {
    for (const position of positionsOf(column, docs)) {
      bits.setFloat64(0, column.values[position])
      sketch.add(mix64(word.set(bits.getInt32(0), bits.getInt32(4))))
    }
  }
}

/** Hashes each term once, and gives it to each sketch once. */
function termHasher(column: TermColumn, encoding: 'hex' | 'utf8'): ValueHasher {
  const { terms, ordinals } = column
  const hashes = new Int32Array(terms.length * 2)
  const lastCall = new Int32Array(terms.length)
  const word = new Word()
  let call = 0
  return (docs, sketch) => {
    call++
    const positions = positionsOf(column, docs)
    for (let i = 0; i < positions.length; i++) {
      const ordinal = ordinals[positions[i]]
      if (lastCall[ordinal] === call) continue
      if (lastCall[ordinal] === 0) {
        const { high, low } = murmur3(Buffer.from(terms[ordinal], encoding))
        hashes[ordinal * 2] = high
        hashes[ordinal * 2 + 1] = low
      }
      lastCall[ordinal] = call
      sketch.add(word.set(hashes[ordinal * 2], hashes[ordinal * 2 + 1]))
    }
  }
}

function pointHasher(column: PointColumn): ValueHasher {
  return (docs, sketch) => {
    for (const position of positionsOf(column, docs)) {
      sketch.add(murmur3(Buffer.from(`${doubleText(column.lats[position])}, ${doubleText(column.lons[position])}`)))
    }
  }
}

/** A server hashes all the ranges of a document as one value, in an encoding that we do not reproduce. */
function rangeHasher({ starts, from, to }: RangeColumn): ValueHasher {
  return (docs, sketch) => {
    const texts = new Set<string>()
    for (const doc of docs) {
      const ranges = from.slice(starts[doc], starts[doc + 1]).map((low, i) => `${low}/${to[starts[doc] + i]}`)
      if (ranges.length > 0) texts.add([...new Set(ranges)].sort().join())
    }
    if (texts.size > Math.min(HASH_INDEPENDENT_COUNT, sketch.listLimit)) {
      throw unsupported(`a [cardinality] of as many as ${texts.size} ranges`)
    }
    for (const text of texts) sketch.add(murmur3(Buffer.from(text)))
  }
}
