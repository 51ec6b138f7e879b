import type { RangeBound } from '../fields/field-search.js'
import { QuerySyntaxError, tokenize, unescape, type QueryToken, type TokenKind } from './query-string-tokens.js'

export type Leaf =
  | { readonly kind: 'text' | 'prefix' | 'wildcard' | 'regex'; readonly text: string }
  /** `slop` is what follows the `~`, which may be nothing. */
  | { readonly kind: 'fuzzy' | 'phrase'; readonly text: string; readonly slop: string | undefined }
  | { readonly kind: 'range'; readonly lower?: RangeBound; readonly upper?: RangeBound }

export interface Group {
  readonly kind: 'group'
  readonly items: readonly Item[]
}

export interface Item {
  readonly conjunction?: 'AND' | 'OR'
  readonly modifier?: 'required' | 'prohibited'
  readonly field?: string
  readonly body: Leaf | Group
  readonly boost?: number
  /** Whether this is a run of plain words, which are analysed together and then count one by one. */
  readonly isRun?: boolean
}

export const MAX_GROUP_DEPTH = 200

/** After one of these, the word before it belongs to a clause of its own. */
const BINDS_PREVIOUS: readonly TokenKind[] = [':', '*', 'slop', 'boost', 'AND', 'OR']

/** Reads Lucene's classic query syntax. */
export function parseQueryString(query: string): Group {
  const parser = new Parser(tokenize(query))
  const group = parser.group(0)
  parser.expect('end')
  return group
}

class Parser {
  private at = 0

  constructor(private readonly tokens: readonly QueryToken[]) {}

  group(depth: number): Group {
    if (depth > MAX_GROUP_DEPTH) throw new QuerySyntaxError(`groups nest more than ${MAX_GROUP_DEPTH} deep`)
    const items: Item[] = []
    do items.push(this.run() ?? this.item(items.length > 0, depth))
    while (this.peek() !== ')' && this.peek() !== 'end')
    return { kind: 'group', items }
  }

  expect(...kinds: TokenKind[]): QueryToken {
    const token = this.take(...kinds)
    if (token) return token
    const { text, at } = this.tokens[this.at]
    throw new QuerySyntaxError(text === '' ? 'it ends too soon' : `unexpected [${text}] at column ${at + 1}`)
  }

  private run(): Item | undefined {
    const continues = (ahead: number): boolean =>
      this.peek(ahead) === 'term' && !BINDS_PREVIOUS.includes(this.peek(ahead + 1))
    if (this.peek() !== 'term' || !continues(1)) return undefined
    const words = [this.expect('term').text]
    while (continues(0)) words.push(this.expect('term').text)
    return { body: { kind: 'text', text: unescape(words.join(' ')) }, isRun: true }
  }

  private item(follows: boolean, depth: number): Item {
    const joiner = follows ? this.take('AND', 'OR')?.kind : undefined
    const conjunction = joiner === 'AND' || joiner === 'OR' ? joiner : undefined
    const sign = this.take('+', '-', 'NOT')?.kind
    const modifier = sign && (sign === '+' ? 'required' : 'prohibited')
    const name = this.peek(1) === ':' ? this.take('term', '*') : undefined
    if (name) this.expect(':')
    return { conjunction, modifier, field: name && unescape(name.text), ...this.body(depth) }
  }

  private body(depth: number): Pick<Item, 'body' | 'boost'> {
    if (this.take('(')) {
      const body = this.group(depth + 1)
      this.expect(')')
      return { body, boost: this.boost() }
    }
    const opener = this.take('[', '{')
    if (opener) return { body: this.range(opener.kind === '['), boost: this.boost() }
    const token = this.expect('term', '*', 'prefix', 'wildcard', 'regex', 'bare_operator', 'quoted')
    const early = this.boost()
    const slop = this.take('slop')?.text.slice(1)
    return { body: leafOf(token, slop), boost: early ?? this.boost() }
  }

  private range(includesLower: boolean): Leaf {
    const lower = this.expect('bound', 'quoted', 'TO')
    this.expect('TO')
    const upper = this.expect('bound', 'quoted', 'TO')
    const includesUpper = this.expect(']', '}').kind === ']'
    const bound = ({ kind, text }: QueryToken, inclusive: boolean): RangeBound | undefined =>
      text === '*' ? undefined : { value: unescape(kind === 'quoted' ? text.slice(1, -1) : text), inclusive }
    return { kind: 'range', lower: bound(lower, includesLower), upper: bound(upper, includesUpper) }
  }

  private boost(): number | undefined {
    const token = this.take('boost')
    return token && Math.fround(Number(token.text.slice(1)))
  }

  private peek(ahead = 0): TokenKind {
    return this.tokens[this.at + ahead]?.kind ?? 'end'
  }

  private take(...kinds: TokenKind[]): QueryToken | undefined {
    return kinds.includes(this.peek()) ? this.tokens[this.at++] : undefined
  }
}

function leafOf({ kind, text }: QueryToken, slop: string | undefined): Leaf {
  switch (kind) {
    case 'quoted':
      return { kind: 'phrase', text: unescape(text.slice(1, -1)), slop }
    case '*':
    case 'wildcard':
      return { kind: 'wildcard', text }
    case 'prefix':
      return { kind: 'prefix', text: unescape(text.slice(0, -1)) }
    case 'regex':
      return { kind: 'regex', text: text.slice(1, -1) }
    default: {
      const word = kind === 'bare_operator' ? text[0] : unescape(text)
      return slop === undefined ? { kind: 'text', text: word } : { kind: 'fuzzy', text: word, slop }
    }
  }
}
