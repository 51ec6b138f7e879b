import type { Json, JsonObject } from '../../src/json/json.js'

/** A seeded source of choices (the mulberry32 generator). */
export class Random {
  constructor(private state: number) {}

  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0
    let word = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    word ^= word + Math.imul(word ^ (word >>> 7), word | 61)
    return ((word ^ (word >>> 14)) >>> 0) / 2 ** 32
  }

  /** Both ends included. */
  int(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1))
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)]
  }

  /** Picks early items more often, as real values are skewed. */
  skewed<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.fraction() ** 2 * items.length)]
  }

  /** Runs one of some makers. */
  one<Item>(...makers: (() => Item)[]): Item {
    return this.pick(makers)()
  }

  list<Item>(min: number, max: number, make: (position: number) => Item): Item[] {
    return Array.from({ length: this.int(min, max) }, (_, position) => make(position))
  }

  /** An object with each of some members, at a probability. An array stands for a choice among its items. */
  some(probability: number, members: Record<string, readonly Json[] | (() => Json)>): JsonObject {
    const chosen = Object.entries(members).filter(() => this.chance(probability))
    return Object.fromEntries(
      chosen.map(([key, source]) => [key, typeof source === 'function' ? source() : this.pick(source)]),
    )
  }
}
