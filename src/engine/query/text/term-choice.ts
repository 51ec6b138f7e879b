import { compareText, termPosition } from '../../text-order.js'
import type { TextPattern } from '../regex/index.js'

/** Some terms, told without a dictionary. */
export interface TermChoice extends TextPattern {
  /** Where some fit better than others: 1 for a perfect fit. */
  readonly closeness?: (term: string) => number
  /** The ordinals of those in a sorted dictionary, ascending. */
  among(dictionary: readonly string[]): number[]
}

export interface TermBound {
  readonly value: string
  readonly inclusive: boolean
}

export function ordinalOf(dictionary: readonly string[], term: string): number {
  const position = termPosition(dictionary, term)
  return dictionary[position] === term ? position : -1
}

export function listedTerms(terms: readonly string[]): TermChoice {
  const listed = new Set(terms)
  return {
    test: (term) => listed.has(term),
    among: (dictionary) =>
      Array.from(listed, (term) => ordinalOf(dictionary, term))
        .filter((ordinal) => ordinal >= 0)
        .sort((left, right) => left - right),
  }
}

export function termsFitting(pattern: TextPattern): TermChoice {
  return {
    test: (term) => pattern.test(term),
    among(dictionary) {
      const ordinals: number[] = []
      for (let ordinal = 0; ordinal < dictionary.length; ordinal++) {
        if (pattern.test(dictionary[ordinal])) ordinals.push(ordinal)
      }
      return ordinals
    },
  }
}

/** Terms that lie side by side in a dictionary, from `first` or just after it. */
function runOfTerms(first: string, test: (term: string) => boolean): TermChoice {
  return {
    test,
    among(dictionary) {
      const ordinals: number[] = []
      for (let ordinal = termPosition(dictionary, first); ordinal < dictionary.length; ordinal++) {
        if (test(dictionary[ordinal])) ordinals.push(ordinal)
        else if (dictionary[ordinal] !== first) break
      }
      return ordinals
    },
  }
}

export function termsStartingWith(prefix: string): TermChoice {
  return runOfTerms(prefix, (term) => term.startsWith(prefix))
}

export function termsBetween(lower: TermBound | undefined, upper: TermBound | undefined): TermChoice {
  const within = (order: number, inclusive: boolean): boolean => order > 0 || (order === 0 && inclusive)
  return runOfTerms(
    lower?.value ?? '',
    (term) =>
      (!lower || within(compareText(term, lower.value), lower.inclusive)) &&
      (!upper || within(compareText(upper.value, term), upper.inclusive)),
  )
}
