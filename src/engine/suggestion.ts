/** The servers' hint for a mistyped name, with a leading space; or nothing where no candidate is more than half alike. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const near = [...candidates]
    .map((candidate) => ({ candidate, likeness: likeness(name, candidate) }))
    .filter((each) => each.likeness > 0.5)
    .sort((left, right) => right.likeness - left.likeness || (left.candidate < right.candidate ? -1 : 1))
    .map(({ candidate }) => candidate)
  return near.length === 0 ? '' : ` did you mean ${near.length > 1 ? 'any of ' : ''}[${near.join(', ')}]?`
}

/** One less the Levenshtein distance, as a share of the longer name. */
function likeness(name: string, candidate: string): number {
  if (name.length >= 2 * candidate.length) return 0
  let distances = Array.from({ length: candidate.length + 1 }, (_, length) => length)
  for (let i = 0; i < name.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < candidate.length; j++) {
      next.push(Math.min(next[j] + 1, distances[j + 1] + 1, distances[j] + Number(name[i] !== candidate[j])))
    }
    distances = next
  }
  return 1 - distances[candidate.length] / Math.max(name.length, candidate.length)
}
