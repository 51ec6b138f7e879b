import { illegalArgument } from '../../errors.js'
import type { Shard } from '../../shard.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import { EVERYTHING, NOTHING } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { joinClauses, type Operator } from '../text/analysed-text.js'
import { matchAcross } from '../text/multi-field.js'
import { resolveFields, type FieldWeights } from '../text/weighted-fields.js'
import { MAX_GROUP_DEPTH } from './query-string-syntax.js'
import type { SimpleNode, SimpleStep } from './simple-syntax.js'
import { fuzzyLeaf, inEachField, prefixLeaf, type StringSettings } from './string-leaves.js'

/** Turns a parsed simple query string into a matcher. Undefined where its text leaves no token. */
export function simpleSearch(
  shard: Shard,
  query: readonly SimpleStep[],
  weights: FieldWeights,
  settings: StringSettings,
): Matcher | undefined {
  const fields = resolveFields(shard, weights)
  const summed = { ...settings, tieBreaker: 1 }
  let nesting = 0

  function leaf(node: SimpleNode): Matcher | undefined {
    if (node.kind === 'group') return fold(node.steps)
    // Elasticsearch drops a prefix with no field to look in, so that negating it adds no matches.
    if (fields.length === 0) return node.kind === 'prefix' && shard.flavor === 'elasticsearch' ? undefined : NOTHING
    switch (node.kind) {
      case 'text':
        return matchAcross(shard, fields, node.text, summed)
      case 'phrase': {
        const quoted = resolveFields(shard, weights, settings.quoteSuffix)
        return matchAcross(shard, quoted, node.text, { ...settings, type: 'phrase', slop: node.distance })
      }
      case 'prefix':
        return inEachField(fields, summed, (search) => prefixLeaf(shard, search, node.text, settings)) ?? NOTHING
      case 'fuzzy':
        return inEachField(fields, summed, (search) => fuzzyLeaf(search, node.text, node.distance, settings))
    }
  }

  /** Operators bind from left to right: a change of operator takes all that came before as its first operand. */
  function fold(steps: readonly SimpleStep[]): Matcher | undefined {
    let operands: Matcher[] = []
    let current: Operator | undefined
    let pending: Operator | undefined
    const joined = (): Matcher | undefined => (current ? joinClauses(shard, current, operands) : operands[0])
    for (const step of steps) {
      if (step === 'reset') pending = undefined
      else if (typeof step === 'string') pending ??= operands.length > 0 ? step : undefined
      else {
        const found = leaf(step.node)
        if (!found) continue
        const operator = operands.length > 0 ? (pending ?? settings.operator) : undefined
        if (current && operator !== current) {
          if (++nesting > MAX_GROUP_DEPTH) throw illegalArgument(`operators change more than ${MAX_GROUP_DEPTH} times`)
          operands = [joinClauses(shard, current, operands)]
        }
        operands.push(step.negated ? new BooleanMatcher({ mustNot: [found], should: [EVERYTHING] }) : found)
        checkClauseCount(shard, operands.length)
        current = operator
        pending = undefined
      }
    }
    return joined()
  }

  return fold(query)
}
