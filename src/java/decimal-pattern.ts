import { JavaError } from './java-error.js'

export interface Affixes {
  readonly prefix: string
  readonly suffix: string
}

/** What a pattern of Java's `DecimalFormat`, such as `$#,##0.00;(#)`, asks for. */
export interface DecimalPattern {
  readonly positive: Affixes
  readonly negative: Affixes
  /** 100 under `%`, 1000 under `‰`. */
  readonly multiplier: number
  readonly minIntegerDigits: number
  readonly maxIntegerDigits: number
  readonly minFractionDigits: number
  readonly maxFractionDigits: number
  /** 0 for no grouping. */
  readonly groupSize: number
  readonly alwaysShowsPoint: boolean
  /** 0 for plain notation. */
  readonly exponentDigits: number
}

interface Subpattern extends Affixes {
  /** The characters among `#0,.`, wherever they stand. */
  readonly digits: string
  readonly exponentDigits: number
  readonly multiplier: number
  readonly end: number
}

function malformed(pattern: string, reason = 'Malformed pattern'): JavaError {
  return new JavaError('IllegalArgumentException', `${reason} "${pattern}"`)
}

function readSubpattern(pattern: string, start: number): Subpattern {
  const affixes = { prefix: '', suffix: '' }
  let digits = ''
  let exponentDigits = 0
  let multiplier = 1
  let quoted = false
  let at = start
  for (; at < pattern.length; at++) {
    const character = pattern[at]
    const side = digits === '' ? 'prefix' : 'suffix'
    if (character === "'" && pattern[at + 1] === "'") affixes[side] += pattern[at++]
    else if (character === "'") quoted = !quoted
    else if (quoted) affixes[side] += character
    else if ('#0,.'.includes(character)) {
      const [, run, exponent] = /^([#0,.]+)(E0*)?/.exec(pattern.slice(at)) ?? []
      if (exponent && exponentDigits > 0) throw malformed(pattern, 'Multiple exponential symbols in pattern')
      digits += run
      if (exponent && (exponent === 'E' || !/[#0]/.test(digits)))
        throw malformed(pattern, 'Malformed exponential pattern')
      if (exponent) exponentDigits = exponent.length - 1
      at += run.length + (exponent?.length ?? 0) - 1
    } else if (character === ';') {
      if (digits === '' || start > 0) throw malformed(pattern, "Unquoted special character ';' in pattern")
      break
    } else if (character === '¤' && pattern[at + 1] === '¤') {
      affixes[side] += 'XXX'
      at++
    } else {
      if (character === '%' || character === '‰') {
        if (multiplier !== 1) throw malformed(pattern, 'Too many percent/per mille characters in pattern')
        multiplier = character === '%' ? 100 : 1000
      }
      affixes[side] += character
    }
  }
  if (quoted) throw malformed(pattern)
  return { ...affixes, digits, exponentDigits, multiplier, end: at + 1 }
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const positive = readSubpattern(pattern, 0)
  const given = positive.end < pattern.length ? readSubpattern(pattern, positive.end) : positive
  const isPlain = given.prefix === positive.prefix && given.suffix === positive.suffix
  const negative = isPlain ? { prefix: `-${positive.prefix}`, suffix: positive.suffix } : given
  const { multiplier, exponentDigits } = positive
  return { positive, negative, multiplier, exponentDigits, ...digitCounts(positive, pattern) }
}

function digitCounts(
  { digits, exponentDigits }: Subpattern,
  pattern: string,
): Omit<DecimalPattern, 'positive' | 'negative' | 'multiplier' | 'exponentDigits'> {
  const [grouped, written, extra] = digits.split('.')
  if (extra !== undefined) throw malformed(pattern, 'Multiple decimal separators in pattern')
  let integer = grouped.replaceAll(',', '')
  let fraction = written?.replaceAll(',', '') ?? ''
  // A pattern of only `#` with a point still shows one digit, next to the point.
  if (written !== undefined && !digits.includes('0')) {
    if (integer !== '') integer = `${integer.slice(1)}0`
    else if (fraction !== '') fraction = `0${fraction.slice(1)}`
  }
  const groupSize = grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : -1
  if (!/^#*0*$/.test(integer) || !/^0*#*$/.test(fraction) || groupSize === 0 || written?.includes(',')) {
    throw malformed(pattern)
  }
  const zeros = (text: string): number => text.replaceAll('#', '').length
  return {
    minIntegerDigits: zeros(integer),
    maxIntegerDigits: exponentDigits > 0 ? integer.length : Infinity,
    minFractionDigits: zeros(fraction),
    maxFractionDigits: pattern === '' ? 340 : fraction.length,
    groupSize: pattern === '' ? 3 : Math.max(groupSize, 0),
    alwaysShowsPoint: written !== undefined && (integer === '' || fraction === ''),
  }
}
