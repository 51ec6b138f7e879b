import { changeCase } from '../../regex/character-sets.js'
import { JavaArray } from '../../runtime/array.js'
import { allocateElement, allocateText, checkLength, spend } from '../../runtime/budget.js'
import type { JavaCollection } from '../../runtime/collections/collection.js'
import { classCast } from '../../runtime/exceptions.js'
import type { Value } from '../../runtime/object.js'
import { classOf, compareStrings, concatenate, joinText, toText } from '../../runtime/values.js'
import type { ClassDefinition } from '../definition.js'
import { format } from '../text/format.js'
import { decodeBase64 } from '../util/encodings.js'
import type { Locale } from '../util/locale.js'
import { scanned, searchMembers, substring, type CharSequence } from './char-sequences.js'
import { charArray } from './character.js'

export function sequenceText(value: Value): string {
  if (value === null || classOf(value).startsWith('String')) return toText(value)
  throw classCast(`${classOf(value)} cannot be cast to CharSequence`)
}

/** Pays for a result about as long as the text. */
function copied(text: string): string {
  allocateText(text.length)
  spend(text.length >> 3)
  return text
}

function foldCase(text: string): string {
  spend(text.length)
  return text.replace(/[A-Z\x80-\u{10ffff}]/gu, (character) =>
    String.fromCodePoint(changeCase(changeCase(character.codePointAt(0) ?? 0, 'upper'), 'lower')),
  )
}

/** Java trims control characters too, and no Unicode spaces. */
function trim(text: string): string {
  let [start, end] = [0, text.length]
  while (start < end && text.charCodeAt(start) <= 32) start++
  while (start < end && text.charCodeAt(end - 1) <= 32) end--
  spend(text.length - (end - start))
  return text.slice(start, end)
}

function replace(text: string, target: CharSequence, replacement: CharSequence): string {
  const [old, next] = [toText(target), toText(replacement)]
  const pieces = old === '' ? ['', ...copied(text).split(''), ''] : copied(text).split(old)
  spend(pieces.length)
  checkLength(text.length + (pieces.length - 1) * (next.length - old.length))
  return copied(pieces.join(next))
}

function splitOnToken(text: string, token: string, limit = -1): JavaArray<string> {
  const pieces: string[] = []
  let from = 0
  while (token !== '' && pieces.length + 1 !== limit) {
    const found = text.indexOf(token, from)
    if (found < 0) break
    allocateElement(pieces.length)
    pieces.push(text.slice(from, found))
    from = found + token.length
  }
  return new JavaArray('String', [...pieces, scanned(text).slice(from)])
}

function regionsOf(
  text: string,
  start: number,
  other: string,
  otherStart: number,
  length: number,
): [string, string] | undefined {
  if (start < 0 || otherStart < 0 || start + length > text.length || otherStart + length > other.length)
    return undefined
  const size = Math.max(0, length)
  return [scanned(text.slice(start, start + size)), other.slice(otherStart, otherStart + size)]
}

type Region = [start: number, other: string, otherStart: number, length: number]

function matchesRegion(self: string, ignoresCase: boolean, ...region: Region): boolean {
  const parts = regionsOf(self, ...region)?.map((part) => (ignoresCase ? foldCase(part) : part))
  return parts !== undefined && parts[0] === parts[1]
}

const textOfChars = ({ items }: JavaArray<number>): string => joinText(items, '', (code) => String.fromCharCode(code))

export const stringClass = (): ClassDefinition => ({
  name: 'java.lang.String',
  extends: ['CharSequence', 'Comparable'],
  members: {
    ...searchMembers(),
    'new()': () => '',
    'static String valueOf(def)': toText,
    'static String copyValueOf(char[])': textOfChars,
    'static String copyValueOf(char[], int, int)': (chars: JavaArray<number>, start: number, count: number) =>
      substring(textOfChars(chars), start, start + count),
    'static String format(String, def[])': (pattern: string, args: JavaArray) => format(pattern, args.items),
    'static String format(Locale?, String, def[])': (locale: Locale | null, pattern: string, args: JavaArray) =>
      format(pattern, args.items, locale ?? undefined),
    'static String join(CharSequence, Iterable)': (separator: CharSequence, items: JavaCollection) =>
      joinText(items, toText(separator), sequenceText),
    'int compareTo(String)': compareStrings,
    'int compareToIgnoreCase(String)': (self: string, other: string) => compareStrings(foldCase(self), foldCase(other)),
    'String concat(String)': concatenate,
    'boolean contains(CharSequence)': (self: string, part: CharSequence) => scanned(self).includes(toText(part)),
    'boolean contentEquals(CharSequence)': (self: string, other: CharSequence) => scanned(self) === toText(other),
    'boolean endsWith(String)': (self: string, part: string) => self.endsWith(scanned(part)),
    'boolean equalsIgnoreCase(String?)': (self: string, other: string | null) =>
      other?.length === self.length && foldCase(self) === foldCase(other),
    'boolean isEmpty()': (self: string) => self === '',
    'boolean regionMatches(int, String, int, int)': (self: string, ...region: Region) =>
      matchesRegion(self, false, ...region),
    'boolean regionMatches(boolean, int, String, int, int)': matchesRegion,
    'String replace(CharSequence, CharSequence)': replace,
    'boolean startsWith(String)': (self: string, part: string) => self.startsWith(scanned(part)),
    'boolean startsWith(String, int)': (self: string, part: string, at: number) =>
      at >= 0 && at <= self.length && self.startsWith(scanned(part), at),
    'char[] toCharArray()': charArray,
    'String toLowerCase()': (self: string) => copied(self).toLowerCase(),
    'String toLowerCase(Locale)': (self: string, locale: Locale) => copied(self).toLocaleLowerCase(locale.caseRules),
    'String toUpperCase()': (self: string) => copied(self.toUpperCase()),
    'String toUpperCase(Locale)': (self: string, locale: Locale) => copied(self.toLocaleUpperCase(locale.caseRules)),
    'String trim()': trim,
    'String[] splitOnToken(String)': splitOnToken,
    'String[] splitOnToken(String, int)': splitOnToken,
    'String encodeBase64()': (self: string) => copied(Buffer.from(self).toString('base64')),
    'String decodeBase64()': (self: string) => decodeBase64(self, 'base64').toString(),
  },
})
