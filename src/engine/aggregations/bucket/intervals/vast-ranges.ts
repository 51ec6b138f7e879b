import { doubleText } from '../../../../java/number-text.js'
import { illegalArgument } from '../../../errors.js'
import type { Scope } from '../../aggregation.js'
import type { Groups, Occurrences } from '../../groups.js'
import type { Tally } from '../../tally.js'
import { Placements } from './placements.js'
import type { Span } from './range-buckets.js'

export function checkUnsignedEnds(ranges: readonly Span[], { node }: Scope): void {
  const beyond = ranges.flatMap(({ from, to }) => [from, to]).find((end) => end >= 2 ** 64 && end < Infinity)
  if (beyond) throw illegalArgument(`Value [${doubleText(beyond)}] is out of range for an unsigned long`, node.path)
}

/**
 * OpenSearch's short cut through the index compares whole numbers beyond 2^53 exactly. An end stays within the type, so
 * that even an open range leaves out the greatest value. For an `unsigned_long` it is the number that its shortest digits spell.
 */
export function tallyVastValues(
  groups: Groups,
  occurrences: Occurrences,
  values: ArrayLike<bigint>,
  ranges: readonly Span[],
  isUnsigned: boolean,
): Tally {
  const [least, greatest] = isUnsigned ? [0n, 2n ** 64n - 1n] : [-(2n ** 63n), 2n ** 63n - 1n]
  const wholeOf = (end: number): bigint => {
    if (end <= Number(least)) return least
    if (end >= Number(greatest)) return greatest
    return BigInt(isUnsigned ? String(Math.trunc(end)) : Math.trunc(end))
  }
  const spans = ranges.map(({ from, to }) => [wholeOf(from), wholeOf(to)])
  const placements = new Placements(occurrences.docs.length)
  occurrences.positions.forEach((position, i) =>
    spans.forEach(([from, to], at) => {
      if (from <= values[position] && values[position] < to) placements.add(i, at)
    }),
  )
  return placements.tally(groups, occurrences, ranges.length)
}
