import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseCidr, parseIp, printIp } from '../../../src/engine/formats/ip.js'

test('an IPv6 address prints as a URL writes it, and parses back', () => {
  const groups = fc.array(fc.constantFrom('0000', '0000', '0001', '0010', 'a0b0'), { minLength: 8, maxLength: 8 })
  fc.assert(
    fc.property(groups, (parts) => {
      const text = printIp(parts.join(''))
      expect(`[${text}]`).toBe(new URL(`http://[${parts.join(':')}]`).hostname)
      expect(parseIp(text)).toBe(parts.join(''))
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test('an IPv4 address is the same mapped into IPv6', () => {
  expect(printIp(parseIp('::ffff:10.0.0.7')!)).toBe('10.0.0.7')
})

test.each(['1.2.3', '010.0.0.1', '256.0.0.1', '1::2::3', ':1', '1:2:3:4:5:6:7', ' 1.2.3.4', ''])(
  '%j is no address',
  (text) => {
    expect(parseIp(text)).toBeUndefined()
  },
)

test('a block reaches from its first address to its last', () => {
  const { from, to } = parseCidr('10.1.2.3/12')!
  expect([from, to].map(printIp)).toEqual(['10.0.0.0', '10.15.255.255'])
  expect(parseCidr('10.0.0.0/33')).toBeUndefined()
})
