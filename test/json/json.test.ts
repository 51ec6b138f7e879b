import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { plainCopy } from '../../src/json/copy.js'
import { SpelledNumber } from '../../src/json/json.js'
import { JsonSyntaxError, parseJson } from '../../src/json/parse.js'
import { stringifyJson } from '../../src/json/stringify.js'

const seeded = { seed: 20, numRuns: 2000 }
const asServer = { asServer: true }
const rounded = (value) => JSON.stringify(value, (_, member) => (typeof member === 'bigint' ? Number(member) : member))

function outcome(parse) {
  try {
    return rounded(parse())
  } catch (error) {
    return error
  }
}

describe('parseJson', () => {
  it('reads what JSON.parse reads', () => {
    fc.assert(
      fc.property(fc.json(), (text) => rounded(parseJson(text)) === rounded(JSON.parse(text))),
      seeded,
    )
  })

  it('refuses what JSON.parse refuses, with an error of its own', () => {
    const piece = fc.constantFrom(...'{}[],:"\\ \n-+.eE01ua/'.split(''), 'true', 'null', '"a"', '\u0001')
    const damaged = fc
      .tuple(fc.json(), fc.nat(30), fc.nat(2), piece)
      .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut))
    fc.assert(
      fc.property(fc.oneof(damaged, fc.string({ unit: piece })), (text) => {
        const [ours, native] = [outcome(() => parseJson(text)), outcome(() => JSON.parse(text))]
        return typeof native === 'string' ? ours === native : ours instanceof JsonSyntaxError
      }),
      seeded,
    )
  })

  it('keeps longs whole', () => {
    expect(parseJson('[9007199254740991, 9007199254740993, -9223372036854775808, 1e20]')).toEqual([
      2 ** 53 - 1,
      2n ** 53n + 1n,
      -(2n ** 63n),
      1e20,
    ])
  })

  it('reads as a server does when asked: spellings, comments, no repeated key', () => {
    expect(parseJson('[1.0, /* two */ 1.5, 1e3] // end', asServer)).toEqual([
      new SpelledNumber(1, '1.0'),
      1.5,
      new SpelledNumber(1000, '1e3'),
    ])
    expect(() => parseJson('{\n "a": 1, "a": 2}', asServer)).toThrow("Duplicate field 'a' at line 2")
  })

  it('takes __proto__ for an ordinary name', () => {
    const parsed = plainCopy(parseJson('{"__proto__": {"polluted": true}}'))
    expect(Object.keys(parsed)).toEqual(['__proto__'])
    expect(parsed.polluted).toBeUndefined()
  })

  it('refuses 20,000 levels', () => {
    expect(() => parseJson('['.repeat(20_000))).toThrow('deeper than 1000 levels')
  })
})

describe('stringifyJson', () => {
  it('writes longs whole, large doubles with an exponent, and numbers as they were spelled', () => {
    const value = {
      long: 2n ** 63n - 1n,
      double: 1e20,
      spelled: new SpelledNumber(1.5, '1.50'),
      zero: -0,
      gone: undefined,
    }
    expect(stringifyJson(value)).toBe('{"long":9223372036854775807,"double":1E20,"spelled":1.50,"zero":-0.0}')
  })

  it('is undone by parseJson', () => {
    const value = fc.tuple(fc.jsonValue(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n }))
    fc.assert(
      fc.property(value, (each) => void expect(parseJson(stringifyJson(each))).toEqual(each)),
      { ...seeded, numRuns: 300 },
    )
  })
})
