/** A 64-bit word as two 32-bit halves, changed in place: bigints would make hashing a column ten times slower. */
export class Word {
  high = 0
  low = 0

  set(high: number, low: number): this {
    this.high = high | 0
    this.low = low | 0
    return this
  }

  add(other: Word): this {
    const low = (this.low >>> 0) + (other.low >>> 0)
    return this.set(this.high + other.high + (low > 0xffffffff ? 1 : 0), low)
  }

  xor(other: Word): this {
    return this.set(this.high ^ other.high, this.low ^ other.low)
  }

  multiply(high: number, low: number): this {
    const cross = Math.imul(this.high, low) + Math.imul(this.low, high)
    return this.set(cross + highProduct(this.low, low), Math.imul(this.low, low))
  }

  /** `bits` is neither 0 nor 32. */
  rotateLeft(bits: number): this {
    if (bits > 32) this.set(this.low, this.high)
    return this.set((this.high << bits) | (this.low >>> -bits), (this.low << bits) | (this.high >>> -bits))
  }

  /** `word ^= word >>> bits` */
  fold(bits: number): this {
    const { high, low } = this
    if (bits >= 32) return this.set(high, low ^ (high >>> bits))
    return this.set(high ^ (high >>> bits), low ^ ((low >>> bits) | (high << -bits)))
  }
}

/** The upper half of the product of two unsigned 32-bit numbers. */
function highProduct(left: number, right: number): number {
  const lower = (left & 0xffff) * (right >>> 0)
  return Math.floor(((left >>> 16) * (right >>> 0) + Math.floor(lower / 0x10000)) / 0x10000)
}

/** How the servers hash a number's 64 bits: David Stafford's variant 9 of the MurmurHash3 finalizer. */
export function mix64(word: Word): Word {
  return word.fold(32).multiply(0x4cd6944c, 0x5cc20b6d).fold(29).multiply(0xfc12c5b1, 0x9d3259e9).fold(32)
}

/** How the servers hash text: the first half of Austin Appleby's MurmurHash3 x64 128, with the seed 0. */
export const murmur3 = (bytes: Uint8Array): Word => murmur3Pair(bytes)[0]

/** Both halves of that hash. */
export function murmur3Pair(bytes: Uint8Array): [Word, Word] {
  const [first, second, block] = [new Word(), new Word(), new Word()]
  for (let at = 0; at < bytes.length; at += 16) {
    const whole = at + 16 <= bytes.length
    readWord(block, bytes, at).multiply(0x87c37b91, 0x114253d5).rotateLeft(31).multiply(0x4cf5ad43, 0x2745937f)
    first.xor(block)
    if (whole) first.rotateLeft(27).add(second).multiply(0, 5).add(block.set(0, 0x52dce729))
    readWord(block, bytes, at + 8)
      .multiply(0x4cf5ad43, 0x2745937f)
      .rotateLeft(33)
      .multiply(0x87c37b91, 0x114253d5)
    second.xor(block)
    if (whole) second.rotateLeft(31).add(first).multiply(0, 5).add(block.set(0, 0x38495ab5))
  }
  block.set(0, bytes.length)
  first.xor(block).add(second.xor(block))
  second.add(first)
  finalize(first).add(finalize(second))
  return [first, second.add(first)]
}

function finalize(word: Word): Word {
  return word.fold(33).multiply(0xff51afd7, 0xed558ccd).fold(33).multiply(0xc4ceb9fe, 0x1a85ec53).fold(33)
}

/** Little-endian, with zeros past the end. */
function readWord(word: Word, bytes: Uint8Array, at: number): Word {
  return word.set(readHalf(bytes, at + 4), readHalf(bytes, at))
}

function readHalf(bytes: Uint8Array, at: number): number {
  let half = 0
  for (let i = Math.min(at + 4, bytes.length) - 1; i >= at; i--) half = (half << 8) | bytes[i]
  return half
}
