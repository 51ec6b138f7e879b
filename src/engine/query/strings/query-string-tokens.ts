export type TokenKind =
  | ('AND' | 'OR' | 'NOT' | '+' | '-' | '(' | ')' | ':' | '*' | '[' | '{' | ']' | '}' | 'TO')
  | ('bare_operator' | 'boost' | 'slop' | 'quoted' | 'term' | 'prefix' | 'wildcard' | 'regex' | 'bound' | 'end')

export interface QueryToken {
  readonly kind: TokenKind
  readonly text: string
  readonly at: number
}

/** A fault in the syntax of a query string. */
export class QuerySyntaxError extends Error {}

type Rule = readonly [TokenKind, RegExp]

const START = String.raw`(?:[^ \t\n\r\u3000+\-!():^[\]"{}~*?\\/]|\\.)`
const INSIDE = String.raw`(?:${START}|[+\-])`
const sticky = (source: string): RegExp => new RegExp(source, 'ys')

/** The longest match wins, and of equally long ones the first. */
const PLAIN_RULES: readonly Rule[] = [
  ['AND', /AND|&&/y],
  ['OR', /OR|\|\|/y],
  ['NOT', /NOT|!/y],
  ['+', /\+/y],
  ['-', /-/y],
  ['bare_operator', /[+\-!][ \t\n\r\u3000]/y],
  ['(', /\(/y],
  [')', /\)/y],
  [':', /:/y],
  ['*', /\*/y],
  ['boost', /\^\d+(?:\.\d+)?/y],
  ['quoted', /"(?:[^"\\]|\\.)*"/sy],
  ['term', sticky(`${START}${INSIDE}*`)],
  ['slop', sticky(`~${INSIDE}*`)],
  ['prefix', sticky(`${START}${INSIDE}*\\*`)],
  ['wildcard', sticky(`(?:${START}|[*?])(?:${INSIDE}|[*?])*`)],
  ['regex', /\/(?:[^/]|(?<=\\)\/)*\//y],
  ['[', /\[/y],
  ['{', /\{/y],
]

const RANGE_RULES: readonly Rule[] = [
  ['TO', /TO/y],
  [']', /\]/y],
  ['}', /\}/y],
  ['quoted', /"(?:[^"]|(?<=\\)")+"/y],
  ['bound', /[^ \]}]+/y],
]

export function tokenize(query: string): QueryToken[] {
  const tokens: QueryToken[] = []
  let rules = PLAIN_RULES
  for (let at = 0; at < query.length;) {
    if (' \t\n\r\u3000'.includes(query[at])) {
      at++
      continue
    }
    const token = longestMatch(rules, query, at)
    tokens.push(token)
    at += token.text.length
    if (token.kind === '[' || token.kind === '{') rules = RANGE_RULES
    if (token.kind === ']' || token.kind === '}') rules = PLAIN_RULES
  }
  return [...tokens, { kind: 'end', text: '', at: query.length }]
}

function longestMatch(rules: readonly Rule[], query: string, at: number): QueryToken {
  let longest: QueryToken | undefined
  for (const [kind, pattern] of rules) {
    pattern.lastIndex = at
    const text = pattern.exec(query)?.[0] ?? ''
    if (text.length > (longest?.text.length ?? 0)) longest = { kind, text, at }
  }
  if (!longest) throw new QuerySyntaxError(`unexpected or unclosed [${query[at]}] at column ${at + 1}`)
  return longest
}

/** Drops the backslashes, and reads `\uXXXX`. */
export function unescape(text: string): string {
  return text.replace(/\\(u.{0,4}|.|$)/gs, (_, escaped: string) => {
    if (escaped.length === 1 && escaped !== 'u') return escaped
    if (/^u[0-9a-fA-F]{4}$/.test(escaped)) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
    throw new QuerySyntaxError(`incomplete escape in [${text}]`)
  })
}

export function escapeSyntax(text: string): string {
  return text.replace(/[\\+\-!():^[\]"{}~*?|&/]/g, '\\$&')
}
