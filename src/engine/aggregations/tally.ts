import { isSequence } from '../doc-set.js'
import type { Collector } from './aggregation.js'
import type { Groups, Occurrences } from './groups.js'
import { scratchInts } from './scratch.js'

/** Stands for a bucket that holds no document. */
export const EMPTY_SLOT = -1

/** Up to this many (group, code) pairs an entry, each pair gets a slot whether it occurs or not, which needs no hashing. */
const DIRECT_SLOTS_PER_ENTRY = 2

/**
 * Counts documents by group and key: the heart of terms, histograms and grids. A key is a code from 0 up to
 * `cardinality`, and occurrence `i` has the code `codes[positions[i]]`, or -1 to be left out. Each (group, code)
 * pair is a *slot*. A document counts once in a slot, however many of its values fall there.
 */
export class Tally {
  /** One more than the highest slot. */
  readonly size: number
  /** Each slot's `doc_count`. */
  readonly counts: Float64Array
  /** Each occurrence's slot, or -1 where it is left out. */
  readonly slots: Int32Array
  private readonly docs: Int32Array
  /** All the slots as a level. It is kept, so that collectors that run on it one after another can share their work. */
  private whole: Groups | undefined
  private readonly leftOut: number
  private readonly hashed: HashedSlots | undefined

  constructor(
    private readonly groups: Groups,
    occurrences: Occurrences,
    codes: Int32Array,
    private readonly cardinality: number,
  ) {
    const { docs, positions } = occurrences
    const { weights } = groups.origin
    const pairs = groups.count * cardinality
    const isDirect = pairs <= 4096 + docs.length * DIRECT_SLOTS_PER_ENTRY
    const countsEach = isDirect && !weights && docs === groups.docs
    const codesAreSlots = countsEach && groups.count === 1 && isSequence(positions, codes.length)
    this.docs = docs
    this.slots = codesAreSlots ? codes : scratchInts(docs.length)
    this.hashed = isDirect ? undefined : new HashedSlots(groups.count, occurrences, codes, this.slots)
    this.size = this.hashed?.size ?? pairs
    this.counts = new Float64Array(this.size)
    // The first place counts what is left out.
    const plainCounts = new Int32Array(isDirect ? pairs + 1 : 0)
    if (codesAreSlots) countCodes(codes, plainCounts)
    else if (isDirect) assignDirectly(occurrences, codes, cardinality, this.slots, plainCounts)
    if (countsEach) this.counts.set(plainCounts.subarray(1))
    this.leftOut = countsEach ? plainCounts[0] : countOnceEach(occurrences, this.slots, weights, this.counts)
  }

  codeOf(slot: number): number {
    return this.hashed ? this.hashed.codes[slot] : slot % this.cardinality
  }

  /** The slots of a group that hold documents, by ascending code. */
  slotsOf(group: number): number[] {
    if (this.hashed) return this.hashed.slotsOf(group)
    const slots: number[] = []
    const end = (group + 1) * this.cardinality
    for (let slot = group * this.cardinality; slot < end; slot++) if (this.counts[slot] > 0) slots.push(slot)
    return slots
  }

  /** The slot that a group has for a code with no documents. */
  emptySlot(group: number, code: number): number {
    return this.hashed ? EMPTY_SLOT : group * this.cardinality + code
  }

  /** Runs a collector over some distinct slots, or all if none are given. The result takes those slots, and `EMPTY_SLOT`. */
  collect<Outcome>(collector: Collector<Outcome>, chosen?: readonly number[]): (slot: number) => Outcome {
    let empty: ((group: number) => Outcome) | undefined
    const ofEmpty = (): Outcome => (empty ??= collector(this.groups.fromSets([[]])))(0)
    if (this.leftOut === 0 && (chosen?.length ?? this.size) === this.size) {
      const outcomeOf = collector((this.whole ??= this.groups.regroup(this.size, this.docs, this.slots)))
      return (slot) => (slot === EMPTY_SLOT ? ofEmpty() : outcomeOf(slot))
    }
    const groupOf = new Int32Array(this.size).fill(-1)
    if (chosen) chosen.forEach((slot, group) => (groupOf[slot] = group))
    else for (let slot = 0; slot < this.size; slot++) groupOf[slot] = slot
    const outcomeOf = collector(this.narrow(groupOf, chosen?.length ?? this.size))
    return (slot) => (slot === EMPTY_SLOT ? ofEmpty() : outcomeOf(groupOf[slot]))
  }

  private narrow(groupOf: Int32Array, count: number): Groups {
    const { slots, counts, groups } = this
    let size = groups.origin.weights ? slots.length : 0
    if (size === 0) for (let slot = 0; slot < groupOf.length; slot++) if (groupOf[slot] >= 0) size += counts[slot]
    const owners = scratchInts(size)
    if (size === slots.length && this.leftOut === 0 && !groups.origin.weights) {
      for (let i = 0; i < slots.length; i++) owners[i] = groupOf[slots[i]]
      return groups.regroup(count, this.docs, owners)
    }
    const docs = scratchInts(size)
    size = keepChosen(slots, this.docs, groupOf, docs, owners)
    return groups.regroup(count, docs.subarray(0, size), owners.subarray(0, size))
  }
}

/** Copies the entries whose slot has a group, and gives their number. */
function keepChosen(
  slots: Int32Array,
  allDocs: Int32Array,
  groupOf: Int32Array,
  docs: Int32Array,
  owners: Int32Array,
): number {
  let size = 0
  for (let i = 0; i < slots.length; i++) {
    const group = slots[i] < 0 ? -1 : groupOf[slots[i]]
    if (group < 0) continue
    docs[size] = allDocs[i]
    owners[size++] = group
  }
  return size
}

function countCodes(codes: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < codes.length; i++) counts[codes[i] + 1]++
}

function assignDirectly(
  { positions, owners }: Occurrences,
  codes: Int32Array,
  cardinality: number,
  slots: Int32Array,
  counts: Int32Array,
): void {
  for (let i = 0; i < slots.length; i++) {
    const code = codes[positions[i]]
    const slot = code < 0 ? -1 : (Math.imul(owners[i], cardinality) + code) | 0
    slots[i] = slot
    counts[slot + 1]++
  }
}

/** Leaves out a document's second value in a slot, and counts the rest by weight. Gives the number left out. */
function countOnceEach(
  { docs, entries = docs }: Occurrences,
  slots: Int32Array,
  weights: Float64Array | undefined,
  counts: Float64Array,
): number {
  const lastEntry = new Int32Array(counts.length).fill(-1)
  let leftOut = 0
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i]
    if (slot < 0 || lastEntry[slot] === entries[i]) {
      slots[i] = -1
      leftOut++
    } else {
      lastEntry[slot] = entries[i]
      counts[slot] += weights ? weights[docs[i]] : 1
    }
  }
  return leftOut
}

/** Numbers only the pairs that occur, through an open-addressed table. */
class HashedSlots {
  readonly size: number
  readonly codes: Int32Array
  /** Each group's slots form a chain: its `latest`, then each one's `previous`. */
  private readonly latest: Int32Array
  private readonly previous: Int32Array

  constructor(groupCount: number, { positions, owners }: Occurrences, codes: Int32Array, slots: Int32Array) {
    const shift = Math.clz32(slots.length + 1) - 1
    const table = new Int32Array(2 ** (32 - shift)).fill(-1)
    const groups = new Int32Array(slots.length)
    this.codes = new Int32Array(slots.length)
    this.previous = new Int32Array(slots.length)
    this.latest = new Int32Array(groupCount).fill(-1)
    let size = 0
    for (let i = 0; i < slots.length; i++) {
      const code = codes[positions[i]]
      const group = owners[i]
      slots[i] = -1
      if (code < 0) continue
      let cell = Math.imul(Math.imul(group, 0x85ebca6b) + code, 0x9e3779b1) >>> shift
      while (table[cell] >= 0 && (this.codes[table[cell]] !== code || groups[table[cell]] !== group))
        cell = (cell + 1) & (table.length - 1)
      if (table[cell] < 0) {
        groups[size] = group
        this.codes[size] = code
        this.previous[size] = this.latest[group]
        table[cell] = this.latest[group] = size++
      }
      slots[i] = table[cell]
    }
    this.size = size
  }

  slotsOf(group: number): number[] {
    const slots: number[] = []
    for (let slot = this.latest[group]; slot >= 0; slot = this.previous[slot]) slots.push(slot)
    return slots.sort((left, right) => this.codes[left] - this.codes[right])
  }
}
