import { NO_DOCS, keepDocs, sequence, zeros, type DocList, type DocSet } from '../doc-set.js'
import type { Node } from './aggregation.js'

export interface Origin {
  /** A document's score under the search's query. Scores are worked out on the first call. */
  readonly scoreOf: (doc: number) => number
  /** Each document's `_doc_count`, where any has one. */
  readonly weights: Float64Array | undefined
  /** The groups lie in a bucket that a server makes up to fill a gap, where it runs no aggregation at all. */
  readonly filler: boolean
  /** Set below `terms` and `multi_terms`, by the nearest. */
  readonly picking?: Picking
  /** Set for kinds that need it, by the nearest aggregation that finds its buckets: how many groups it made, and filled. */
  readonly found?: { readonly count: number; readonly filled: number }
}

/** How a shard picked some terms. */
export interface Picking {
  /** Whether it asks for their sub-aggregations in another order than it numbered them in. */
  readonly isShuffled: boolean
  /** The metric that orders them. */
  readonly orderedBy: Node | undefined
  /** Whether it read that metric to compare a group of a level with another. Reading it so early changes some sketches. */
  isCompared(level: Groups, group: number): boolean
}

/** The values that some groups hold in one column: value `i` lies at `positions[i]`, and belongs to `docs[i]` in group `owners[i]`. */
export interface Occurrences {
  readonly positions: Int32Array
  readonly docs: DocList
  readonly owners: Int32Array
  /** Which entry of the groups each value came from. Where it is not given, a document is one entry. */
  readonly entries?: Int32Array
}

/**
 * The documents of all the buckets of one level of the tree: entry `i` puts `docs[i]` in group `owners[i]`. Within a
 * group, documents ascend; one repeats only where a server feeds it twice, as `auto_date_histogram` can. An aggregation gets a whole level at once, so it can make one pass over a
 * column in storage order, however many buckets there are.
 */
export class Groups {
  private sorted: { readonly docs: Int32Array; readonly starts: Int32Array } | undefined
  private counts: Float64Array | undefined
  private memos: Map<unknown, unknown> | undefined

  constructor(
    readonly count: number,
    readonly docs: DocList,
    readonly owners: Int32Array,
    readonly origin: Origin,
  ) {}

  static of(sets: readonly (DocSet | readonly number[])[], origin: Origin): Groups {
    const [first] = sets
    if (sets.length === 1 && first instanceof Int32Array) return new Groups(1, first, zeros(first.length), origin)
    const size = sets.reduce((sum, set) => sum + set.length, 0)
    const docs = new Int32Array(size)
    const owners = new Int32Array(size)
    let at = 0
    sets.forEach((set, group) => {
      docs.set(set, at)
      owners.fill(group, at, (at += set.length))
    })
    return new Groups(sets.length, docs, owners, origin)
  }

  /** The same groups, with another origin. */
  within(origin: Origin): Groups {
    return Object.assign(new Groups(this.count, this.docs, this.owners, origin), { memos: this.memos })
  }

  /** The next level down, from its entries. */
  regroup(count: number, docs: DocList, owners: Int32Array): Groups {
    return new Groups(count, docs, owners, this.origin)
  }

  /** The next level down, from one set a bucket. Simpler than `regroup`, and slower on very many documents. */
  fromSets(sets: readonly (DocSet | readonly number[])[]): Groups {
    return Groups.of(sets, this.origin)
  }

  /** Several subsets of these groups as one level: group `g` of the subset at `s` becomes group `s * count + g`. */
  stack(subsets: readonly Groups[]): Groups {
    const size = subsets.reduce((sum, subset) => sum + subset.docs.length, 0)
    const [docs, owners] = [new Int32Array(size), new Int32Array(size)]
    let at = 0
    subsets.forEach((subset, position) => {
      docs.set(subset.docs, at)
      for (const owner of subset.owners) owners[at++] = position * this.count + owner
    })
    return this.regroup(subsets.length * this.count, docs, owners)
  }

  /** Empty groups, for buckets in which a server runs no aggregation, such as those that fill gaps. */
  filler(count = 1): Groups {
    return new Groups(count, NO_DOCS, NO_DOCS, { ...this.origin, filler: true })
  }

  /** One group of other documents, each of which counts once. */
  unweighted(docs: DocSet): Groups {
    return Groups.of([docs], { ...this.origin, weights: undefined })
  }

  /** The same groups, with only the documents that have a 1 in the mask. */
  masked(mask: Uint8Array): Groups {
    const docs = new Int32Array(this.docs.length)
    const owners = new Int32Array(docs.length)
    let size = 0
    for (let i = 0; i < docs.length; i++) {
      docs[size] = this.docs[i]
      owners[size] = this.owners[i]
      size += mask[docs[size]]
    }
    return this.regroup(this.count, docs.subarray(0, size), owners.subarray(0, size))
  }

  /** The same groups, some of them emptied. */
  keeping(keep: (group: number) => boolean): Groups {
    const entries = keepDocs(sequence(this.docs.length), (entry) => keep(this.owners[entry]))
    return this.regroup(
      this.count,
      entries.map((entry) => this.docs[entry]),
      entries.map((entry) => this.owners[entry]),
    )
  }

  docsOf(group: number): DocSet {
    if (this.count === 1) return this.docs
    const { docs, starts } = (this.sorted ??= sortByOwner(this))
    return docs.subarray(starts[group], starts[group + 1])
  }

  /** A group's `doc_count`, which honours `_doc_count`. */
  docCount(group: number): number {
    if (this.count === 1 && !this.origin.weights) return this.docs.length
    return (this.counts ??= countByOwner(this.count, this, this.origin.weights))[group]
  }

  /** Lists the groups' values in a column, a document's together and in order. It is free on a dense column. */
  occurrences(column: { readonly starts: Int32Array; readonly dense: boolean }): Occurrences {
    if (column.dense)
      return { positions: this.docs, docs: this.docs, owners: this.owners, entries: sequence(this.docs.length) }
    return this.shared(column.starts, () => expand(this, column.starts))
  }

  /** Lets sibling aggregations share one pass, as `min`, `max` and `avg` of one column do. */
  shared<Value>(key: unknown, work: () => Value): Value {
    const memos = (this.memos ??= new Map())
    if (!memos.has(key)) memos.set(key, work())
    return memos.get(key) as Value
  }
}

function countByOwner(count: number, { docs, owners }: Groups, weights: Float64Array | undefined): Float64Array {
  const counts = new Float64Array(count)
  if (weights) for (let i = 0; i < owners.length; i++) counts[owners[i]] += weights[docs[i]]
  else for (let i = 0; i < owners.length; i++) counts[owners[i]]++
  return counts
}

function sortByOwner({ count, docs, owners }: Groups): { docs: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1)
  for (let i = 0; i < owners.length; i++) starts[owners[i] + 1]++
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group]
  const next = starts.slice(0, count)
  const sorted = new Int32Array(docs.length)
  for (let i = 0; i < docs.length; i++) sorted[next[owners[i]]++] = docs[i]
  return { docs: sorted, starts }
}

function expand(groups: Groups, starts: Int32Array): Occurrences {
  const { docs: groupDocs, owners: groupOwners } = groups
  let size = 0
  for (let i = 0; i < groupDocs.length; i++) size += starts[groupDocs[i] + 1] - starts[groupDocs[i]]
  const [positions, docs, owners, entries] = Array.from({ length: 4 }, () => new Int32Array(size))
  for (let i = 0, at = 0; i < groupDocs.length; i++) {
    const doc = groupDocs[i]
    for (let position = starts[doc]; position < starts[doc + 1]; position++, at++) {
      positions[at] = position
      docs[at] = doc
      owners[at] = groupOwners[i]
      entries[at] = i
    }
  }
  return { positions, docs, owners, entries }
}
