import { CompileError } from '../failures.js'
import { isPrimitive } from '../types.js'

export interface Token {
  /** A `symbol` is an operator, a bracket or a keyword. `builtin` is a primitive type, `void` or `def`. */
  readonly kind: 'symbol' | 'name' | 'builtin' | 'number' | 'string' | 'regex' | 'end'
  readonly text: string
  readonly at: number
}

const KEYWORDS =
  /^(?:if|in|else|while|do|for|continue|break|return|new|try|catch|throw|this|instanceof|true|false|null)$/
const SPACE = /[ \t\r\n]+|\/\/[^\r\n]*/y
const WORD = /[_a-zA-Z]\w*/y
const MEMBER = /[_a-zA-Z]\w*|0|[1-9]\d*/y
const NUMBER = /0[xX][\da-fA-F]+[lL]?|0[0-7]+[lL]?|(?:0|[1-9]\d*)(?:[lL]|(?:\.\d+)?(?:[eE][+-]?\d+)?[fFdD]?)/y
const SYMBOL = />>>=?|<<=?|>>=?|[=!]==|==~|=~|\?[.:]|::|->|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=?|[{}[\]().,;?:~$]/y
const REGEX_FLAGS = /[cilmsUux]*/y

export function tokenize(source: string): Token[] {
  const tokens: Token[] = []
  let at = 0
  while (at < source.length) {
    const previous = tokens.at(-1)
    const afterDot = previous?.kind === 'symbol' && (previous.text === '.' || previous.text === '?.')
    const skipped = afterDot ? 0 : spaceLength(source, at)
    if (skipped > 0) {
      at += skipped
      continue
    }
    const token = afterDot ? read('name', MEMBER, source, at) : readToken(source, at, previous)
    if (!token) throw new CompileError(`unexpected character [${source[at]}].`, at)
    tokens.push(token)
    at += token.text.length
  }
  tokens.push({ kind: 'end', text: '', at })
  return tokens
}

function read(kind: Token['kind'], pattern: RegExp, source: string, at: number): Token | undefined {
  pattern.lastIndex = at
  const text = pattern.exec(source)?.[0]
  return text === undefined ? undefined : { kind, text, at }
}

function spaceLength(source: string, at: number): number {
  if (!source.startsWith('/*', at)) return read('symbol', SPACE, source, at)?.text.length ?? 0
  const end = source.indexOf('*/', at + 2)
  return end < 0 ? 0 : end + 2 - at
}

function readToken(source: string, at: number, previous: Token | undefined): Token | undefined {
  const first = source[at]
  if (first === '"' || first === "'") return readString(source, at)
  const regex = first === '/' && !endsOperand(previous) ? readRegex(source, at) : undefined
  if (regex) return regex
  const word = read('name', WORD, source, at)
  if (!word) return read('number', NUMBER, source, at) ?? read('symbol', SYMBOL, source, at)
  if (KEYWORDS.test(word.text)) return { ...word, kind: 'symbol' }
  return isPrimitive(word.text) || word.text === 'def' || word.text === 'void' ? { ...word, kind: 'builtin' } : word
}

/** After these, a slash divides. */
function endsOperand(token: Token | undefined): boolean {
  return token?.kind === 'name' || token?.kind === 'number' || token?.text === ')' || token?.text === ']'
}

function readString(source: string, at: number): Token {
  const quote = source[at]
  for (let end = at + 1; end < source.length; end++) {
    if (source[end] === quote) return { kind: 'string', text: source.slice(at, end + 1), at }
    if (source[end] !== '\\') continue
    end++
    if (source[end] === quote || source[end] === '\\') continue
    throw new CompileError(
      `unexpected character [${source.slice(at, end + 1)}]. The only valid escape sequences in strings starting with [${quote}] are [\\\\] and [\\${quote}].`,
      at,
    )
  }
  throw new CompileError(`unexpected character [${quote}]: the string is not closed.`, at)
}

function readRegex(source: string, at: number): Token | undefined {
  let end = at + 1
  while (end < source.length && source[end] !== '/' && source[end] !== '\n') end += source[end] === '\\' ? 2 : 1
  if (source[end] !== '/' || end === at + 1) return undefined
  const flags = read('regex', REGEX_FLAGS, source, end + 1)?.text ?? ''
  return { kind: 'regex', text: source.slice(at, end + 1) + flags, at }
}
