import type { DocSet } from '../../doc-set.js'
import type { Shard } from '../../shard.js'
import type { Matcher } from '../query.js'
import { TermField } from '../text/term-field.js'
import { documentPositions, positionalFilter, type PositionsByField, type SoughtTerms } from './positional-matcher.js'
import type { Span } from './spans.js'

export interface SpanSource {
  /** The field that the spans count as lying in. */
  readonly field: string
  /** The field that a masked clause is scored in where it stands alone. */
  readonly unmasked?: string
  /** The terms that decide the score. */
  readonly sought: readonly SoughtTerms[]
  find(positions: PositionsByField): Span[]
}

/** A span clause is a matcher that can also tell the clause around it where it matches. */
export class SpanMatcher implements Matcher {
  readonly filter: Matcher['filter']
  readonly mark: Matcher['mark']

  constructor(
    readonly source: SpanSource,
    private readonly shard: Shard,
  ) {
    this.filter = positionalFilter(source.sought, source.find)
    this.mark = {
      kind: 'spans',
      field: source.field,
      terms: source.sought.flatMap(({ terms }) => terms),
      find: (positionsOf) => source.find(() => positionsOf),
    }
  }

  scores(matches: DocSet, boost = 1): Float32Array {
    const { source, shard } = this
    const field = shard.field(source.unmasked ?? source.field)
    if (!field) return new Float32Array(matches.length)
    const holders = new Map(
      source.sought.flatMap(({ words, terms }) =>
        terms.map((term) => [`${words.name}:${term}`, words.docFrequency(term)]),
      ),
    )
    const positions = documentPositions()
    const frequency = (place: number): number =>
      source.find(positions(matches[place])).reduce((sum, { slack }) => Math.fround(sum + 1 / (1 + slack)), 0)
    return new TermField(field, shard).score(matches, [...holders.values()].filter(Boolean), boost, frequency)
  }
}
