import type { Matcher } from '../query.js'

/** The clause that a server's short cuts see: without the wrappers that only score, and without a `bool` around one clause. */
export function coreOf(matcher: Matcher): Matcher {
  const { rescored, alternatives } = matcher
  const inner = rescored ?? (alternatives?.length === 1 ? alternatives[0] : undefined)
  return inner ? coreOf(inner) : matcher
}
