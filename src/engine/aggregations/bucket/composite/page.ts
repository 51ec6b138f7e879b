import { keepDocs, sequence } from '../../../doc-set.js'
import { compareText } from '../../../text-order.js'
import type { Groups } from '../../groups.js'
import { Placements } from '../intervals/placements.js'
import type { Dimension, KeyPart, Source } from './source.js'

export type Key = readonly (KeyPart | null)[]

export interface PageRequest {
  readonly sources: readonly Source[]
  readonly size: number
  readonly after: Key | undefined
  /** From this source on, a document that gives a part twice counts twice. */
  readonly countsRepeatsFrom: number
}

/** The first keys, or beginnings of keys, in order; and their documents, a group for each. */
export interface Page {
  readonly keys: readonly Key[]
  readonly groups: Groups
  /** Whether the first key so far equals the beginning of `after`. */
  readonly atAfter: boolean
}

/**
 * Builds the keys one source at a time, and keeps only the first few beginnings at each step, so the work never grows
 * with the number of combinations. Each beginning leads to a bucket at least, but for the one that `after` shares.
 */
export function firstPage(group: Groups, dimensions: readonly Dimension[], request: PageRequest): Page {
  const complete = dimensions.reduce((kept, dimension, at) => withPart(kept, dimension, request.sources[at]), group)
  const start: Page = { keys: [[]], groups: complete, atAfter: request.after !== undefined }
  return dimensions.reduce((page, dimension, depth) => extend(page, dimension, depth, request), start)
}

/** Drops the documents that a source gives no part for. */
function withPart(group: Groups, dimension: Dimension, { missing }: Source): Groups {
  const { dense, admits } = dimension
  if (!admits && (dense || missing)) return group
  return group.fromSets([
    keepDocs(group.docs, (doc) => hasValue(dimension, doc) || (!!missing && isMissing(dimension, doc))),
  ])
}

function hasValue({ starts, admits }: Dimension, doc: number): boolean {
  for (let at = starts[doc]; at < starts[doc + 1]; at++) if (!admits || admits(at)) return true
  return false
}

function isMissing(dimension: Dimension, doc: number): boolean {
  return dimension.outsideIsMissing ? !hasValue(dimension, doc) : dimension.starts[doc] === dimension.starts[doc + 1]
}

/** A source's parts in the order of the response: `rank` runs from 0 to one past the number of keys, which are for null. */
class Ranking {
  readonly size: number
  readonly ofMissing: number

  constructor(
    private readonly keys: ArrayLike<KeyPart>,
    private readonly source: Source,
  ) {
    this.size = keys.length + 2
    this.ofMissing = source.missing === 'last' ? keys.length + 1 : 0
  }

  ofCode(code: number): number {
    return this.source.descending ? this.keys.length - code : code + 1
  }

  /** A part that no document has lies halfway between two ranks. */
  ofPart(part: KeyPart | null): number {
    if (part === null) return this.ofMissing
    let low = 0
    for (let high = this.keys.length; low < high;) {
      const middle = (low + high) >>> 1
      if (compareParts(this.keys[middle], part) < 0) low = middle + 1
      else high = middle
    }
    if (low < this.keys.length && compareParts(this.keys[low], part) === 0) return this.ofCode(low)
    return this.ofCode(this.source.misplacesAfter && low < this.keys.length ? low + 0.5 : low - 0.5)
  }

  partAt(rank: number): KeyPart | null {
    return rank === this.ofMissing ? null : this.keys[this.source.descending ? this.keys.length - rank : rank - 1]
  }
}

function compareParts(left: KeyPart, right: KeyPart): number {
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right)
  // As in Java, NaN comes last.
  return left < right ? -1 : left > right ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right))
}

function extend(page: Page, dimension: Dimension, depth: number, request: PageRequest): Page {
  const source = request.sources[depth]
  const { ranking, rows } = rankRows(page.groups, dimension, source, depth >= request.countsRepeatsFrom)
  const { docs, owners } = page.groups
  const { items: entries, codes: ranks } = rows
  // A row's place among all the beginnings. The one that `after` shares is always the first of the page.
  const placeOf = (row: number): number => owners[entries[row]] * ranking.size + ranks[row]
  const afterPlace = page.atAfter && request.after ? ranking.ofPart(request.after[depth]) : -1
  const isLast = depth === request.sources.length - 1
  const places = smallest(rows.size, placeOf, isLast ? afterPlace + 0.25 : afterPlace, request.size + (isLast ? 0 : 1))
  const groupAt = new Map(places.map((place, group) => [place, group]))
  const kept = new Placements(0)
  const lastPlace = places.at(-1) ?? -1
  for (let row = 0; row < rows.size; row++) {
    const group = placeOf(row) > lastPlace ? undefined : groupAt.get(placeOf(row))
    if (group !== undefined) kept.add(docs[entries[row]], group)
  }
  return {
    keys: places.map((place) => [...page.keys[Math.floor(place / ranking.size)], ranking.partAt(place % ranking.size)]),
    groups: page.groups.regroup(places.length, kept.items, kept.codes),
    atAfter: places[0] === afterPlace,
  }
}

function rankRows(
  groups: Groups,
  dimension: Dimension,
  source: Source,
  countsRepeats: boolean,
): { ranking: Ranking; rows: Placements } {
  const { positions, entries = sequence(positions.length) } = groups.occurrences(dimension)
  const { codes, keys } = dimension.encode(positions)
  const ranking = new Ranking(keys, source)
  const rows = new Placements(positions.length)
  const lastEntry = new Int32Array(keys.length).fill(-1)
  for (let i = 0; i < positions.length; i++) {
    const code = codes[i]
    if (code < 0 || (!countsRepeats && lastEntry[code] === entries[i])) continue
    lastEntry[code] = entries[i]
    rows.add(entries[i], ranking.ofCode(code))
  }
  if (source.missing) {
    groups.docs.forEach((doc, entry) => {
      if (isMissing(dimension, doc)) rows.add(entry, ranking.ofMissing)
    })
  }
  return { ranking, rows }
}

/** The least distinct values from `floor` up, in order. */
function smallest(count: number, valueAt: (index: number) => number, floor: number, limit: number): number[] {
  let found = new Set<number>()
  let ceiling = Infinity
  const best = (): number[] => [...found].sort((left, right) => left - right).slice(0, limit)
  for (let i = 0; i < count; i++) {
    const value = valueAt(i)
    if (value < floor || value >= ceiling || found.add(value).size < 2 * limit) continue
    const kept = best()
    found = new Set(kept)
    ceiling = kept[limit - 1]
  }
  return best()
}
