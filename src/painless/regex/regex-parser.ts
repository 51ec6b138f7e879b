import { Unimplemented } from '../failures.js'
import { escapedClass, inAnyCase, isLineBreak, not, propertyClass, type CharacterSet } from './character-sets.js'
import { RegexSyntaxError, type Anchor, type RegexNode } from './syntax.js'

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }
const ANCHOR_ESCAPES: Readonly<Record<string, Anchor>> = {
  A: 'start',
  z: 'end',
  Z: 'lastLineEnd',
  G: 'previousMatchEnd',
}
const QUANTIFIERS: Readonly<Record<string, [number, number]>> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] }

/** Reads a pattern of `java.util.regex`. */
export class RegexParser {
  groupCount = 0
  hasBackReferences = false
  readonly groupNames = new Map<string, number>()
  private readonly text: string
  private at = 0

  /** `flags` holds letters such as `i`. */
  constructor(
    pattern: string,
    private flags: string,
  ) {
    const escape = (literal: string): string => literal.replace(/[^a-zA-Z\d\x80-\uffff]/g, '\\$&')
    this.text = flags.includes('l')
      ? escape(pattern)
      : pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
          quoted === undefined ? whole : escape(quoted),
        )
  }

  parse(): RegexNode {
    const node = this.alternatives()
    if (this.at < this.text.length) throw this.error("Unmatched closing ')'")
    return node
  }

  private alternatives(): RegexNode {
    const parts = [this.sequence()]
    while (this.take(/\|/y)) parts.push(this.sequence())
    return parts.length === 1 ? parts[0] : { kind: 'either', parts }
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = []
    while (this.skipComments() && !'|)'.includes(this.text[this.at])) parts.push(this.quantified(this.atom()))
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts }
  }

  /** Says whether anything is left. */
  private skipComments(): boolean {
    if (this.has('x')) this.take(/(?:[ \t-\r]|#.*)+/y)
    return this.at < this.text.length
  }

  private quantified(body: RegexNode): RegexNode {
    this.skipComments()
    const found = this.take(/(?:([*+?])|\{(\d+)(,(\d*))?\})([?+])?/y)
    if (!found) return body
    const [, symbol, least, comma, most, manner] = found
    const [min, max] = symbol ? QUANTIFIERS[symbol] : [Number(least), comma ? Number(most || Infinity) : Number(least)]
    if (max < min || min >= 2 ** 31) throw this.error('Illegal repetition range')
    const repeat: RegexNode = { kind: 'repeat', body, min, max, lazy: manner === '?' }
    return manner === '+' ? { kind: 'atomic', body: repeat } : repeat
  }

  private atom(): RegexNode {
    if (this.take(/\(/y)) return this.group()
    if (this.take(/\[/y)) return { kind: 'set', set: this.bracketed() }
    if (this.take(/\./y)) return { kind: 'set', set: this.has('s') ? () => true : not(isLineBreak) }
    if (this.take(/\^/y)) return { kind: 'anchor', anchor: this.has('m') ? 'lineStart' : 'start' }
    if (this.take(/\$/y)) return { kind: 'anchor', anchor: this.has('m') ? 'lineEnd' : 'lastLineEnd' }
    if ('*+?{'.includes(this.text[this.at])) throw this.error(`Dangling meta character '${this.text[this.at]}'`)
    return (
      this.assertion() ?? this.backReference() ?? { kind: 'set', set: this.namedSet() ?? this.range(this.character()) }
    )
  }

  private group(): RegexNode {
    const outerFlags = this.flags
    const [, mark, name, on, off = '', end] =
      this.take(/\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>|([a-zU]*)(?:-([a-zU]*))?([:)]))/y) ?? []
    if (end) this.setFlags(on, off)
    if (end === ')') return { kind: 'sequence', parts: [] }
    const index = mark || end ? undefined : ++this.groupCount
    if (name && this.groupNames.has(name)) throw this.error(`Named capturing group <${name}> is already defined`)
    if (name) this.groupNames.set(name, this.groupCount)
    const body = this.alternatives()
    if (!this.take(/\)/y)) throw this.error('Unclosed group')
    this.flags = outerFlags
    if (index !== undefined) return { kind: 'group', index, body }
    if (!mark) return body
    return mark === '>'
      ? { kind: 'atomic', body }
      : { kind: 'look', behind: mark[0] === '<', negated: mark.endsWith('!'), body }
  }

  private setFlags(on: string, off: string): void {
    if (/[cd]/.test(on)) throw new Unimplemented(`the regex flags [${on}]`)
    if (/[^cdimsuxU]/.test(on + off)) throw this.error('Unknown inline modifier')
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join('')
  }

  private assertion(): RegexNode | undefined {
    const letter = this.take(/\\([AzZGbBRX])/y)?.[1]
    if (letter === undefined) return undefined
    if (Object.hasOwn(ANCHOR_ESCAPES, letter)) return { kind: 'anchor', anchor: ANCHOR_ESCAPES[letter] }
    if (letter === 'R') return new RegexParser('\\r\\n|\\v', '').parse()
    const isWord = escapedClass('w', this.has('U'))
    if (letter === 'X' || !isWord) throw new Unimplemented(`[\\${letter}] in a regex`)
    return { kind: 'boundary', isWord, negated: letter === 'B' }
  }

  private backReference(): RegexNode | undefined {
    const [found, digit, name] = this.take(/\\(?:([1-9])|k<(\w+)>)/y) ?? []
    if (!found) return undefined
    let index = digit ? Number(digit) : this.groupNames.get(name)
    if (index === undefined) throw this.error(`named capturing group <${name}> does not exist`)
    while (
      digit &&
      /\d/.test(this.text.charAt(this.at)) &&
      index * 10 + Number(this.text[this.at]) <= this.groupCount
    ) {
      index = index * 10 + Number(this.text[this.at++])
    }
    this.hasBackReferences = true
    return { kind: 'backReference', index, ignoresCase: this.has('i') }
  }

  /** What follows `[`: a union, or several with `&&` between them. */
  private bracketed(): CharacterSet {
    const negated = this.take(/\^/y)
    const unions: CharacterSet[][] = [[]]
    for (let isFirst = true; this.skipComments(); isFirst = false) {
      if (!isFirst && this.take(/]/y)) {
        const needed = unions.filter((union) => union.length > 0)
        const set: CharacterSet = (codePoint) => needed.every((union) => union.some((part) => part(codePoint)))
        return negated ? not(set) : set
      }
      if (this.take(/&&/y)) unions.push([])
      else
        unions[unions.length - 1].push(
          this.take(/\[/y) ? this.bracketed() : (this.namedSet() ?? this.rangeInBrackets()),
        )
    }
    throw this.error('Unclosed character class')
  }

  private rangeInBrackets(): CharacterSet {
    const first = this.character()
    const last = this.take(/-(?=[^[\]])/y) ? this.character() : first
    if (last < first) throw this.error('Illegal character range')
    return this.range(first, last)
  }

  private range(first: number, last = first): CharacterSet {
    return this.cased((codePoint) => codePoint >= first && codePoint <= last)
  }

  private cased(set: CharacterSet): CharacterSet {
    return this.has('i') ? inAnyCase(set, this.has('u') || this.has('U')) : set
  }

  private namedSet(): CharacterSet | undefined {
    const [found, letter, sign, name, initial] = this.take(/\\(?:([dDsSwWhHvV])|([pP])(?:\{([^}]+)\}|(\w)))/y) ?? []
    if (!found) return undefined
    if (letter) return escapedClass(letter, this.has('U'))
    const set = propertyClass(name ?? initial, this.has('U'))
    if (set) return sign === 'p' ? this.cased(set) : not(this.cased(set))
    if (/^(I[sn]|java)|=|^(L[D1]|all)$/.test(name)) throw new Unimplemented(`[${found}] in a regex`)
    throw this.error(`Unknown character property name {${name ?? initial}}`)
  }

  private character(): number {
    const [coded, octal, control, ...hex] =
      this.take(/\\(?:0([0-3]?[0-7]{1,2})|c(.)|x([\da-fA-F]{2})|x\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4}))/y) ?? []
    if (coded)
      return octal
        ? Number.parseInt(octal, 8)
        : control
          ? control.charCodeAt(0) ^ 64
          : Number.parseInt(hex.join(''), 16)
    const [, escaped, character = ''] = this.take(/(\\)?(.)/suy) ?? []
    if (escaped && Object.hasOwn(CONTROL_ESCAPES, character)) return CONTROL_ESCAPES[character]
    if (escaped && character === 'N') throw new Unimplemented('[\\N] in a regex')
    if (escaped && /[a-zA-Z\d]/.test(character)) throw this.error('Illegal/unsupported escape sequence')
    return character.codePointAt(0) ?? 0
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag)
  }

  private take(piece: RegExp): RegExpExecArray | null {
    piece.lastIndex = this.at
    const found = piece.exec(this.text)
    if (found) this.at = piece.lastIndex
    return found
  }

  private error(message: string): RegexSyntaxError {
    return new RegexSyntaxError(message, this.at)
  }
}
