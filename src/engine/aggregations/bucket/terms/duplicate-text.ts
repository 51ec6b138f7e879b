import { murmur3 } from '../../metric/sketches/hash64.js'

/** With `filter_duplicate_text`, a run of this many words that was seen before is left out. */
const RUN_LENGTH = 6
const BYTE = 256

const encoder = new TextEncoder()

/** The runs of words in one bucket's documents. A server knows a word by one byte of its hash, so some pass for others. */
export class RunSpotter {
  private readonly seen = new Set<number>()
  private run = 0
  private length = 0

  /** A run may reach from one value of a document into the next, but not into another document. */
  startDocument(): void {
    this.length = 0
  }

  withoutRepeats(words: readonly string[]): string[] {
    const isRepeated = new Uint8Array(words.length)
    words.forEach((word, position) => {
      this.run = (this.run % BYTE ** (RUN_LENGTH - 1)) * BYTE + (murmur3(encoder.encode(word)).low & (BYTE - 1))
      if (++this.length < RUN_LENGTH) return
      // A run that began in the value before takes as many words from this one all the same.
      const start = Math.max(position + 1 - RUN_LENGTH, 0)
      if (this.seen.has(this.run)) isRepeated.fill(1, start, start + RUN_LENGTH)
      this.seen.add(this.run)
    })
    return words.filter((_, position) => isRepeated[position] === 0)
  }
}
