import type { Matcher } from 're2js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import { re2 } from '../libraries.js'

export interface Span {
  readonly start: number
  readonly end: number
}

/** A match's groups, the whole match first. A group that took no part is undefined. */
export type Match = readonly [Span, ...(Span | undefined)[]]

const INLINE_FLAGS: Readonly<Record<string, string>> = {
  CASE_INSENSITIVE: '(?i)',
  MULTILINE: '(?m)',
  DOTALL: '(?s)',
  UNICODE_CASE: '',
  UNIX_LINES: '',
}
const OTHER_FLAGS = ['COMMENTS', 'LITERAL', 'CANON_EQ', 'UNICODE_CHAR_CLASS', 'UNICODE_CHARACTER_CLASS']

/** What Java has and a linear-time engine lacks or reads otherwise: lookaround, back references, possessive repeats… */
const BEYOND_RE2 = /\(\?(?:[=!>]|<[=!]|[a-zA-Z]*[xdU])|\\[1-9GhHkRuVvXZ]|[*+?}]\+|&&|\\[pP]\{(?![A-Z][a-z]?\})/

/** A Java regular expression in an analysis setting, run in linear time. */
export class JavaPattern {
  private readonly matcher: (text: string) => Matcher

  constructor(source: string, flags = '') {
    const inline = flags.split('|').filter(Boolean).map(inlineFlag).join('')
    const pattern = source.replace(/\\(?:u([\da-fA-F]{4})|\\)/g, (whole, hex) => (hex ? `\\x{${hex}}` : whole))
    if (BEYOND_RE2.test(pattern.replace(/\\[^1-9a-zA-Z]|(?<=\\[pP]\{\w+\})\+/g, '_'))) {
      throw unsupported(
        `the regular expression [${source}] in an analyzer, which needs backtracking or Java's own classes`,
      )
    }
    try {
      const compiled = re2().RE2JS.compile(inline + pattern)
      this.matcher = (text) => compiled.matcher(text)
    } catch {
      throw new ServerError('pattern_syntax_exception', `Invalid regular expression [${source}]`)
    }
  }

  matches(text: string): Match[] {
    const matcher = this.matcher(text)
    const span = (group: number): Span => ({ start: matcher.start(group), end: matcher.end(group) })
    const found: Match[] = []
    while (matcher.find()) {
      const groups = Array.from({ length: matcher.groupCount() }, (_, at) => span(at + 1))
      found.push([span(0), ...groups.map((group) => (group.start < 0 ? undefined : group))])
    }
    return found
  }
}

function inlineFlag(given: string): string {
  const flag = given.trim().toUpperCase()
  if (Object.hasOwn(INLINE_FLAGS, flag)) return INLINE_FLAGS[flag]
  throw OTHER_FLAGS.includes(flag)
    ? unsupported(`the regex flag [${flag}]`)
    : illegalArgument(`Unknown regex flag [${flag}]`)
}

/** A replacement with its `$1` and backslashes worked out for one match. */
export function expand(replacement: string, text: string, match: Match): string {
  return replacement.replace(/\\(.)|\$(\d|\{)/gs, (_, escaped: string | undefined, group: string) => {
    if (group === '{') throw unsupported('named groups in a replacement')
    const span = match[Number(group)]
    return escaped ?? (span ? text.slice(span.start, span.end) : '')
  })
}
