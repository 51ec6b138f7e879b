import type { Flavor } from '../../flavor.js'
import { NO_DOCS, keepDocs, lowerBound, maskOf, sequence, type DocList, type DocSet } from '../doc-set.js'
import type { Environment } from '../environment.js'
import { EVERYTHING } from '../query/matchers/simple.js'
import { bindQuery } from '../query/parse-query.js'
import type { Matcher, Query } from '../query/query.js'
import type { Shard } from '../shard.js'
import { ancestorAt } from './nesting.js'

/** One of the searched indices. Its documents are numbered from `base` on. */
export interface Part {
  readonly shard: Shard
  readonly base: number
  /** The filter of the alias through which the index was named. */
  readonly filter: Query | undefined
}

/** The searched indices as one run of document numbers. */
export class Corpus {
  readonly flavor: Flavor
  readonly parts: readonly Part[]
  readonly docCount: number

  constructor(
    indices: readonly Omit<Part, 'base'>[],
    readonly environment: Environment,
  ) {
    let docCount = 0
    this.parts = indices.map(({ shard, filter }) => {
      const base = docCount
      docCount += shard.reader.docCount
      return { shard, filter, base }
    })
    this.docCount = docCount
    this.flavor = environment.flavor
  }

  partOf(doc: number): Part {
    let position = this.parts.length - 1
    while (this.parts[position].base > doc) position--
    return this.parts[position]
  }

  /** The top-level document that holds a nested object, or is the document. */
  rootOf(doc: number): number {
    const { shard, base } = this.partOf(doc)
    return base + ancestorAt(shard.reader, doc - base, '')
  }

  /** Those of the documents that lie in a part, by that index's own numbers. */
  localDocs(part: Part, docs: DocList): DocList {
    if (this.parts.length === 1) return docs
    const end = part.base + part.shard.reader.docCount
    return docs.filter((doc) => doc >= part.base && doc < end).map((doc) => doc - part.base)
  }

  /** Joins a set from each index, given in its own numbers. */
  gather(docsOf: (part: Part, position: number) => DocSet): DocSet {
    if (this.parts.length === 1) return docsOf(this.parts[0], 0)
    const sets = this.parts.map(docsOf)
    const all = new Int32Array(sets.reduce((size, set) => size + set.length, 0))
    let at = 0
    sets.forEach((set, position) => set.forEach((doc) => (all[at++] = doc + this.parts[position].base)))
    return all
  }

  /** The live documents of a nested path, or with '' the top-level ones. */
  docsAt(nestedPath: string): DocSet {
    return this.gather(({ shard: { reader } }) =>
      nestedPath === '' || reader.objectKind(nestedPath) === 'nested' ? reader.docsAt(nestedPath) : NO_DOCS,
    )
  }

  /** The live documents of every level. */
  liveDocs(): DocSet {
    return this.gather(({ shard: { reader } }) => {
      const isLive = maskOf(reader.docsAt(''), reader.docCount)
      return keepDocs(sequence(reader.docCount), (doc) => isLive[ancestorAt(reader, doc, '')] === 1)
    })
  }

  /** The top-level documents that a search can see: those that pass the aliases' filters. */
  visibleDocs(): DocSet {
    return this.gather(({ shard, filter }) => {
      const docs = shard.reader.docsAt('')
      return filter ? bindQuery(filter, { shard, nestedPath: '' }).filter(docs) : docs
    })
  }

  /** For a query inside an aggregation. Unlike the search's own, its faults reach the reply unwrapped. */
  bind(query: Query, nestedPath = ''): Matcher {
    return this.joinMatchers(
      this.parts.map(({ shard }) => query.bind({ shard, nestedPath, isUnscored: shard.flavor === 'elasticsearch' })),
    )
  }

  /** One matcher over the corpus, from one for each index. */
  joinMatchers(matchers: readonly Matcher[]): Matcher {
    if (matchers.length === 1) return matchers[0]
    if (matchers.every((matcher) => matcher === EVERYTHING)) return EVERYTHING
    return {
      filter: (candidates) =>
        this.gather((part, position) => matchers[position].filter(this.localDocs(part, candidates))),
      scores: (matches) => {
        const scores = new Float32Array(matches.length)
        this.parts.forEach((part, position) => {
          scores.set(matchers[position].scores(this.localDocs(part, matches)), lowerBound(matches, part.base))
        })
        return scores
      },
    }
  }

  /** Each document's `_doc_count`, where any has one. */
  weights(): Float64Array | undefined {
    if (this.parts.length === 1) return this.parts[0].shard.reader.weights
    if (this.parts.every(({ shard }) => !shard.reader.weights)) return undefined
    const weights = new Float64Array(this.docCount).fill(1)
    for (const { shard, base } of this.parts) weights.set(shard.reader.weights ?? [], base)
    return weights
  }
}
