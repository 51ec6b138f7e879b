import type { JavaPattern } from '../../regex/pattern.js'
import type { JavaArray } from '../../runtime/array.js'
import { allocateSlots, allocateText, checkLength, scan } from '../../runtime/budget.js'
import { checkIndex, checkRange, nullPointer } from '../../runtime/exceptions.js'
import type { Lambda } from '../../runtime/lambda.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { concatenate, toText } from '../../runtime/values.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'
import { Stream } from '../util/stream.js'
import { charArray, codePointText } from './character.js'

const OUT_OF_STRING = 'StringIndexOutOfBoundsException'

export type CharSequence = string | StringBuilder

class StringBuilder extends JavaObject {
  /** What was appended since the text was last read. */
  private pending = ''

  constructor(
    readonly className: string,
    private text = '',
  ) {
    super()
  }

  get length(): number {
    return this.text.length + this.pending.length
  }

  append(addition: string): this {
    checkLength(this.length + addition.length)
    allocateText(addition.length)
    this.pending += addition
    return this
  }

  /** An end beyond the text stands for its end. */
  replace(start: number, end: number, replacement: string): this {
    const text = this.toString()
    checkRange(start, Math.min(end, text.length), text.length, OUT_OF_STRING)
    this.text = concatenate(text.slice(0, start) + replacement, text.slice(end))
    return this
  }

  override toString(): string {
    if (this.pending !== '') this.text = concatenate(this.text, this.pending)
    this.pending = ''
    return this.text
  }
}

export function substring(self: CharSequence, start: number, end = toText(self).length): string {
  checkRange(start, end, toText(self).length, OUT_OF_STRING)
  return toText(self).slice(start, end)
}

/** The text of a sequence that is about to be searched or copied. */
export function scanned(self: CharSequence): string {
  scan(toText(self).length)
  return toText(self)
}

const position = (self: CharSequence, index: number): number => checkIndex(index, toText(self).length, OUT_OF_STRING)

function codePoints(text: string): number[] {
  allocateSlots(text.length)
  return Array.from(text, (character) => character.codePointAt(0) ?? 0)
}

function replaceMatches(self: CharSequence, pattern: JavaPattern, make: Lambda, which: 'all' | 'first'): string {
  const matcher = pattern.matcher(toText(self))
  return matcher.replace(() => {
    const replacement = make.call(matcher)
    if (replacement === null) throw nullPointer('replace a match')
    return toText(replacement)
  }, which)
}

/** What `String` and its builders have in common beyond `CharSequence`. */
export const searchMembers = (): Members => ({
  'String substring(int)': substring,
  'String substring(int, int)': substring,
  'int indexOf(String)': (self: CharSequence, part: string) => scanned(self).indexOf(part),
  'int indexOf(String, int)': (self: CharSequence, part: string, from: number) => scanned(self).indexOf(part, from),
  'int lastIndexOf(String)': (self: CharSequence, part: string) => lastIndexOf(toText(self), part, Infinity),
  'int lastIndexOf(String, int)': (self: CharSequence, part: string, from: number) =>
    lastIndexOf(toText(self), part, from),
  'int codePointAt(int)': (self: CharSequence, index: number) => toText(self).codePointAt(position(self, index)),
  'int codePointBefore(int)': (self: CharSequence, index: number) =>
    codePoints(toText(self).slice(Math.max(0, position(self, index - 1) - 1), index)).at(-1),
  'int codePointCount(int, int)': (self: CharSequence, start: number, end: number) =>
    codePoints(substring(self, start, end)).length,
  'void getChars(int, int, char[], int)': (
    self: CharSequence,
    start: number,
    end: number,
    to: JavaArray,
    at: number,
  ) => {
    const { items } = charArray(substring(self, start, end))
    checkRange(at, at + items.length, to.items.length, OUT_OF_STRING)
    items.forEach((code, offset) => (to.items[at + offset] = code))
  },
})

/** Searching backwards can compare the whole part at every position. */
function lastIndexOf(text: string, part: string, from: number): number {
  scan(text.length * Math.max(1, part.length / 16))
  return from < 0 ? -1 : text.lastIndexOf(part, from)
}

function builderClass(type: string): ClassDefinition {
  return {
    name: `java.lang.${type}`,
    extends: ['CharSequence'],
    members: {
      ...searchMembers(),
      'new()': () => new StringBuilder(type),
      'new(CharSequence)': (text: CharSequence) => new StringBuilder(type, toText(text)),
      [`${type} append(def)`]: (self: StringBuilder, value: Value) => self.append(toText(value)),
      [`${type} append(CharSequence, int, int)`]: (
        self: StringBuilder,
        text: CharSequence,
        start: number,
        end: number,
      ) => self.append(substring(text, start, end)),
      [`${type} appendCodePoint(int)`]: (self: StringBuilder, code: number) => self.append(codePointText(code)),
      [`${type} delete(int, int)`]: (self: StringBuilder, start: number, end: number) => self.replace(start, end, ''),
      [`${type} deleteCharAt(int)`]: (self: StringBuilder, at: number) => self.replace(position(self, at), at + 1, ''),
      [`${type} insert(int, def)`]: (self: StringBuilder, at: number, value: Value) =>
        self.replace(at, at, toText(value)),
      [`${type} replace(int, int, String)`]: (self: StringBuilder, start: number, end: number, text: string) =>
        self.replace(start, end, text),
      [`${type} reverse()`]: (self: StringBuilder) => {
        allocateSlots(self.length)
        return self.replace(0, Infinity, [...toText(self)].reverse().join(''))
      },
      'void setCharAt(int, char)': (self: StringBuilder, at: number, code: number) =>
        void self.replace(position(self, at), at + 1, String.fromCharCode(code)),
      'void setLength(int)': (self: StringBuilder, length: number) => {
        allocateText(length)
        if (length <= self.length) self.replace(length, Infinity, '')
        else self.append('\0'.repeat(length - self.length))
      },
    },
  }
}

export const charSequenceClasses = (): ClassDefinition[] => [
  {
    name: 'java.lang.CharSequence',
    members: {
      'char charAt(int)': (self: CharSequence, index: number) => toText(self).charCodeAt(position(self, index)),
      'int length()': (self: CharSequence) => self.length,
      'CharSequence subSequence(int, int)': substring,
      'IntStream chars()': (self: CharSequence) => new Stream('int', charArray(toText(self)).items),
      'IntStream codePoints()': (self: CharSequence) => new Stream('int', codePoints(toText(self))),
      ...membersFor(['All', 'First'], (which) => ({
        [`String replace${which}(Pattern, Function)`]: (self: CharSequence, pattern: JavaPattern, make: Lambda) =>
          replaceMatches(self, pattern, make, which === 'All' ? 'all' : 'first'),
      })),
    },
  },
  builderClass('StringBuilder'),
  builderClass('StringBuffer'),
]
