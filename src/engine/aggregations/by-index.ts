// Each searched index is a shard to a server: it works its buckets out alone, and sends only the best of them.
import { keepDocs, sequence } from '../doc-set.js'
import type { Corpus, Part } from '../search/corpus.js'
import type { Groups, Occurrences } from './groups.js'
import { Tally } from './tally.js'

const holdsDoc = ({ base, shard }: Part, doc: number): boolean => doc >= base && doc < base + shard.reader.docCount

export function groupsByIndex(groups: Groups, { parts, docCount }: Corpus): Groups[] {
  if (parts.length === 1) return [groups]
  return parts.map(({ base, shard }) =>
    groups.masked(new Uint8Array(docCount).fill(1, base, base + shard.reader.docCount)),
  )
}

/** The same groups, without the documents of some indices. */
export function leavingOut(parts: readonly Part[], groups: Groups): Groups {
  if (parts.length === 0) return groups
  const { count, docs, owners } = groups
  const kept = keepDocs(sequence(docs.length), (entry) => !parts.some((part) => holdsDoc(part, docs[entry])))
  return groups.regroup(
    count,
    kept.map((entry) => docs[entry]),
    kept.map((entry) => owners[entry]),
  )
}

/** Values with a code each, as a `Tally` counts them. */
export interface Coded {
  readonly occurrences: Occurrences
  readonly codes: Int32Array
  readonly cardinality: number
}

function someOf({ positions, docs, owners, entries }: Occurrences, chosen: Int32Array): Occurrences {
  const pick = (values: Int32Array): Int32Array => chosen.map((at) => values[at])
  return { positions: pick(positions), docs: pick(docs), owners: pick(owners), entries: entries && pick(entries) }
}

/** One level, counted by each index for itself. */
export class IndexTallies {
  readonly tallies: readonly Tally[]
  /** For each index, its places among the level's occurrences. */
  private readonly places: readonly Int32Array[]
  private readonly isSent: readonly Uint8Array[]

  constructor(
    groups: Groups,
    private readonly level: Coded,
    { parts }: Corpus,
  ) {
    const { occurrences, codes, cardinality } = level
    const { docs } = occurrences
    this.places = parts.map((part) => keepDocs(sequence(docs.length), (at) => holdsDoc(part, docs[at])))
    this.tallies = this.places.map((own) => new Tally(groups, someOf(occurrences, own), codes, cardinality))
    this.isSent = this.tallies.map(({ size }) => new Uint8Array(size))
  }

  send(index: number, slots: readonly number[]): void {
    for (const slot of slots) if (slot >= 0 && slot < this.isSent[index].length) this.isSent[index][slot] = 1
  }

  /** The occurrences in the buckets that were sent: all that the joined buckets and their sub-aggregations know of. */
  sent(): Occurrences {
    const { occurrences } = this.level
    const isKept = new Uint8Array(occurrences.docs.length)
    this.tallies.forEach(({ slots }, index) =>
      this.places[index].forEach((place, at) => (isKept[place] = slots[at] < 0 ? 0 : this.isSent[index][slots[at]])),
    )
    return someOf(
      occurrences,
      keepDocs(sequence(isKept.length), (at) => isKept[at] === 1),
    )
  }
}
