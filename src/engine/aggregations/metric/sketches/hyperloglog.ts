import { unsupported } from '../../../errors.js'
import type { Word } from './hash64.js'
import { estimateBias } from './hyperloglog-bias.js'

export const DEFAULT_PRECISION = 14
const MIN_PRECISION = 4
const MAX_PRECISION = 18
const SPARSE_PRECISION = 25
const LOAD_FACTOR = 0.75

/** By precision from 4 up, the estimate below which linear counting is the better one, from the paper's appendix. */
const LINEAR_COUNTING_LIMITS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 11500, 20000, 50000, 120000, 350000]

/** The precision at which `threshold` hashes still fit in the registers' memory, at four bytes each. */
export function precisionFor(threshold: number): number {
  const bytes = 4 * Math.ceil(threshold / LOAD_FACTOR)
  return bytes >= 2 ** MAX_PRECISION ? MAX_PRECISION : Math.max(32 - Math.clz32(bytes), MIN_PRECISION)
}

/**
 * HyperLogLog++ (Heule, Nunkesser and Hall, "HyperLogLog in Practice"). It lists shortened hashes while they fit in
 * the memory of its registers, and fills the registers after that. The count depends on the set of hashes alone.
 */
export class HyperLogLog {
  private listed: Set<number> | undefined = new Set()
  private registers = new Uint8Array(0)

  constructor(readonly precision: number) {}

  /** How many hashes it lists. */
  get listLimit(): number {
    return (LOAD_FACTOR * (1 << this.precision)) / 4
  }

  add({ high, low }: Word): void {
    const prefix = high >>> (32 - SPARSE_PRECISION)
    // Where the prefix has no set bit after the register's number, the run of zeros goes on in the rest of the hash.
    const runsOn = prefix << (32 - SPARSE_PRECISION + this.precision) === 0
    this.addShortened(prefix * 64 + (runsOn ? 1 + zerosAfterPrefix(high, low) : 0))
  }

  merge(other: HyperLogLog): void {
    if (other.listed) return other.listed.forEach((shortened) => this.addShortened(shortened))
    this.fillRegisters()
    other.registers.forEach((run, register) => (this.registers[register] = Math.max(this.registers[register], run)))
  }

  count(): number {
    if (this.listed) return linearCount(2 ** SPARSE_PRECISION, 2 ** SPARSE_PRECISION - this.listed.size)
    const size = this.registers.length
    let empty = 0
    let inverseSum = 0
    for (const run of this.registers) {
      if (run === 0) empty++
      inverseSum += 2 ** -run
    }
    const linear = empty > 0 ? linearCount(size, empty) : Infinity
    if (linear <= LINEAR_COUNTING_LIMITS[this.precision - MIN_PRECISION]) return linear
    const estimate = (alpha(size) * size * size) / inverseSum
    const bias = estimate > 5 * size ? 0 : estimateBias(estimate, this.precision)
    if (bias !== undefined) return Math.round(estimate - bias)
    throw unsupported(`a [cardinality] of roughly ${Math.round(estimate)} with a [precision_threshold] above 12287`)
  }

  /** A shortened hash is the 25-bit prefix, and in six more bits the run of zeros after it, if that matters. */
  private addShortened(shortened: number): void {
    if (this.listed) {
      if (this.listed.add(shortened).size > this.listLimit) this.fillRegisters()
      return
    }
    const spare = SPARSE_PRECISION - this.precision
    const register = shortened >>> (6 + spare)
    const tail = shortened & 63
    const run = tail > 0 ? spare + tail : 1 + Math.clz32(shortened << (1 + this.precision))
    if (run > this.registers[register]) this.registers[register] = run
  }

  private fillRegisters(): void {
    const { listed } = this
    if (!listed) return
    this.listed = undefined
    this.registers = new Uint8Array(2 ** this.precision)
    for (const shortened of listed) this.addShortened(shortened)
  }
}

function zerosAfterPrefix(high: number, low: number): number {
  const rest = high << SPARSE_PRECISION
  return rest === 0 ? 32 - SPARSE_PRECISION + Math.clz32(low) : Math.clz32(rest)
}

function linearCount(size: number, empty: number): number {
  return Math.round(size * Math.log(size / empty))
}

function alpha(size: number): number {
  return size === 16 ? 0.673 : size === 32 ? 0.697 : 0.7213 / (1 + 1.079 / size)
}
