import { narrowLong } from '../../json/json.js'

export type DecimalMark = '.' | ','

/** No leading zero, since `007` is a code. Thousands may be grouped by the other mark, a space or an apostrophe. */
const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^([+-]?)(0|[1-9]\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\3\d{3})*)?(?:\.(\d+))?([eE][+-]?\d{1,3})?$/,
  ',': /^([+-]?)(0|[1-9]\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\3\d{3})*)?(?:,(\d+))?([eE][+-]?\d{1,3})?$/,
}
const PLAIN_FRACTION = /^-?(?:0|[1-9]\d{0,14})\.\d+$/
const SMALL_INTEGER = /^-?[1-9]\d{0,14}$/
/** `(1.50)` and `1.50-`. With no fraction these are more likely labels. */
const BOOKKEEPERS_MINUS = /^(?:\((\d+[.,][\d.,]+)\)|(\d+[.,][\d.,]+)-)$/
const BEYOND_ASCII = /[^ -~]/

/** Reads a number as people write it. An integer beyond 2^53 stays whole. */
export function readNumber(text: string, mark: DecimalMark): number | bigint | undefined {
  if (SMALL_INTEGER.test(text) || (mark === '.' && PLAIN_FRACTION.test(text))) return Number(text)
  const plain = (BEYOND_ASCII.test(text) ? foldTypography(text) : text).replace(BOOKKEEPERS_MINUS, '-$1$2')
  const [, sign = '', grouped, separator, fraction, exponent] = SPELLINGS[mark].exec(plain) ?? []
  if (grouped === undefined && fraction === undefined) return undefined
  const whole = sign + ((separator ? grouped?.replaceAll(separator, '') : grouped) ?? '0')
  if (fraction === undefined && exponent === undefined) return narrowLong(BigInt(whole))
  const value = Number(`${whole}.${fraction ?? 0}${exponent ?? ''}`)
  return Number.isFinite(value) ? value : undefined
}

/** Full-width digits, the minus sign and unbreakable spaces. NFKC on the whole text would also turn 10² into 102. */
function foldTypography(text: string): string {
  return text.replace(/[！-～\u00a0\u2009\u202f]/g, (character) => character.normalize('NFKC')).replace('−', '-')
}

export const looksNumeric = (text: string): boolean => (readNumber(text, '.') ?? readNumber(text, ',')) !== undefined
