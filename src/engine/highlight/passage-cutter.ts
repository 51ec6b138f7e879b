import { sentenceBoundaries, wordBoundaries, type Boundaries } from './boundaries.js'

/** Gives the start and end of the passage around a character of one value. It is asked in ascending order. */
export type Cutter = (offset: number) => [start: number, end: number]

export const wholeValue =
  (text: string): Cutter =>
  () => [0, text.length]

export function atBoundaries(text: string, boundaries: Boundaries): Cutter {
  return (offset) => [boundaries.before(offset + 1), boundaries.after(offset) ?? text.length]
}

/** As many whole sentences as fit in `size`. A longer sentence is cut at words, so that it is about that long. */
export function sentencesWithin(text: string, size: number): Cutter {
  const [sentences, words] = [sentenceBoundaries(text), wordBoundaries(text)]
  let [windowStart, windowEnd, start, end] = [-1, -1, -1, -1]
  return (offset) => {
    const next = offset + 1
    if (next > windowStart && next < windowEnd) start = end
    else {
      start = windowStart = sentences.before(next)
      windowEnd = sentences.after(offset) ?? text.length
      for (let further = sentences.after(windowEnd); further !== undefined && further - start <= size;) {
        windowEnd = further
        further = sentences.after(further)
      }
    }
    end = windowEnd
    if (end - start > size) {
      if (next - size > start) start = Math.max(start, words.before(next - size))
      const reach = next + Math.max(0, size - (next - start))
      if (reach < windowEnd) end = Math.min(windowEnd, words.after(reach) ?? windowEnd)
    }
    return [start, end]
  }
}
