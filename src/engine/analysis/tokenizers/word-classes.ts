/** The classes of characters that Unicode's word boundaries (UAX #29) are defined by, as far as tokens need them. */
export const WordClass = {
  other: 1,
  letter: 2,
  hebrew: 3,
  hangul: 4,
  digit: 5,
  katakana: 6,
  /** The underscore and its relatives. */
  connector: 7,
  /** Joins letters only, as a colon does. */
  midLetter: 8,
  /** Joins digits only, as a comma does. */
  midDigit: 9,
  /** Joins either, as a full stop does. */
  midBoth: 10,
  /** Belongs to the character before it. */
  extend: 11,
  ideograph: 12,
  hiragana: 13,
  /** Of a script that is written without spaces. */
  southeastAsian: 14,
  emoji: 15,
  regionalIndicator: 16,
} as const

export type WordClass = (typeof WordClass)[keyof typeof WordClass]

export const SOUTHEAST_ASIAN =
  /[\p{Script=Thai}\p{Script=Lao}\p{Script=Myanmar}\p{Script=Khmer}\p{Script=Tai_Le}\p{Script=New_Tai_Lue}\p{Script=Tai_Tham}\p{Script=Tai_Viet}]/u

/** The servers' Unicode 12 counts more symbols as pictographs than later versions do. */
export const PICTOGRAPH =
  /[\p{Extended_Pictographic}\p{Emoji_Modifier}\u2388\u2600-\u2605\u2607-\u2612\u2614-\u2685\u2690-\u2705\u2708-\u2712\u2763-\u2767\u{1f000}-\u{1f0ff}\u{1f300}-\u{1f53d}\u{1f546}-\u{1f64f}\u{1f680}-\u{1f6ff}]/u

/** The first that fits decides. */
const PATTERNS: readonly (readonly [WordClass, RegExp])[] = [
  [WordClass.extend, /(?!\u200b)[\p{M}\p{Cf}\p{Emoji_Modifier}\uff9e\uff9f]/u],
  [WordClass.regionalIndicator, /\p{Regional_Indicator}/u],
  [WordClass.digit, /[\p{Nd}\u066b]/u],
  [WordClass.katakana, /[\p{Script=Katakana}\u3031-\u3035\u309b\u309c\u30a0\u30fc\uff70]/u],
  [WordClass.hiragana, /\p{Script=Hiragana}/u],
  [WordClass.ideograph, /(?![々〻])\p{Script=Han}/u],
  [WordClass.southeastAsian, new RegExp(`(?=\\p{L})${SOUTHEAST_ASIAN.source}`, 'u')],
  [WordClass.hangul, /(?=\p{L})\p{Script=Hangul}/u],
  [WordClass.hebrew, /(?=\p{L})\p{Script=Hebrew}/u],
  [
    WordClass.letter,
    /(?!\p{Ideographic})[\p{Alphabetic}\u02c2-\u02c5\u02d2-\u02d7\u02de\u02df\u02ed\u02ef-\u02ff\u055b\u055c\u055e\u05f3\ua720\ua721\ua789\ua78a\uab5b]/u,
  ],
  [WordClass.connector, /[\p{Pc}\u202f]/u],
  [WordClass.midLetter, /[:\u00b7\u0387\u05f4\u2027\ufe13\ufe55\uff1a]/u],
  [WordClass.midDigit, /[,;\u037e\u0589\u060c\u060d\u066c\u07f8\u2044\ufe10\ufe14\ufe50\ufe54\uff0c\uff1b]/u],
  [WordClass.midBoth, /[.'\u2018\u2019\u2024\ufe52\uff07\uff0e]/u],
  [WordClass.emoji, PICTOGRAPH],
]

let known: Uint8Array | undefined

export function wordClassOf(codePoint: number): WordClass {
  known ??= new Uint8Array(0x110000)
  if (known[codePoint] === 0) {
    const character = String.fromCodePoint(codePoint)
    known[codePoint] = PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? WordClass.other
  }
  return known[codePoint] as WordClass
}
