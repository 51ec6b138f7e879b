import { REGEX_OPERATORS, luceneRegex } from '../../query/regex/lucene-regex.js'
import type { Span } from '../java-pattern.js'

/** The longest matches of one of Lucene's regular expressions, from left to right. */
export function simplePattern(source: string): (text: string) => Span[] {
  const pattern = luceneRegex(source, { operators: REGEX_OPERATORS.filter((operator) => operator !== 'COMPLEMENT') })
  return (text) => {
    const spans: Span[] = []
    for (let start = 0; start < text.length;) {
      const end = pattern.longestFrom(text, start)
      if (end > start) spans.push({ start, end })
      start = end > start ? end : start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1)
    }
    return spans
  }
}
