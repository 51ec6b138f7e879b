import type { Token } from '../analysis/analyzer.js'
import { BoostedMatcher } from '../query/matchers/simple.js'
import { nearInAnyOrder, nearInOrder, termSpans } from '../query/positions/spans.js'
import type { Matcher } from '../query/query.js'
import type { Mark, PositionsOf, Stretch } from '../query/text/mark.js'
import type { Phrase } from '../query/text/phrase.js'

export type BoostedMark = Mark & {
  readonly boost: number
  /** Inside a clause that the unified highlighter cannot take apart: it sees the words, but not that they form a phrase. */
  readonly isLoose?: boolean
}

const OPAQUE_ROLES: readonly Matcher['role'][] = ['function_score', 'blended', 'combined']

/** What a query looks for, in the clauses that `enters` lets in. */
export function marksOf(matcher: Matcher, enters: (matcher: Matcher) => boolean, boost = 1): BoostedMark[] {
  if (!enters(matcher)) return []
  if (matcher.mark) return [{ ...matcher.mark, boost }]
  const factor = matcher instanceof BoostedMatcher ? matcher.factor : 1
  // A word that stands twice in one clause is looked for once.
  const keyOf = (part: Matcher): unknown => (part.mark?.kind === 'term' ? `${part.mark.field}:${part.mark.term}` : part)
  const parts = new Map(matcher.parts?.map((part) => [keyOf(part), part]))
  const marks = [...parts.values()].flatMap((part) => marksOf(part, enters, boost * factor))
  return OPAQUE_ROLES.includes(matcher.role) ? marks.map((mark) => ({ ...mark, isLoose: true })) : marks
}

/** The tokens of a text, to be looked up by term and by position. */
export class AnalysedText {
  private readonly byTerm = new Map<string, Token[]>()
  private readonly byPosition = new Map<number, Token[]>()

  constructor(readonly tokens: readonly Token[]) {
    for (const token of tokens) {
      if (!this.byTerm.get(token.term)?.push(token)) this.byTerm.set(token.term, [token])
      if (!this.byPosition.get(token.position)?.push(token)) this.byPosition.set(token.position, [token])
    }
  }

  get terms(): string[] {
    return [...this.byTerm.keys()]
  }

  readonly positionsOf: PositionsOf = (term) => this.occurrences(term).map(({ position }) => position)

  occurrences(term: string): readonly Token[] {
    return this.byTerm.get(term) ?? []
  }

  at(position: number): readonly Token[] {
    return this.byPosition.get(position) ?? []
  }

  /** A phrase whose last word is any of the text's that starts with one of `prefixes`, if those are given. */
  completed(phrase: Phrase, prefixes?: readonly string[]): Phrase {
    if (!prefixes) return phrase
    const terms = this.terms.filter((term) => prefixes.some((prefix) => term.startsWith(prefix)))
    return { ...phrase, slots: phrase.slots.with(-1, { ...phrase.slots[phrase.slots.length - 1], terms }) }
  }
}

/** Highlighters that do not run the query take a phrase as words near each other, which is a little looser. */
export function nearMatches({ slots, slop }: Phrase, positionsOf: PositionsOf): Stretch[] {
  const lists = slots.map(({ terms }) => termSpans(terms, positionsOf))
  const gaps = slots[slots.length - 1].position - slots[0].position - (slots.length - 1)
  return slop === 0 ? nearInOrder(lists, gaps) : nearInAnyOrder(lists, slop + gaps)
}
