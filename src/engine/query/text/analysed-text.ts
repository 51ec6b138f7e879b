import type { Token } from '../../analysis/analyzer.js'
import { isGraph } from '../../analysis/token-graph.js'
import { unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import type { Matcher } from '../query.js'
import type { PhraseSlot } from './phrase.js'

export type Operator = 'or' | 'and'
export type TextMode = 'boolean' | 'bool_prefix' | 'phrase' | 'phrase_prefix'

/** The terms at each position that has any. A shingle counts at its first position only, as it does on a server. */
export function slotsOf(tokens: readonly Token[]): PhraseSlot[] {
  const slots: { terms: string[]; position: number }[] = []
  if (isGraph(tokens))
    throw unsupported(
      `this clause for the text at [${tokens[0].term}], which the analyzer reads in ways of different lengths`,
    )
  for (const { term, position } of tokens) {
    const last = slots.at(-1)
    if (last?.position === position) last.terms.push(term)
    else slots.push({ terms: [term], position })
  }
  return slots
}

/** Any or all of some clauses, of which there is at least one. */
export function joinClauses(shard: Shard, operator: Operator, clauses: readonly Matcher[]): Matcher {
  if (clauses.length === 1) return clauses[0]
  checkClauseCount(shard, clauses.length)
  return new BooleanMatcher(operator === 'or' ? { should: clauses } : { must: clauses })
}

/** One clause for each position of a text, joined. Undefined where it has no token. */
export function joinSlots(
  shard: Shard,
  operator: Operator,
  slots: readonly PhraseSlot[],
  build: (terms: readonly string[], isLast: boolean) => Matcher,
): Matcher | undefined {
  if (slots.length === 0) return undefined
  checkClauseCount(shard, slots.length)
  return joinClauses(
    shard,
    operator,
    slots.map(({ terms }, i) => build(terms, i === slots.length - 1)),
  )
}
