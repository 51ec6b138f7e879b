import { CompileError } from '../failures.js'
import type { Token } from './lexer.js'

/** How deeply statements and expressions may nest. */
const MAX_NESTING = 500

/** A place in a script's tokens, with the small pieces of grammar that statements and expressions share. */
export class Cursor {
  private position = 0
  private depth = 0

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]
  }

  next(): Token {
    const token = this.peek()
    this.position++
    return token
  }

  is(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead)
    return kind === 'symbol' && text === symbol
  }

  accept(symbol: string): boolean {
    if (!this.is(symbol)) return false
    this.position++
    return true
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`'${symbol}'`)
  }

  name(): string {
    if (this.peek().kind !== 'name') throw this.unexpected()
    return this.next().text
  }

  /** How many tokens a type such as `Map.Entry[]` would take from here, or 0. */
  typeLength(ahead = 0): number {
    const { kind } = this.peek(ahead)
    if (kind !== 'name' && kind !== 'builtin') return 0
    let end = ahead + 1
    while (kind === 'name' && this.is('.', end) && this.peek(end + 1).kind === 'name') end += 2
    while (this.is('[', end) && this.is(']', end + 1)) end += 2
    return end - ahead
  }

  type(length = this.typeLength()): string {
    if (length === 0) throw this.unexpected()
    return Array.from({ length }, () => this.next().text).join('')
  }

  /** Reads items with commas between them, and the symbol that closes them. */
  listUntil<Item>(close: string, readItem: () => Item): Item[] {
    const items: Item[] = []
    if (this.accept(close)) return items
    do items.push(readItem())
    while (this.accept(','))
    this.expect(close)
    return items
  }

  nested<Node>(readNode: () => Node): Node {
    if (++this.depth > MAX_NESTING) {
      throw new CompileError(`The script nests more than ${MAX_NESTING} levels deep.`, this.peek().at)
    }
    const node = readNode()
    this.depth--
    return node
  }

  unexpected(expected?: string): CompileError {
    const { kind, text, at } = this.peek()
    if (kind === 'end') return new CompileError('unexpected end of script.', at)
    if (expected === undefined) return new CompileError(`invalid sequence of tokens near ['${text}'].`, at)
    return new CompileError(`unexpected token ['${text}'] was expecting one of [${expected}].`, at)
  }
}
