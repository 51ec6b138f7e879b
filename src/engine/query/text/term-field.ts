import { NO_DOCS, maskOf, keepDocs, sequence, type DocSet } from '../../doc-set.js'
import { unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { TermColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { withChosenTerm, withRareTerm } from '../matchers/column-scans.js'
import { common, placesIn } from '../matchers/doc-search.js'
import { allOf, filtering, lazy } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { invertedIndex, type InvertedIndex } from './inverted-index.js'
import { similarityOf, storedLength, type FieldStatistics } from './similarity.js'
import { listedTerms, type TermChoice } from './term-choice.js'

const MANY_TERMS = 8

/** The documents whose column holds one of some terms. A computed field gives a new column each time. */
export function chosenInColumn(field: Field, choice: TermChoice): Matcher {
  let last: { column: TermColumn; ordinals: number[]; chosen: Uint8Array } | undefined
  return filtering((candidates) => {
    const column = field.column(candidates) as TermColumn
    if (last?.column !== column) {
      const ordinals = choice.among(column.terms)
      last = { column, ordinals, chosen: maskOf(Int32Array.from(ordinals), column.terms.length) }
    }
    const { ordinals, chosen } = last
    if (ordinals.length === 0) return NO_DOCS
    const isRare = ordinals.length === 1 && column.dense && column.terms.length >= MANY_TERMS
    return isRare ? withRareTerm(column, candidates, ordinals[0]) : withChosenTerm(column, candidates, chosen)
  })
}

/** A field as a collection of terms: text, a keyword, or a boolean where it is scored. */
export class TermField {
  readonly name: string
  readonly hasFrequencies: boolean
  readonly hasPositions: boolean
  readonly hasNorms: boolean
  /** False where a server would read doc values or run a script, and so has no statistics to score by. */
  readonly isIndexed: boolean

  constructor(
    readonly field: Field,
    readonly shard: Shard,
  ) {
    const isText = field.family === 'text' && field.type !== 'match_only_text'
    const { index_options: options = isText ? 'positions' : 'docs', norms = isText } = field.params
    this.name = field.name
    this.hasFrequencies = options !== 'docs'
    this.hasPositions = options === 'positions' || options === 'offsets' || field.type === 'match_only_text'
    this.hasNorms = norms === true
    this.isIndexed =
      !field.computed && field.indexed !== false && !['_index', 'constant_keyword', 'wildcard'].includes(field.type)
  }

  /** Whether even a phrase scores a constant. */
  get hasConstantScores(): boolean {
    return this.field.computed || this.field.type === 'match_only_text'
  }

  get index(): InvertedIndex {
    return invertedIndex(this.shard.reader, this.field)
  }

  get lengths(): Int32Array {
    if (this.hasFrequencies || !this.hasNorms) return this.index.lengths
    return this.shard.reader.cached(`distinct lengths of ${this.name}`, () => this.index.distinctLengths())
  }

  /** For a key inside a flattened field, that field. */
  get flattenedRoot(): Field | undefined {
    if (this.field.type !== 'flattened') return undefined
    const steps = this.name.split('.')
    const above = steps.slice(1).map((_, last) => this.shard.field(steps.slice(0, last + 1).join('.')))
    return above.find((field) => field?.type === 'flattened')
  }

  get statistics(): FieldStatistics {
    const { reader } = this.shard
    const root = this.flattenedRoot
    // All the keys of a flattened field share one index.
    if (root) {
      const totalLength = reader.cached(`values in ${root.name}`, () =>
        sequence(reader.docCount).reduce((sum, doc) => sum + (root.text?.values(doc).length ?? 0), 0),
      )
      return { docCount: invertedIndex(reader, root).docCount, totalLength }
    }
    if (this.field.family === 'keyword' && (this.hasNorms || this.hasFrequencies)) {
      throw unsupported(`scoring the keyword [${this.name}], which has [norms] or [index_options]`)
    }
    const { docCount, occurrenceCount, postingCount } = this.index
    return { docCount, totalLength: this.hasFrequencies ? occurrenceCount : postingCount }
  }

  docFrequency(term: string): number {
    return this.index.postings(term).docs.length
  }

  /** Any of some terms, with a constant score. */
  choose(choice: TermChoice, label: string): Matcher {
    const { test, closeness } = choice
    return { ...this.holding(choice), mark: { kind: 'pattern', field: this.name, label, test, closeness } }
  }

  /** One term, with a constant score. */
  unscored(term: string): Matcher {
    return { ...this.holding(listedTerms([term])), mark: { kind: 'term', field: this.name, term }, precounted: allOf }
  }

  /** One term, scored by the field's similarity, perhaps as if `docFrequency` documents held it. */
  scored(term: string, docFrequency?: number): Matcher {
    const scores = (matches: DocSet, boost = 1): Float32Array => {
      const postings = this.index.postings(term)
      if (!this.hasFrequencies && !this.hasNorms) {
        const [same] = this.score(matches.subarray(0, 1), [docFrequency ?? postings.docs.length], boost, () => 1)
        return new Float32Array(matches.length).fill(same)
      }
      const places = placesIn(postings.docs, matches)
      const frequency = (place: number): number => (this.hasFrequencies ? postings.frequencyAt(places[place]) : 1)
      return this.score(matches, [docFrequency ?? postings.docs.length], boost, frequency)
    }
    return { ...this.unscored(term), scores, termKey: `${this.name}:${term}` }
  }

  /** Scores documents by how often something occurs in each. */
  score(
    matches: DocSet,
    docFrequencies: readonly number[],
    boost: number,
    frequencyAt: (place: number) => number,
  ): Float32Array {
    const scorer = similarityOf(this.shard, this.field)(this.statistics, docFrequencies, boost)
    const { lengths } = this
    const scores = new Float32Array(matches.length)
    for (let place = 0; place < matches.length; place++) {
      scores[place] = scorer(frequencyAt(place), this.hasNorms ? storedLength(lengths[matches[place]] || 1) : 1)
    }
    return scores
  }

  private holding(choice: TermChoice): Matcher {
    if (this.field.family === 'keyword') return chosenInColumn(this.field, choice)
    const lists = lazy(() => choice.among(this.index.terms).map((ordinal) => this.index.postingsAt(ordinal).docs))
    const mask = lazy(() => {
      const holds = new Uint8Array(this.shard.reader.docCount)
      for (const docs of lists()) for (let i = 0; i < docs.length; i++) holds[docs[i]] = 1
      return holds
    })
    return filtering((candidates) => {
      if (lists().length <= 1) return common(candidates, lists()[0] ?? NO_DOCS)
      const holds = mask()
      return keepDocs(candidates, (doc) => holds[doc] === 1)
    })
  }
}
