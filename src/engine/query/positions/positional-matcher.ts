import { keepDocs } from '../../doc-set.js'
import { ServerError } from '../../errors.js'
import { anyOf } from '../matchers/boolean.js'
import type { Matcher } from '../query.js'
import type { PositionsOf } from '../text/mark.js'
import { listedTerms } from '../text/term-choice.js'
import type { TermField } from '../text/term-field.js'
import { positionsIn } from '../text/term-groups.js'

/** Some terms of one field that a clause looks for. */
export interface SoughtTerms {
  readonly words: TermField
  readonly terms: readonly string[]
}

/** The positions of the terms of any field, in one document or in a text that is being highlighted. */
export type PositionsByField = (words: TermField) => PositionsOf

export function documentPositions(): (doc: number) => PositionsByField {
  const readers = new Map<TermField, (doc: number) => PositionsOf>()
  return (doc) => (words) => {
    let reader = readers.get(words)
    if (!reader) {
      if (!words.hasPositions) {
        throw new ServerError('illegal_state_exception', `field "${words.name}" was indexed without position data`, {
          status: 500,
        })
      }
      readers.set(words, (reader = positionsIn(words)))
    }
    return reader(doc)
  }
}

/** Keeps the documents in which `find` finds something, and asks it only about those with a term that is sought. */
export function positionalFilter(
  sought: readonly SoughtTerms[],
  find: (positions: PositionsByField) => readonly unknown[],
): Matcher['filter'] {
  const holdsAny = anyOf(sought.map(({ words, terms }) => words.choose(listedTerms(terms), '')))
  const positions = documentPositions()
  return (candidates) => keepDocs(holdsAny.filter(candidates), (doc) => find(positions(doc)).length > 0)
}
