import type { PositionsOf, Stretch } from '../text/mark.js'

/** One match of a span clause. */
export interface Span extends Stretch {
  /** How loose the match is: it counts for `1 / (1 + slack)` of an occurrence. */
  readonly slack: number
}

const byPlace = (left: Stretch, right: Stretch): number => left.start - right.start || left.end - right.end

export const lengthOf = ({ start, end }: Stretch): number => end - start + 1

export function termSpans(terms: readonly string[], positionsOf: PositionsOf): Span[] {
  const spansOf = (term: string): Span[] =>
    Array.from(positionsOf(term), (at) => ({ start: at, end: at, words: [at], slack: 0 }))
  return mergeSpans(terms.map(spansOf))
}

export const mergeSpans = (lists: readonly (readonly Span[])[]): Span[] => lists.flat().sort(byPlace)

/** For each span of the first list, the earliest of each other list that follow in turn. A number is a gap of that length. */
export function chains<Link extends Stretch>([first, ...rest]: readonly (readonly Link[] | number)[]): (
  Link | Stretch
)[][] {
  const cursors = rest.map(() => 0)
  const found: Stretch[][] = []
  for (const head of typeof first === 'number' ? [] : first) {
    const chain: Stretch[] = [head]
    for (const [i, list] of rest.entries()) {
      const { end } = chain[i]
      if (typeof list === 'number') chain.push({ start: end + 1, end: end + list, words: [] })
      else {
        while (cursors[i] < list.length && list[cursors[i]].start <= end) cursors[i]++
        if (cursors[i] === list.length) return found
        chain.push(list[cursors[i]])
      }
    }
    found.push(chain)
  }
  return found
}

type Precedes = (left: number, right: number) => boolean

// Which of two equal spans moves on decides the later matches. A server keeps them in a binary heap, so we do too.

function heapOf(size: number, precedes: Precedes): number[] {
  const heap: number[] = []
  for (let item = 0; item < size; item++) {
    let at = item
    for (; at > 0 && precedes(item, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]
    heap[at] = item
  }
  return heap
}

function sinkTop(heap: number[], precedes: Precedes, at = 0): number[] {
  const left = 2 * at + 1
  const child = left + 1 < heap.length && precedes(heap[left + 1], heap[left]) ? left + 1 : left
  if (child >= heap.length || !precedes(heap[child], heap[at])) return heap
  return sinkTop(heap.with(at, heap[child]).with(child, heap[at]), precedes, child)
}

/** The windows that hold one span of each list, as the one that starts first is moved on again and again. */
export function windows<Link extends Stretch>(
  lists: readonly (readonly Link[])[],
  order = byPlace,
): { members: Link[]; stretch: Stretch }[] {
  const cursors = lists.map(() => 0)
  const found = []
  let end = -1
  let heap: number[] | undefined
  while (lists.every((list, i) => cursors[i] < list.length)) {
    const members = lists.map((list, i) => list[cursors[i]])
    const precedes = (left: number, right: number): boolean => order(members[left], members[right]) < 0
    heap = heap ? sinkTop(heap, precedes) : heapOf(lists.length, precedes)
    const [first] = heap
    end = members.reduce((most, member) => Math.max(most, member.end), end)
    found.push({ members, stretch: { start: members[first].start, end, words: members.flatMap(({ words }) => words) } })
    cursors[first]++
  }
  return found
}

export function stretchOf(chain: readonly Stretch[]): Stretch {
  return { start: chain[0].start, end: chain[chain.length - 1].end, words: chain.flatMap(({ words }) => words) }
}

const uncovered = (whole: Stretch, members: readonly Stretch[]): number =>
  members.reduce((rest, member) => rest - lengthOf(member), lengthOf(whole))

export function nearInOrder(lists: readonly (readonly Span[] | number)[], slop: number): Span[] {
  return chains(lists)
    .map((chain) => ({ ...stretchOf(chain), slack: uncovered(stretchOf(chain), chain) }))
    .filter(({ slack }) => slack <= slop)
}

export function nearInAnyOrder(lists: readonly (readonly Span[])[], slop: number): Span[] {
  return windows(lists)
    .filter(({ stretch, members }) => uncovered(stretch, members) <= slop)
    .map(({ stretch }) => ({ ...stretch, slack: lengthOf(stretch) }))
}

export const contains = (big: Stretch, little: Stretch): boolean => big.start <= little.start && little.end <= big.end
export const overlaps = (left: Stretch, right: Stretch): boolean => left.start <= right.end && right.start <= left.end
