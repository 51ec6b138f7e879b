import { NO_DOCS, lowerBound, sequence, type DocSet } from '../../doc-set.js'
import type { Token } from '../../analysis/analyzer.js'
import type { TermColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import type { IndexReader } from '../../store/reader.js'
import { compareText } from '../../text-order.js'
import { ordinalOf } from './term-choice.js'

/** The documents that hold one term. Those of `docs[i]` are `positions` from `starts[i]` up to `starts[i + 1]`. */
export class Postings {
  constructor(
    readonly docs: DocSet,
    private readonly starts: Int32Array,
    private readonly positions: Int32Array,
  ) {}

  frequencyAt(place: number): number {
    return this.starts[place + 1] - this.starts[place]
  }

  frequencyIn(doc: number): number {
    const place = lowerBound(this.docs, doc)
    return this.docs[place] === doc ? this.frequencyAt(place) : 0
  }

  positionsIn(doc: number): Int32Array {
    const place = lowerBound(this.docs, doc)
    return this.docs[place] === doc ? this.positions.subarray(this.starts[place], this.starts[place + 1]) : NO_DOCS
  }
}

const NO_POSTINGS = new Postings(NO_DOCS, new Int32Array(1), NO_DOCS)

/** How false and true are indexed. */
export const BOOLEAN_TERMS = ['F', 'T']

type PlacedTerm = Pick<Token, 'term' | 'position'>

/** Every occurrence of a term, document by document. */
interface Occurrences {
  readonly terms: readonly string[]
  readonly starts: Int32Array
  readonly ordinals: ArrayLike<number>
  readonly positions?: ArrayLike<number>
  /** Each document's length in positions that hold a token. */
  readonly lengths: Int32Array
}

/** A field's terms with their documents. Deleted documents count in it, as they do on a server until a merge. */
export class InvertedIndex {
  readonly terms: readonly string[]
  readonly lengths: Int32Array
  /** How many documents have any term. */
  readonly docCount: number
  readonly occurrenceCount: number
  readonly postingCount: number
  private readonly termStarts: Int32Array
  private readonly docs: Int32Array
  private readonly positionStarts: Int32Array
  private readonly positions: Int32Array

  constructor({ terms, starts, ordinals, positions, lengths }: Occurrences) {
    const total = starts[lengths.length]
    const ends = new Int32Array(terms.length + 1)
    for (let at = 0; at < total; at++) ends[ordinals[at] + 1]++
    for (let ordinal = 0; ordinal < terms.length; ordinal++) ends[ordinal + 1] += ends[ordinal]

    const docs = new Int32Array(total)
    this.positions = new Int32Array(positions ? total : 0)
    for (let doc = 0; doc < lengths.length; doc++) {
      for (let at = starts[doc]; at < starts[doc + 1]; at++) {
        const target = ends[ordinals[at]]++
        docs[target] = doc
        if (positions) this.positions[target] = positions[at]
      }
    }

    // Fold each document's repeats of a term into one posting.
    this.termStarts = new Int32Array(terms.length + 1)
    this.positionStarts = new Int32Array(total + 1)
    let size = 0
    for (let ordinal = 0, at = 0; ordinal < terms.length; ordinal++) {
      for (let previous = -1; at < ends[ordinal]; at++) {
        if (docs[at] === previous) continue
        this.positionStarts[size] = at
        docs[size++] = previous = docs[at]
      }
      this.termStarts[ordinal + 1] = size
    }
    this.positionStarts[size] = total

    this.terms = terms
    this.lengths = lengths
    this.docs = docs
    this.docCount = lengths.reduce((count, length) => count + (length > 0 ? 1 : 0), 0)
    this.occurrenceCount = total
    this.postingCount = size
  }

  /** How many different terms each document holds: its length where frequencies are not indexed. */
  distinctLengths(): Int32Array {
    const lengths = new Int32Array(this.lengths.length)
    for (let at = 0; at < this.postingCount; at++) lengths[this.docs[at]]++
    return lengths
  }

  postings(term: string): Postings {
    const ordinal = ordinalOf(this.terms, term)
    return ordinal < 0 ? NO_POSTINGS : this.postingsAt(ordinal)
  }

  postingsAt(ordinal: number): Postings {
    const [from, to] = [this.termStarts[ordinal], this.termStarts[ordinal + 1]]
    return new Postings(this.docs.subarray(from, to), this.positionStarts.subarray(from, to + 1), this.positions)
  }
}

/** A computed field belongs to one request, and another request may give its name to another script. */
const ofComputedFields = new WeakMap<Field, InvertedIndex>()

/** Built by the first query that needs it, and kept with the reader. */
export function invertedIndex(reader: IndexReader, field: Field): InvertedIndex {
  const build = (): InvertedIndex => new InvertedIndex(occurrencesIn(field, reader.docCount))
  if (!field.computed) return reader.cached(`inverted index of ${field.name}`, build)
  const index = ofComputedFields.get(field) ?? build()
  ofComputedFields.set(field, index)
  return index
}

function occurrencesIn(field: Field, docCount: number): Occurrences {
  const { text } = field
  if (field.family === 'text' && text) return tokenOccurrences(docCount, (doc) => text.tokens(doc))
  const column = field.column(sequence(docCount))
  if (column.kind === 'terms') return columnOccurrences(column)
  const truths = Int32Array.from(column.kind === 'numbers' ? column.values : [])
  return columnOccurrences({ starts: column.starts, terms: BOOLEAN_TERMS, ordinals: truths })
}

function columnOccurrences({
  starts,
  terms,
  ordinals,
}: Pick<TermColumn, 'starts' | 'terms' | 'ordinals'>): Occurrences {
  return { starts, terms, ordinals, lengths: starts.subarray(1).map((end, doc) => end - starts[doc]) }
}

function tokenOccurrences(docCount: number, tokensOf: (doc: number) => readonly PlacedTerm[]): Occurrences {
  const numbers = new Map<string, number>()
  const starts = new Int32Array(docCount + 1)
  const lengths = new Int32Array(docCount)
  const ordinals: number[] = []
  const positions: number[] = []
  for (let doc = 0; doc < docCount; doc++) {
    let previous = -1
    for (const { term, position } of tokensOf(doc)) {
      let number = numbers.get(term)
      if (number === undefined) numbers.set(term, (number = numbers.size))
      ordinals.push(number)
      positions.push(position)
      if (position !== previous) lengths[doc]++
      previous = position
    }
    starts[doc + 1] = ordinals.length
  }
  const terms = [...numbers.keys()].sort(compareText)
  const sorted = new Int32Array(terms.length)
  terms.forEach((term, ordinal) => (sorted[numbers.get(term) ?? 0] = ordinal))
  return { terms, starts, lengths, positions, ordinals: ordinals.map((number) => sorted[number]) }
}
