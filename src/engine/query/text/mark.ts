import type { Phrase } from './phrase.js'

/** Where a term stands in one document, ascending. */
export type PositionsOf = (term: string) => ArrayLike<number>

/** A run of positions with both ends included, and the positions within it that hold the words looked for. */
export interface Stretch {
  readonly start: number
  readonly end: number
  readonly words: readonly number[]
}

/** What a clause looks for in the text of a field, as highlighting needs to know it. */
export type Mark = { readonly field: string } & (
  | { readonly kind: 'term'; readonly term: string }
  | {
      readonly kind: 'pattern'
      readonly label: string
      test(term: string): boolean
      readonly closeness?: (term: string) => number
    }
  | { readonly kind: 'phrase'; readonly phrase: Phrase; readonly prefixes?: readonly string[] }
  | {
      readonly kind: 'spans' | 'intervals'
      readonly terms: readonly string[]
      find(positionsOf: PositionsOf): readonly Stretch[]
    }
)
