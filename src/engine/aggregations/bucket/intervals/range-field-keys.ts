import { illegalArgument, unsupported } from '../../../errors.js'
import type { RangeColumn } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { ValueSource } from '../../value-source.js'
import { codeNumbers } from '../terms/term-codes.js'
import { Placements } from './placements.js'
import type { Tallied } from './series.js'

const MAX_KEYS_PER_RANGE = 1_000_000
const MAX_PLACEMENTS = 10_000_000

/** How a histogram covers a range: with so many buckets, about, whose keys it then lists. */
export interface Cover {
  count(from: number, to: number): number
  keys(from: number, to: number): Iterable<number>
}

export function requireRangeType({ family, field }: ValueSource, types: readonly string[], { node }: Scope): void {
  if (family !== 'range' || !field || types.includes(field.type)) return
  throw illegalArgument(
    `Expected ${types.length > 1 ? 'numeric' : 'date'} range type but found range type [${field.type}] for field [${field.name}]`,
    node.path,
  )
}

/** Counts a document in every bucket that one of its ranges touches. */
export function tallyRanges(groups: Groups, column: RangeColumn, cover: Cover, scope: Scope): Tallied {
  const occurrences = groups.occurrences(column)
  const { positions } = occurrences
  const ends = (position: number): [number, number] => [Number(column.from[position]), Number(column.to[position])]
  let total = 0
  for (const position of positions) {
    const count = cover.count(...ends(position))
    if (!(count <= MAX_KEYS_PER_RANGE)) scope.reserveBuckets(Infinity)
    total += Math.max(count, 0)
  }
  if (total > MAX_PLACEMENTS)
    throw unsupported(`ranges that touch over ${MAX_PLACEMENTS} buckets in all`, scope.node.path)
  const placements = new Placements(total)
  const found: number[] = []
  positions.forEach((position, occurrence) => {
    for (const key of cover.keys(...ends(position))) {
      placements.add(occurrence, 0)
      found.push(key)
    }
  })
  const { codes, keys } = codeNumbers(Float64Array.from(found))
  placements.codes.set(codes)
  return { keys, tally: placements.tally(groups, occurrences, keys.length) }
}
