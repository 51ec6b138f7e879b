import { allocate, spend } from '../runtime/budget.js'
import { javaError } from '../runtime/exceptions.js'
import { isLineBreak, type CharacterSet } from './character-sets.js'
import { lengthRange, type Anchor, type RegexNode, type Repeat } from './syntax.js'

/** A server lets a regex read each character of its input this many times on average, and no more. */
const LIMIT_FACTOR = 6

/** One text being searched. */
export class Search {
  /** For each group: its start, its end, and where it last opened; or -1. */
  groups: number[] = []
  mustReachEnd = false
  previousMatchEnd = 0
  /** Where the part that last matched on its own ended. */
  end = 0
  /** For each repeated group: how often it has matched, and where that last began. */
  readonly rounds = new Map<Repeat, Round>()
  /** For each outermost repeated group, the places from which it is known to fail. */
  readonly deadEnds = new Map<Repeat, Set<number>>()
  private reads = 0

  constructor(
    readonly text: string,
    private readonly pattern: string,
  ) {}

  read(at: number): number {
    const limit = LIMIT_FACTOR * this.text.length
    spend(1 + (this.pattern.length >> 6))
    if (++this.reads <= limit) return this.text.codePointAt(at) ?? -1
    throw javaError(
      'CircuitBreakingException',
      `[scripting] Regular expression considered too many characters, pattern: [${this.pattern}], limit factor: [${LIMIT_FACTOR}], char limit: [${limit}], count: [${this.reads}]`,
    )
  }

  /** The position after a character of the set, or -1. */
  pass(set: CharacterSet, at: number): number {
    if (at >= this.text.length) return -1
    const codePoint = this.read(at)
    return set(codePoint) ? at + (codePoint > 0xffff ? 2 : 1) : -1
  }
}

interface Round {
  readonly count: number
  readonly start: number
}

/** Whether the rest of a pattern matches from a position. */
export type Match = (search: Search, at: number) => boolean

export const finish: Match = (search, at) => {
  search.end = at
  return true
}

/** `remembers` says that what follows a node does not depend on how it was reached, so failures may be kept. */
export function link(node: RegexNode, next: Match, remembers: boolean): Match {
  switch (node.kind) {
    case 'set':
      return (search, at) => {
        const after = search.pass(node.set, at)
        return after >= 0 && next(search, after)
      }
    case 'sequence':
      return node.parts.reduceRight((rest, part) => link(part, rest, remembers), next)
    case 'either': {
      const branches = node.parts.map((part) => link(part, next, remembers))
      return (search, at) => {
        spend(branches.length)
        return branches.some((branch) => branch(search, at))
      }
    }
    case 'group':
      return linkGroup(node.index, node.body, next, remembers)
    case 'repeat':
      return node.body.kind === 'set' ? linkRun(node, node.body.set, next) : linkRepeat(node, next, remembers)
    case 'atomic': {
      const body = link(node.body, finish, false)
      return (search, at) => body(search, at) && next(search, search.end)
    }
    case 'look': {
      const holds = node.behind ? lookBehind(node.body) : link(node.body, finish, false)
      return (search, at) => holds(search, at) !== node.negated && next(search, at)
    }
    case 'anchor':
      return (search, at) => isAt(node.anchor, search, at) && next(search, at)
    case 'boundary':
      return (search, at) => {
        const wordBefore = at > 0 && search.pass(node.isWord, at - 1) >= 0
        return (wordBefore !== search.pass(node.isWord, at) >= 0) !== node.negated && next(search, at)
      }
    case 'backReference':
      return linkBackReference(node.index, node.ignoresCase, next)
  }
}

function linkGroup(index: number, body: RegexNode, next: Match, remembers: boolean): Match {
  const [start, end, opened] = [3 * index, 3 * index + 1, 3 * index + 2]
  const close: Match = (search, at) => {
    const { groups } = search
    const before = [groups[start], groups[end]]
    groups[start] = groups[opened]
    groups[end] = at
    if (next(search, at)) return true
    ;[groups[start], groups[end]] = before
    return false
  }
  const inner = link(body, close, remembers)
  return (search, at) => {
    const before = search.groups[opened]
    search.groups[opened] = at
    const matched = inner(search, at)
    search.groups[opened] = before
    return matched
  }
}

/** A repeated single character needs no recursion. */
function linkRun({ min, max, lazy }: Repeat, set: CharacterSet, next: Match): Match {
  return (search, start) => {
    let at = start
    let count = 0
    for (; count < max; count++) {
      if (lazy && count >= min && next(search, at)) return true
      const after = search.pass(set, at)
      if (after < 0) break
      at = after
    }
    if (lazy) return count === max && next(search, at)
    for (; count >= min; count--) {
      spend(1)
      if (next(search, at)) return true
      at -= at - 2 >= start && (search.text.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1
    }
    return false
  }
}

function linkRepeat(node: Repeat, next: Match, remembers: boolean): Match {
  const { min, max, lazy } = node
  const keepsFailures = remembers && !lazy && max === Infinity
  const again = (search: Search, at: number, count: number): boolean => {
    spend(4)
    const outer = search.rounds.get(node)
    search.rounds.set(node, { count: count + 1, start: at })
    const matched = body(search, at)
    if (outer) search.rounds.set(node, outer)
    return matched
  }
  const proceed = (search: Search, at: number, count: number): boolean => {
    if (count < min) return again(search, at, count)
    if (count >= max || (keepsFailures && search.deadEnds.get(node)?.has(at))) return next(search, at)
    if (lazy) return next(search, at) || again(search, at, count)
    if (again(search, at, count)) return true
    if (keepsFailures) {
      allocate(32)
      search.deadEnds.set(node, (search.deadEnds.get(node) ?? new Set<number>()).add(at))
    }
    return next(search, at)
  }
  const afterRound: Match = (search, at) => {
    const round = search.rounds.get(node)
    return round && at > round.start ? proceed(search, at, round.count) : next(search, at)
  }
  const body = link(node.body, afterRound, false)
  return (search, at) => proceed(search, at, 0)
}

function lookBehind(node: RegexNode): Match {
  const [min, max] = lengthRange(node)
  let target = 0
  const body = link(node, (_, at) => at === target, false)
  return (search, at) => {
    for (let start = at - min; start >= Math.max(0, at - max); start--) {
      spend(1)
      target = at
      if (body(search, start)) return true
    }
    return false
  }
}

function linkBackReference(index: number, ignoresCase: boolean, next: Match): Match {
  const folded = (text: string): string => (ignoresCase ? text.toLowerCase() : text)
  return (search, at) => {
    const { text, groups } = search
    const [start = -1, end = -1] = [groups[3 * index], groups[3 * index + 1]]
    if (start < 0 || at + end - start > text.length) return false
    for (let i = 0; i < end - start; i++) {
      search.read(start + i)
      search.read(at + i)
      if (folded(text[start + i]) !== folded(text[at + i])) return false
    }
    return next(search, at + end - start)
  }
}

function isAt(anchor: Anchor, search: Search, at: number): boolean {
  const { text } = search
  if (anchor === 'start' || anchor === 'end') return at === (anchor === 'start' ? 0 : text.length)
  if (anchor === 'previousMatchEnd') return at === search.previousMatchEnd
  if (at === text.length) return anchor !== 'lineStart'
  if (text[at - 1] === '\r' && text[at] === '\n') return false
  if (anchor === 'lineStart') return at === 0 || isLineBreak(search.read(at - 1))
  const isLast = at === text.length - 1 || (at === text.length - 2 && text.endsWith('\r\n'))
  return (anchor === 'lineEnd' || isLast) && isLineBreak(search.read(at))
}
