import { spend } from '../../runtime/budget.js'
import { illegalArgument } from '../../runtime/exceptions.js'
import { wrapLong } from '../../runtime/long.js'
import { JavaObject, type Long } from '../../runtime/object.js'
import type { ClassDefinition } from '../definition.js'

const MULTIPLIER = 0x5deece66dn

/** The 48-bit generator that Java's documentation specifies, so that a seed gives the same numbers. */
export class Random extends JavaObject {
  readonly className = 'Random'
  private state = 0n
  private spareGaussian: number | undefined

  constructor(seed: Long = Math.floor(Math.random() * 2 ** 48)) {
    super()
    this.seed(seed)
  }

  seed(seed: Long): void {
    this.state = BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER)
    this.spareGaussian = undefined
  }

  bits(count: number): number {
    spend(4)
    this.state = BigInt.asUintN(48, this.state * MULTIPLIER + 11n)
    return Number(this.state >> BigInt(48 - count)) | 0
  }

  below(bound: number): number {
    if (bound <= 0) throw illegalArgument('bound must be positive')
    if ((bound & -bound) === bound) return Math.floor(this.bits(31) / (2 ** 31 / bound))
    for (;;) {
      const drawn = this.bits(31)
      if (drawn - (drawn % bound) + bound - 1 < 2 ** 31) return drawn % bound
    }
  }

  double(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53
  }

  /** The polar method, which makes two at a time. */
  gaussian(): number {
    const spare = this.spareGaussian
    this.spareGaussian = undefined
    if (spare !== undefined) return spare
    const [x, y] = [2 * this.double() - 1, 2 * this.double() - 1]
    const square = x * x + y * y
    if (square >= 1 || square === 0) return this.gaussian()
    const factor = Math.sqrt((-2 * Math.log(square)) / square)
    this.spareGaussian = y * factor
    return x * factor
  }
}

export const randomClass = (): ClassDefinition => ({
  name: 'java.util.Random',
  members: {
    'new()': () => new Random(),
    'new(long)': (seed: Long) => new Random(seed),
    'void setSeed(long)': (self: Random, seed: Long) => self.seed(seed),
    'boolean nextBoolean()': (self: Random) => self.bits(1) !== 0,
    'double nextDouble()': (self: Random) => self.double(),
    'float nextFloat()': (self: Random) => self.bits(24) / 2 ** 24,
    'double nextGaussian()': (self: Random) => self.gaussian(),
    'int nextInt()': (self: Random) => self.bits(32),
    'int nextInt(int)': (self: Random, bound: number) => self.below(bound),
    'long nextLong()': (self: Random) => wrapLong((BigInt(self.bits(32)) << 32n) + BigInt(self.bits(32))),
  },
})
