import { illegalArgument } from '../../errors.js'
import type { Stretch } from '../text/mark.js'
import type { PositionsByField, SoughtTerms } from './positional-matcher.js'
import { chains, contains, lengthOf, overlaps, stretchOf, termSpans, windows } from './spans.js'

interface Interval extends Stretch {
  /** The positions between its direct parts. */
  readonly gaps?: number
  /** The positions that it fills as a part of another, where that is fewer than its length. */
  readonly filled?: number
}

/** A rule of the `intervals` query. It finds minimal intervals: none of them holds another. */
export interface IntervalSource {
  /** The same for rules that are the same. */
  readonly key: string
  /** The length of its shortest possible interval. */
  readonly minLength: number
  readonly sought: readonly SoughtTerms[]
  find(positions: PositionsByField): Interval[]
  /** The same rule as a choice of rules that hold no choice of different lengths, where it holds one. */
  readonly choices?: () => IntervalSource[]
}

const MAX_CHOICES = 1024
const MAX_RULE_SIZE = 1_000_000

const choicesOf = (source: IntervalSource): IntervalSource[] => source.choices?.() ?? [source]
const keysOf = (sources: readonly IntervalSource[]): string => sources.map(({ key }) => key).join()

/** Opening up choices copies rules, level after level, so their size has to be watched. */
function soughtBy(sources: readonly IntervalSource[]): SoughtTerms[] {
  const size = sources.reduce((sum, { key }) => sum + key.length, 0)
  if (size > MAX_RULE_SIZE) throw illegalArgument('Too many disjunctions to expand')
  return sources.flatMap(({ sought }) => sought)
}

export function termsSource(sought: SoughtTerms, key = JSON.stringify(sought.terms)): IntervalSource {
  const find = (positions: PositionsByField): Interval[] => minimal(termSpans(sought.terms, positions(sought.words)))
  return { key: sought.words.name + key, minLength: 1, sought: [sought], find }
}

const NO_INTERVALS: IntervalSource = { key: 'none', minLength: 0, sought: [], find: () => [] }

function minimal<Found extends Interval>(intervals: readonly Found[]): Found[] {
  const kept: Found[] = []
  for (const interval of intervals.toSorted((left, right) => left.end - right.end || right.start - left.start)) {
    if (interval.start > (kept.at(-1)?.start ?? -Infinity)) kept.push(interval)
  }
  return kept
}

export function anyInterval(given: readonly IntervalSource[], opensUp = true): IntervalSource {
  const sources = [...new Map(given.map((source) => [source.key, source])).values()]
  if (sources.length <= 1) return sources[0] ?? NO_INTERVALS
  return {
    sought: soughtBy(sources),
    key: `or(${keysOf(sources)})`,
    minLength: Math.min(...sources.map(({ minLength }) => minLength)),
    find: (positions) => minimal(sources.flatMap((source) => source.find(positions))),
    choices: opensUp ? () => sources.flatMap(choicesOf) : undefined,
  }
}

/** Builds a rule once for each way to choose among its parts. Keeping only minimal intervals first would lose matches. */
function forEachChoice(
  parts: readonly IntervalSource[],
  build: (parts: IntervalSource[]) => IntervalSource,
): IntervalSource[] {
  let combinations: IntervalSource[][] = [[]]
  for (const part of parts) {
    const all = choicesOf(part)
    const single = all.filter(({ minLength }) => minLength === 1)
    const choices = [
      ...(single.length > 0 ? [anyInterval(single, false)] : []),
      ...all.filter(({ minLength }) => minLength !== 1),
    ]
    if (combinations.length * choices.length > MAX_CHOICES) throw illegalArgument('Too many disjunctions to expand')
    combinations = combinations.flatMap((chosen) => choices.map((choice) => [...chosen, choice]))
  }
  return combinations.map(build)
}

function joined(
  name: string,
  parts: readonly IntervalSource[],
  find: (lists: Interval[][]) => Interval[],
): IntervalSource {
  return {
    sought: soughtBy(parts),
    key: `${name}(${keysOf(parts)})`,
    minLength: parts.reduce((sum, { minLength }) => sum + minLength, 0),
    find: (positions) => find(parts.map((part) => part.find(positions))),
  }
}

const filledBy = (members: readonly Interval[]): number =>
  members.reduce((sum, member) => sum + (member.filled ?? lengthOf(member)), 0)
const withGaps = (stretch: Stretch, members: readonly Interval[]): Interval => ({
  ...stretch,
  gaps: lengthOf(stretch) - filledBy(members),
})

/** A rule that is asked for several times must match in as many different places. */
function repeated(source: IntervalSource, times: number): IntervalSource {
  if (times === 1) return source
  return joined(`${times} times`, [source], ([list]) =>
    list.slice(times - 1).map((_, i) => {
      const run = list.slice(i, i + times)
      return { ...withGaps(stretchOf(run), run), filled: filledBy(run) }
    }),
  )
}

function foldRepeats(parts: readonly IntervalSource[], onlyNeighbours: boolean): IntervalSource[] {
  const groups: IntervalSource[][] = []
  for (const part of parts) {
    const group = groups.slice(onlyNeighbours ? -1 : 0).find(([{ key }]) => key === part.key)
    if (group) group.push(part)
    else groups.push([part])
  }
  return groups.map((group) => repeated(group[0], group.length))
}

function inOrder(parts: readonly IntervalSource[]): IntervalSource {
  if (parts.length === 1) return parts[0]
  const find = (lists: Interval[][]): Interval[] =>
    minimal(chains(lists).map((chain) => withGaps(stretchOf(chain), chain)))
  return { ...joined('ordered', parts, find), choices: () => forEachChoice(parts, inOrder) }
}

function inAnyOrder(parts: readonly IntervalSource[]): IntervalSource {
  if (parts.length === 1) return parts[0]
  const longestFirst = (left: Stretch, right: Stretch): number => left.start - right.start || right.end - left.end
  const find = (lists: Interval[][]): Interval[] =>
    minimal(
      windows(lists, longestFirst)
        .map(({ stretch, members }) => withGaps(stretch, members))
        .reverse(),
    )
  return { ...joined('unordered', parts, find), choices: () => forEachChoice(parts, inAnyOrder) }
}

function sideBySide(parts: readonly IntervalSource[]): IntervalSource {
  const touches = (chain: Stretch[]): boolean =>
    chain.every(({ start }, i) => i === 0 || start === chain[i - 1].end + 1)
  return joined('block', parts, (lists) => chains(lists).filter(touches).map(stretchOf))
}

/** All of some rules. `maxGaps` is -1 for any number. */
export function allIntervals(parts: readonly IntervalSource[], maxGaps: number, ordered: boolean): IntervalSource {
  if (parts.length <= 1) return parts[0] ?? NO_INTERVALS
  if (maxGaps === 0 && ordered) return anyInterval(forEachChoice(parts, sideBySide))
  const all = (ordered ? inOrder : inAnyOrder)(foldRepeats(parts, ordered))
  if (maxGaps === -1) return all
  const limited = (source: IntervalSource): IntervalSource =>
    joined(`gaps ${maxGaps}`, [source], ([list]) => list.filter(({ gaps = 0 }) => gaps <= maxGaps))
  return anyInterval(choicesOf(all).map(limited))
}

/** A rule whose intervals take in some positions before them, where the analyzer removed words. */
export function reachingBack(source: IntervalSource, positions: number): IntervalSource {
  if (positions === 0) return source
  const widen = ([list]: Interval[][]): Interval[] =>
    list.map((interval) => ({ ...interval, start: Math.max(0, interval.start - positions) }))
  return { ...joined(`back ${positions}`, [source], widen), minLength: source.minLength + positions }
}

export function passing(
  source: IntervalSource,
  test: (start: number, end: number, gaps: number) => boolean,
): IntervalSource {
  return joined('script', [source], ([list]) => list.filter(({ start, end, gaps = 0 }) => test(start, end, gaps)))
}

const RELATIONS = {
  containing: contains,
  contained_by: (interval: Stretch, other: Stretch) => contains(other, interval),
  overlapping: overlaps,
  before: (interval: Stretch, other: Stretch) => interval.end <= Math.max(0, other.start - 1),
  after: (interval: Stretch, other: Stretch) => interval.start > other.end,
}

export const INTERVAL_FILTERS = [...Object.keys(RELATIONS), 'not_containing', 'not_contained_by', 'not_overlapping']

/** What `not_containing` rules out: not only an interval inside, but any that overlaps without both starting and ending earlier. */
const reachesInto = ({ start, end }: Stretch, others: readonly Stretch[]): boolean =>
  others.some((other) => other.start <= end && (other.start >= start || other.end >= end))

/** The intervals of a rule that lie in some relation to those of another. */
export function filtered(source: IntervalSource, filter: string, reference: IntervalSource): IntervalSource {
  const relation = filter.replace(/^not_/, '') as keyof typeof RELATIONS
  const passes = (interval: Interval, others: readonly Interval[]): boolean =>
    filter === 'not_containing'
      ? !reachesInto(interval, others)
      : others.some((each) => RELATIONS[relation](interval, each)) === (relation === filter)
  const build = ([kept, other]: IntervalSource[]): IntervalSource => ({
    ...joined(filter, [kept, other], ([list, others]) => list.filter((interval) => passes(interval, others))),
    minLength: kept.minLength,
    sought: relation === filter ? [...kept.sought, ...other.sought] : kept.sought,
  })
  if (relation === 'containing') return anyInterval(forEachChoice([source], ([choice]) => build([choice, reference])))
  if (relation === 'contained_by') return anyInterval(forEachChoice([reference], ([choice]) => build([source, choice])))
  const whole = build([source, reference])
  return filter === 'overlapping' ? { ...whole, choices: () => forEachChoice([source, reference], build) } : whole
}
