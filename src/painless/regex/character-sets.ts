export type CharacterSet = (codePoint: number) => boolean

/** The patterns given here are ours, and each matches one character. */
export function setOf(pattern: RegExp): CharacterSet {
  return (codePoint) => codePoint >= 0 && codePoint <= 0x10ffff && pattern.test(String.fromCodePoint(codePoint))
}

export const not =
  (set: CharacterSet): CharacterSet =>
  (codePoint) =>
    !set(codePoint)

export function isLineBreak(codePoint: number): boolean {
  return codePoint === 10 || codePoint === 13 || codePoint === 0x85 || codePoint === 0x2028 || codePoint === 0x2029
}

/** Each POSIX class: in ASCII, and under the flag `U`. */
const POSIX: Readonly<Record<string, readonly [ascii: RegExp, unicode: RegExp]>> = {
  Lower: [/[a-z]/, /\p{Lowercase}/u],
  Upper: [/[A-Z]/, /\p{Uppercase}/u],
  ASCII: [/\p{ASCII}/u, /\p{ASCII}/u],
  Alpha: [/[a-zA-Z]/, /\p{Alphabetic}/u],
  Digit: [/\d/, /\p{Nd}/u],
  Alnum: [/[a-zA-Z\d]/, /[\p{Alphabetic}\p{Nd}]/u],
  Punct: [/[!-/:-@[-`{-~]/, /\p{P}/u],
  Graph: [/[!-~]/, /[^\p{White_Space}\p{Cc}\p{Cs}\p{Cn}]/u],
  Print: [/[ -~]/, /[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]/u],
  Blank: [/[ \t]/, /[\p{Zs}\t]/u],
  Cntrl: [/(?=\p{ASCII})\p{Cc}/u, /\p{Cc}/u],
  XDigit: [/[\da-fA-F]/, /[\p{Nd}\p{Hex_Digit}]/u],
  Space: [/[ \t-\r]/, /\p{White_Space}/u],
  Word: [/\w/, /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]/u],
}

const ESCAPED_CLASSES: Readonly<Record<string, string>> = { d: 'Digit', s: 'Space', w: 'Word' }

/** `\d`, `\S` and their like. */
export function escapedClass(letter: string, unicode: boolean): CharacterSet | undefined {
  const lower = letter.toLowerCase()
  const set =
    lower === 'h'
      ? setOf(/[\p{Zs}\t\u180e]/u)
      : lower === 'v'
        ? setOf(/[\n-\r\x85\u2028\u2029]/)
        : Object.hasOwn(ESCAPED_CLASSES, lower)
          ? propertyClass(ESCAPED_CLASSES[lower], unicode)
          : undefined
  return set && (letter === lower ? set : not(set))
}

const ALIASES: Readonly<Record<string, string>> = {
  javaLowerCase: 'Lowercase',
  javaUpperCase: 'Uppercase',
  javaLetter: 'L',
  javaDigit: 'Nd',
  IsDigit: 'Nd',
  IsWhiteSpace: 'White_Space',
}

/** What `\p{name}` matches, or undefined for a name that we do not know. */
export function propertyClass(name: string, unicode: boolean): CharacterSet | undefined {
  if (Object.hasOwn(POSIX, name)) return withAsciiTable(setOf(POSIX[name][unicode ? 1 : 0]))
  if (name === 'InCombiningDiacriticalMarks') return (codePoint) => codePoint >= 0x300 && codePoint <= 0x36f
  const [, prefix, property] = /^(Is|sc=|script=|gc=|general_category=)?(\w+)$/.exec(name) ?? []
  const spellings = Object.hasOwn(ALIASES, name)
    ? [ALIASES[name]]
    : prefix
      ? [property, `Script=${property}`]
      : [property].filter(() => name.length <= 2)
  for (const spelling of spellings) {
    try {
      return withAsciiTable(setOf(new RegExp(`\\p{${spelling}}`, 'u')))
    } catch {
      // JavaScript has no property of this spelling: try the next.
    }
  }
  return undefined
}

function withAsciiTable(set: CharacterSet): CharacterSet {
  const table = Array.from({ length: 128 }, (_, codePoint) => set(codePoint))
  return (codePoint) => (codePoint < 128 ? table[codePoint] : set(codePoint))
}

/** Java changes case one character at a time, so `ß` stays as it is. */
export function changeCase(codePoint: number, to: 'upper' | 'lower'): number {
  const character = String.fromCodePoint(codePoint)
  const changed = to === 'upper' ? character.toUpperCase() : character.toLowerCase()
  return changed.length === character.length ? (changed.codePointAt(0) ?? codePoint) : codePoint
}

/** Without the flag `u`, only ASCII letters have another case. */
export function inAnyCase(set: CharacterSet, unicode: boolean): CharacterSet {
  return (codePoint) =>
    set(codePoint) ||
    ((unicode || codePoint < 128) && (set(changeCase(codePoint, 'upper')) || set(changeCase(codePoint, 'lower'))))
}
