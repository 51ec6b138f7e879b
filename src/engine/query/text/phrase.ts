import type { PositionsOf, Stretch } from './mark.js'

export interface PhraseSlot {
  /** Any one of these may stand here. */
  readonly terms: readonly string[]
  /** Counted from the start of the phrase. */
  readonly position: number
}

export interface Phrase {
  readonly slots: readonly PhraseSlot[]
  readonly slop: number
}

interface PhraseMatch extends Stretch {
  /** How many moves it takes to bring the words into the order and spacing of the phrase. */
  readonly distance: number
}

/** Where any of some terms stands. */
function positionsOfAny(terms: readonly string[], positionsOf: PositionsOf): ArrayLike<number> {
  if (terms.length === 1) return positionsOf(terms[0])
  return Int32Array.from(terms.flatMap((term) => Array.from(positionsOf(term)))).sort()
}

/** Walks the occurrences of one slot. */
class Cursor {
  private at = 0

  constructor(
    readonly slot: PhraseSlot,
    private readonly positions: ArrayLike<number>,
  ) {}

  get position(): number {
    return this.positions[this.at]
  }

  /** Where the phrase would start if this word were in its right place. */
  get origin(): number {
    return this.position - this.slot.position
  }

  step(): boolean {
    if (this.at + 1 >= this.positions.length) return false
    this.at++
    return true
  }
}

const byOrigin = (left: Cursor, right: Cursor): number =>
  left.origin - right.origin || left.slot.position - right.slot.position

const earliest = (cursors: readonly Cursor[]): Cursor =>
  cursors.reduce((least, cursor) => (byOrigin(cursor, least) < 0 ? cursor : least))

/** The occurrences of a phrase of two or more words in one document. */
export function phraseMatches({ slots, slop }: Phrase, positionsOf: PositionsOf): PhraseMatch[] {
  const lists = slots.map((slot) => positionsOfAny(slot.terms, positionsOf))
  if (lists.some((list) => list.length === 0)) return []
  const cursors = slots.map((slot, i) => new Cursor(slot, lists[i]))
  return slop === 0 ? exactMatches(cursors) : sloppyMatches(cursors, slop)
}

function stretchOver(words: number[], distance: number): PhraseMatch {
  return { start: Math.min(...words), end: Math.max(...words), words, distance }
}

function exactMatches([first, ...rest]: Cursor[]): PhraseMatch[] {
  const matches: PhraseMatch[] = []
  do {
    const inPlace = rest.every((cursor) => {
      while (cursor.origin < first.origin) if (!cursor.step()) break
      return cursor.origin === first.origin
    })
    if (inPlace) matches.push(stretchOver([first.position, ...rest.map((cursor) => cursor.position)], 0))
  } while (first.step())
  return matches
}

/** Two slots may not rest on one word. Moves cursors on until none do, and tells whether that could be done. */
function separate(moved: Cursor, cursors: readonly Cursor[]): boolean {
  for (let current = moved; ;) {
    const { position, slot } = current
    const rival = cursors.find(
      (other) =>
        other.slot !== slot &&
        other.position === position &&
        other.slot.terms.some((term) => slot.terms.includes(term)),
    )
    if (!rival) return true
    current = earliest([rival, current])
    if (!current.step()) return false
  }
}

/**
 * Slides a window over the document: the cursor that lags is moved on, and just before it overtakes another, the window
 * is as tight as it will get. A server counts just these windows, which is fewer than all the ways to pick the words.
 */
function sloppyMatches(cursors: Cursor[], slop: number): PhraseMatch[] {
  const matches: PhraseMatch[] = []
  let going = cursors.every((cursor) => separate(cursor, cursors))
  while (going) {
    const lagging = earliest(cursors)
    const others = cursors.filter((cursor) => cursor !== lagging)
    const overtaken = earliest(others).origin
    let distance = Infinity
    let word: number
    do {
      distance = Math.min(distance, Math.max(...cursors.map((cursor) => cursor.origin)) - lagging.origin)
      word = lagging.position
      going = lagging.step() && separate(lagging, cursors)
    } while (going && lagging.origin <= overtaken)
    if (distance <= slop) matches.push(stretchOver([word, ...others.map((cursor) => cursor.position)], distance))
  }
  return matches
}
