import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Word, murmur3 } from '../../../../../src/engine/aggregations/metric/sketches/hash64.js'

const toWord = (value: bigint) => new Word().set(Number(value >> 32n), Number(value & 0xffffffffn))
const toBigInt = ({ high, low }: Word) => (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)
const word = fc.bigInt({ min: 0n, max: 2n ** 64n - 1n })

test('a word computes as an unsigned 64-bit integer', () => {
  const bits = fc.constantFrom(27, 29, 31, 33)
  const property = fc.property(word, word, bits, (left, right, by) => {
    const { high, low } = toWord(right)
    const shift = BigInt(by)
    expect(toBigInt(toWord(left).add(toWord(right)))).toBe(BigInt.asUintN(64, left + right))
    expect(toBigInt(toWord(left).multiply(high, low))).toBe(BigInt.asUintN(64, left * right))
    expect(toBigInt(toWord(left).fold(by))).toBe(left ^ (left >> shift))
    expect(toBigInt(toWord(left).rotateLeft(by))).toBe(BigInt.asUintN(64, (left << shift) | (left >> (64n - shift))))
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test.each([
  ['', 0n],
  ['hello', 0xcbd8a7b341bd9b02n],
  ['The quick brown fox jumps over the lazy dog', 0xe34bbc7bbc071b6cn],
])('MurmurHash3 of %j is the published value', (text, hash) => {
  expect(toBigInt(murmur3(Buffer.from(text)))).toBe(hash)
})
