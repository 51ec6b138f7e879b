import type { JavaMatcher, JavaPattern } from '../../regex/pattern.js'
import { JavaArray } from '../../runtime/array.js'
import { allocateElement, allocateText, spend } from '../../runtime/budget.js'
import { checkIndex, noSuchElement } from '../../runtime/exceptions.js'
import { Lambda } from '../../runtime/lambda.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { concatenate, toText } from '../../runtime/values.js'
import { membersFor, type ClassDefinition } from '../definition.js'
import { enumMembers, enumOf, type JavaEnum } from '../enums.js'
import { scanned, type CharSequence } from '../lang/char-sequences.js'
import { sequenceText } from '../lang/string.js'
import { Stream } from './stream.js'

const FLAG_BITS: Readonly<Record<string, number>> = { i: 2, x: 4, m: 8, l: 16, s: 32, u: 64, U: 256 | 64 }

function sized(text: string): string {
  allocateText(text.length)
  return text
}

const split = (self: JavaPattern, text: CharSequence, limit = 0): JavaArray =>
  new JavaArray('String', self.split(toText(text), limit))

const regexClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.regex.Pattern',
    members: {
      'static String quote(String)': (text: string) => sized(`\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`),
      'Predicate asPredicate()': (self: JavaPattern) =>
        new Lambda('Predicate', (text) => self.matcher(sequenceText(text)).find()),
      'int flags()': (self: JavaPattern) => [...self.flags].reduce((bits, flag) => bits | FLAG_BITS[flag], 0),
      'String pattern()': (self: JavaPattern) => self.source,
      'Matcher matcher(CharSequence)': (self: JavaPattern, text: CharSequence) => self.matcher(toText(text)),
      'String[] split(CharSequence)': split,
      'String[] split(CharSequence, int)': split,
      'Stream splitAsStream(CharSequence)': (self: JavaPattern, text: CharSequence) =>
        new Stream('def', self.split(toText(text))),
    },
  },
  {
    name: 'java.util.regex.Matcher',
    members: {
      ...membersFor(Object.entries({ start: 'int', end: 'int', group: 'String' }), ([name, type]) => {
        const read = (self: JavaMatcher, group?: number): Value => self[name as 'start' | 'end' | 'group'](group)
        return { [`${type} ${name}()`]: read, [`${type} ${name}(int)`]: read }
      }),
      'static String quoteReplacement(String)': (text: string) => sized(scanned(text).replace(/[\\$]/g, '\\$&')),
      'boolean find()': (self: JavaMatcher) => self.find(),
      'boolean find(int)': (self: JavaMatcher, from: number) =>
        self.reset(checkIndex(from, self.text.length + 1)).find(),
      'int groupCount()': (self: JavaMatcher) => self.pattern.groupCount,
      'boolean lookingAt()': (self: JavaMatcher) => self.lookingAt(),
      'boolean matches()': (self: JavaMatcher) => self.matches(),
      'String namedGroup(String)': (self: JavaMatcher, name: string) => self.namedGroup(name),
      'Pattern pattern()': (self: JavaMatcher) => self.pattern,
      'String replaceAll(String)': (self: JavaMatcher, template: string) =>
        self.replace(() => self.expand(scanned(template)), 'all'),
      'String replaceFirst(String)': (self: JavaMatcher, template: string) =>
        self.replace(() => self.expand(scanned(template)), 'first'),
      'Matcher reset()': (self: JavaMatcher) => self.reset(),
    },
  },
]

class StringJoiner extends JavaObject {
  readonly className = 'StringJoiner'
  emptyValue: string | undefined
  joined: string | undefined

  constructor(
    private readonly separator: string,
    private readonly prefix = '',
    private readonly suffix = '',
  ) {
    super()
  }

  add(text: string): this {
    this.joined = this.joined === undefined ? text : concatenate(this.joined, this.separator + text)
    return this
  }

  override toString(): string {
    if (this.joined === undefined && this.emptyValue !== undefined) return this.emptyValue
    return concatenate(this.prefix, (this.joined ?? '') + this.suffix)
  }
}

class StringTokenizer extends JavaObject {
  readonly className = 'StringTokenizer'
  /** Those still to come, last first. */
  readonly tokens: string[] = []

  constructor(text: string, delimiters = ' \t\n\r\f', keepsDelimiters = false) {
    super()
    spend(text.length + delimiters.length)
    const stops = new Set(delimiters)
    let inToken = false
    for (const character of text) {
      const isStop = stops.has(character)
      allocateElement(this.tokens.length)
      if (inToken && !isStop) this.tokens[this.tokens.length - 1] += character
      else if (!isStop || keepsDelimiters) this.tokens.push(character)
      inToken = !isStop
    }
    this.tokens.reverse()
  }

  next(): string {
    const token = this.tokens.pop()
    if (token === undefined) throw noSuchElement()
    return token
  }
}

const newJoiner = (separator: CharSequence, ...ends: CharSequence[]): StringJoiner =>
  new StringJoiner(toText(separator), ...ends.map(toText))
const newTokenizer = (text: string, delimiters?: string, keeps?: boolean): StringTokenizer =>
  new StringTokenizer(text, delimiters, keeps)
const normalize = (text: CharSequence, form: JavaEnum): string => sized(scanned(text).normalize(form.name))

export const textToolClasses = (): ClassDefinition[] => [
  ...regexClasses(),
  {
    name: 'java.util.StringJoiner',
    members: {
      'new(CharSequence)': newJoiner,
      'new(CharSequence, CharSequence, CharSequence)': newJoiner,
      'StringJoiner add(CharSequence?)': (self: StringJoiner, text: Value) => self.add(toText(text)),
      'int length()': (self: StringJoiner) => toText(self).length,
      'StringJoiner merge(StringJoiner)': (self: StringJoiner, { joined }: StringJoiner) =>
        joined === undefined ? self : self.add(joined),
      'StringJoiner setEmptyValue(CharSequence)': (self: StringJoiner, text: CharSequence) =>
        Object.assign(self, { emptyValue: toText(text) }),
    },
  },
  {
    name: 'java.util.StringTokenizer',
    members: {
      'new(String)': newTokenizer,
      'new(String, String)': newTokenizer,
      'new(String, String, boolean)': newTokenizer,
      'int countTokens()': (self: StringTokenizer) => self.tokens.length,
      'boolean hasMoreTokens()': (self: StringTokenizer) => self.tokens.length > 0,
      'boolean hasMoreElements()': (self: StringTokenizer) => self.tokens.length > 0,
      'String nextToken()': (self: StringTokenizer) => self.next(),
      'def nextElement()': (self: StringTokenizer) => self.next(),
    },
  },
  {
    name: 'java.text.Normalizer',
    members: {
      'static String normalize(CharSequence, Normalizer.Form)': normalize,
      'static boolean isNormalized(CharSequence, Normalizer.Form)': (text: CharSequence, form: JavaEnum) =>
        normalize(text, form) === toText(text),
    },
  },
  {
    name: 'java.text.Normalizer$Form',
    extends: ['Enum'],
    members: enumMembers(enumOf('Normalizer.Form', ['NFD', 'NFC', 'NFKD', 'NFKC'])),
  },
]
