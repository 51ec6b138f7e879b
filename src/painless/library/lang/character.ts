import { changeCase, setOf } from '../../regex/character-sets.js'
import { JavaArray } from '../../runtime/array.js'
import { illegalArgument } from '../../runtime/exceptions.js'
import type { Boxed } from '../../runtime/numbers.js'
import { Unimplemented } from '../../failures.js'
import { constants, membersFor, type ClassDefinition } from '../definition.js'
import { boxClass } from './boxes.js'

const KINDS: Readonly<Record<string, RegExp>> = {
  Alphabetic: /\p{Alphabetic}/u,
  Defined: /\P{Cn}/u,
  Digit: /\p{Nd}/u,
  Ideographic: /\p{Ideographic}/u,
  ISOControl: /\p{Cc}/u,
  JavaIdentifierStart: /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u,
  Letter: /\p{L}/u,
  LetterOrDigit: /[\p{L}\p{Nd}]/u,
  LowerCase: /\p{Lowercase}/u,
  SpaceChar: /\p{Z}/u,
  TitleCase: /\p{Lt}/u,
  UpperCase: /\p{Uppercase}/u,
}

const isSeparator = setOf(/[\t-\r]|(?![\xa0\u2007\u202f])\p{Z}/u)
const isNumeral = setOf(/[\p{N}\uff21-\uff5a]/u)

function digitOf(codePoint: number, radix: number): number {
  if (codePoint > 127 && isNumeral(codePoint)) throw new Unimplemented('the values of digits beyond ASCII')
  const digit =
    codePoint >= 0 && codePoint < 128 && radix >= 2 ? Number.parseInt(String.fromCharCode(codePoint), radix) : NaN
  return Number.isNaN(digit) ? -1 : digit
}

export function codePointText(codePoint: number): string {
  if (codePoint < 0 || codePoint > 0x10ffff) throw illegalArgument(`Not a valid Unicode code point: ${codePoint}`)
  return String.fromCodePoint(codePoint)
}

export function charArray(text: string): JavaArray<number> {
  return new JavaArray(
    'char',
    Array.from({ length: text.length }, (_, index) => text.charCodeAt(index)),
  )
}

export const characterClass = (): ClassDefinition =>
  boxClass('char', {
    ...constants('char', { MIN_VALUE: 0, MAX_VALUE: 0xffff }),
    ...constants('int', { SIZE: 16, BYTES: 2, MIN_RADIX: 2, MAX_RADIX: 36, MAX_CODE_POINT: 0x10ffff }),
    ...membersFor(Object.entries(KINDS), ([kind, pattern]) => ({ [`static boolean is${kind}(int)`]: setOf(pattern) })),
    'static boolean isWhitespace(int)': (code: number) => isSeparator(code) || (code >= 0x1c && code <= 0x1f),
    'static boolean isHighSurrogate(char)': (code: number) => code >= 0xd800 && code < 0xdc00,
    'static boolean isSurrogate(char)': (code: number) => code >= 0xd800 && code < 0xe000,
    'static int charCount(int)': (code: number) => (code > 0xffff ? 2 : 1),
    'static int digit(int, int)': digitOf,
    'static int getNumericValue(int)': (code: number) => digitOf(code, 36),
    'static char forDigit(int, int)': (digit: number, radix: number) =>
      digit >= 0 && digit < radix && radix >= 2 && radix <= 36 ? digit.toString(radix).charCodeAt(0) : 0,
    'static char[] toChars(int)': (code: number) => charArray(codePointText(code)),
    'static char toLowerCase(char)': (code: number) => changeCase(code, 'lower'),
    'static char toUpperCase(char)': (code: number) => changeCase(code, 'upper'),
    'char charValue()': (self: Boxed) => self.value,
  })
