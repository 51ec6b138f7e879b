import { numberFormatError } from '../errors.js'
import { BooleanMatcher } from './matchers/boolean.js'
import type { Matcher } from './query.js'

function integer(text: string): number {
  if (!/^[+-]?\d{1,10}$/.test(text)) throw numberFormatError(text)
  return Number(text)
}

/** How many of some optional clauses must match, by a rule such as `2`, `-1`, `75%` or `2<-25% 9<-3`. */
export function minimumToMatch(clauses: number, rule: string): number {
  const text = rule.trim()
  if (text.includes('<')) {
    let minimum = clauses
    for (const condition of text
      .split('<')
      .map((part) => part.trim())
      .join('<')
      .split(' ')) {
      const [threshold, then = ''] = condition.split('<')
      if (clauses <= integer(threshold)) break
      minimum = minimumToMatch(clauses, then)
    }
    return minimum
  }
  const amount = text.includes('%')
    ? Math.fround(clauses * integer(text.slice(0, -1)) * Math.fround(0.01))
    : integer(text)
  return Math.max(0, amount < 0 ? clauses + Math.trunc(amount) : Math.trunc(amount))
}

/** Applies a rule to the optional clauses that some text was turned into. One that made a single clause is left alone. */
export function withMinimum(matcher: Matcher, rule: string | undefined): Matcher {
  if (rule === undefined || !(matcher instanceof BooleanMatcher)) return matcher
  return new BooleanMatcher({ ...matcher.clauses, minimum: minimumToMatch(matcher.clauses.should.length, rule) })
}
