import type { DocSet } from '../../doc-set.js'
import type { Matcher } from '../query.js'
import { common, placesIn } from './doc-search.js'
import { lazy } from './simple.js'

export const SCORE_MODES = ['avg', 'sum', 'min', 'max', 'none'] as const
export type ScoreMode = (typeof SCORE_MODES)[number]

interface Join {
  readonly inner: Matcher
  /** The documents that the inner clause is asked about. */
  readonly members: DocSet
  /** The document that a member counts for, or -1. */
  ownerOf(member: number): number
  readonly scoreMode: ScoreMode
  /** How many matching members an owner may have. */
  readonly counts?: { readonly min: number; readonly max: number }
}

const COMBINE = {
  avg: (a: number, b: number) => a + b,
  sum: (a: number, b: number) => a + b,
  min: Math.min,
  max: Math.max,
}

/** Matches the owners of the members that an inner clause matches, and folds the members' scores into theirs. */
export function joinToOwners({ inner, members, ownerOf, scoreMode, counts }: Join): Matcher {
  const joined = lazy(() => {
    const matches = inner.filter(members)
    const ownerOfMatch = matches.map(ownerOf)
    const owners: number[] = []
    const sizes: number[] = []
    for (const owner of ownerOfMatch.toSorted()) {
      if (owner === owners.at(-1)) sizes[sizes.length - 1]++
      else if (owner >= 0) sizes[owners.push(owner) - 1] = 1
    }
    const fits = (_: number, place: number): boolean =>
      !counts || (sizes[place] >= counts.min && sizes[place] <= counts.max)
    return { matches, ownerOfMatch, owners: Int32Array.from(owners.filter(fits)), sizes: sizes.filter(fits) }
  })
  return {
    role: 'join',
    leafCount: inner.leafCount,
    filter: (candidates) => common(candidates, joined().owners),
    scores(wanted, boost = 1) {
      if (scoreMode === 'none') return new Float32Array(wanted.length)
      const { matches, ownerOfMatch, owners, sizes } = joined()
      const folded = new Map<number, number | undefined>(Array.from(wanted, (owner) => [owner, undefined]))
      const counted = matches.filter((_, place) => folded.has(ownerOfMatch[place]))
      inner.scores(counted, boost).forEach((score, place) => {
        const owner = ownerOf(counted[place])
        const soFar = folded.get(owner)
        folded.set(owner, soFar === undefined ? score : COMBINE[scoreMode](soFar, score))
      })
      const places = placesIn(owners, wanted)
      return Float32Array.from(
        wanted,
        (owner, i) => (folded.get(owner) ?? 0) / (scoreMode === 'avg' ? sizes[places[i]] : 1),
      )
    },
  }
}
