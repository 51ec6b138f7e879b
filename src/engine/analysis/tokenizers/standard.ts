import type { Token, Tokenizer } from '../analyzer.js'
import { PICTOGRAPH, SOUTHEAST_ASIAN, WordClass, wordClassOf } from './word-classes.js'

export const DEFAULT_MAX_TOKEN_LENGTH = 255

const KEYCAP = /[#*0-9]\ufe0f?\u20e3/y
const ZERO_WIDTH_JOINER = 0x200d
const TEXT_STYLE = 0xfe0e
const FIRST_THAI = 0x0e00

const isLetter = (kind: WordClass): boolean => kind >= WordClass.letter && kind <= WordClass.hangul
const isWordPart = (kind: WordClass): boolean => kind >= WordClass.letter && kind <= WordClass.connector

/** Gives the token that a text starts with, where that is not the ordinary word of some length. */
type SpecialToken = (text: string, wordLength: number) => { readonly end: number; readonly type: string } | undefined

/** Splits text at Unicode's word boundaries, and keeps the pieces that hold a letter, a digit or an emoji. */
export function standardTokenizer(maxLength = DEFAULT_MAX_TOKEN_LENGTH, special?: SpecialToken): Tokenizer {
  return (text) => {
    const scanner = new WordScanner(text)
    const tokens: Token[] = []
    while (scanner.at < text.length) {
      const start = scanner.at
      const wordType = scanner.scan(Math.min(start + maxLength, text.length))
      const found = special?.(text.slice(start, start + maxLength), wordType ? scanner.at - start : 0)
      if (found) scanner.at = start + found.end
      const type = found?.type ?? wordType
      if (type)
        tokens.push({ term: text.slice(start, scanner.at), position: tokens.length, start, end: scanner.at, type })
    }
    return tokens
  }
}

class WordScanner {
  at = 0
  private limit = 0

  constructor(private readonly text: string) {}

  /** Moves past one piece that ends by `limit`, and gives its type if it is a token. */
  scan(limit: number): string | undefined {
    this.limit = limit
    const first = this.peekFirst()
    if (this.text.charCodeAt(this.at + 1) >= 0x20e3 && this.keycap()) return '<EMOJI>'
    if (isWordPart(first)) return this.word()
    if (first === WordClass.emoji) return this.emoji()
    if (first === WordClass.other || first === WordClass.extend) return void this.step()
    this.take()
    if (first === WordClass.ideograph) return '<IDEOGRAPHIC>'
    if (first === WordClass.hiragana) return '<HIRAGANA>'
    if (first === WordClass.regionalIndicator && this.peek() === first) {
      this.take()
      return '<EMOJI>'
    }
    if (first !== WordClass.southeastAsian) return undefined
    while (this.peek() === first) this.take()
    return '<SOUTHEAST_ASIAN>'
  }

  private word(): string | undefined {
    let seen = 0
    for (let last = this.peek(); ;) {
      seen |= 1 << last
      this.take()
      const next = this.peek()
      if (isWordPart(next)) {
        const eitherConnects = last === WordClass.connector || next === WordClass.connector
        if (!eitherConnects && (last === WordClass.katakana) !== (next === WordClass.katakana)) break
      } else if (!this.bridge(last, next)) break
      last = this.peek()
    }
    const kinds = seen & ~(1 << WordClass.connector)
    if (kinds === 0) return undefined
    if (kinds === 1 << WordClass.digit) return '<NUM>'
    return seen === 1 << WordClass.hangul ? '<HANGUL>' : seen === 1 << WordClass.katakana ? '<KATAKANA>' : '<ALPHANUM>'
  }

  /** Moves past one mark between two letters or two digits, as in `it's` and `1,000`, and says whether it did. */
  private bridge(last: WordClass, mark: WordClass): boolean {
    const { at } = this
    const quote = last === WordClass.hebrew && at < this.limit ? this.text[at] : undefined
    if (mark === WordClass.other && quote !== '"') return false
    this.take()
    const next = this.peek()
    if (isLetter(last) && isLetter(next) && (mark === WordClass.midLetter || mark === WordClass.midBoth)) return true
    if (last === WordClass.digit && next === last && (mark === WordClass.midDigit || mark === WordClass.midBoth))
      return true
    if (quote === '"' && next === WordClass.hebrew) return true
    if (quote !== "'") this.at = at
    return false
  }

  private emoji(): string {
    do {
      this.step()
      while (this.peek() === WordClass.extend && this.text.charCodeAt(this.at) !== TEXT_STYLE) this.step()
    } while (this.text.charCodeAt(this.at - 1) === ZERO_WIDTH_JOINER && this.peek() === WordClass.emoji)
    return '<EMOJI>'
  }

  private keycap(): boolean {
    KEYCAP.lastIndex = this.at
    if (!KEYCAP.test(this.text)) return false
    this.at = KEYCAP.lastIndex
    return true
  }

  /** A few letters and marks count as something else where they start a piece. */
  private peekFirst(): WordClass {
    const kind = this.peek()
    const code = this.text.codePointAt(this.at) ?? 0
    if (code < FIRST_THAI || (kind !== WordClass.letter && kind !== WordClass.extend)) return kind
    const character = String.fromCodePoint(code)
    if (kind === WordClass.extend && SOUTHEAST_ASIAN.test(character)) return WordClass.southeastAsian
    const next = wordClassOf(this.text.codePointAt(this.at + character.length) ?? 0)
    return PICTOGRAPH.test(character) && (kind === WordClass.extend || !isWordPart(next)) ? WordClass.emoji : kind
  }

  private peek(): WordClass {
    return this.at < this.limit ? wordClassOf(this.text.codePointAt(this.at) ?? 0) : WordClass.other
  }

  private step(): void {
    this.at += (this.text.codePointAt(this.at) ?? 0) > 0xffff ? 2 : 1
  }

  /** Moves past a character and the marks that belong to it. */
  private take(): void {
    do this.step()
    while (this.peek() === WordClass.extend)
  }
}
