import { createHash, randomUUID } from 'node:crypto'
import { JavaArray } from '../../runtime/array.js'
import { allocateSlots, allocateText, spend } from '../../runtime/budget.js'
import { illegalArgument } from '../../runtime/exceptions.js'
import { compareLongs, longHash, wrapLong } from '../../runtime/long.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import type { ClassDefinition } from '../definition.js'

type Alphabet = 'base64' | 'base64url'

export function byteArray(bytes: Uint8Array): JavaArray<number> {
  allocateSlots(bytes.length)
  return new JavaArray(
    'byte',
    Array.from(bytes, (byte) => (byte << 24) >> 24),
  )
}

function bufferOf({ items }: JavaArray<number>): Buffer {
  spend(items.length >> 2)
  return Buffer.from(items)
}

export function decodeBase64(text: string, alphabet: Alphabet): Buffer {
  allocateText(text.length)
  spend(text.length >> 3)
  const digits = text.replace(/==?$/, '')
  const isPaddedWell = digits.length % 4 !== 1 && (digits === text || text.length % 4 === 0)
  if (!isPaddedWell || (alphabet === 'base64' ? /[^a-zA-Z\d+/]/ : /[^\w-]/).test(digits)) {
    throw illegalArgument('Illegal base64 input')
  }
  return Buffer.from(digits, alphabet)
}

class Base64Coder extends JavaObject {
  constructor(
    readonly className: 'Base64.Encoder' | 'Base64.Decoder',
    readonly alphabet: Alphabet,
    private readonly pads = true,
  ) {
    super()
  }

  encode(bytes: JavaArray<number>): string {
    const digits = bufferOf(bytes).toString(this.alphabet).replace(/==?$/, '')
    allocateText(digits.length)
    return this.pads ? digits.padEnd(Math.ceil(digits.length / 4) * 4, '=') : digits
  }
}

class Uuid extends JavaObject {
  readonly className = 'UUID'

  constructor(
    readonly high: Long,
    readonly low: Long,
  ) {
    super()
  }

  static parse(text: string): Uuid {
    const parts = text.length <= 36 ? text.split('-') : []
    if (parts.length !== 5 || !parts.every((part) => /^[\da-f]+$/i.test(part))) {
      throw illegalArgument(`Invalid UUID string: ${text}`)
    }
    const hex = [8, 4, 4, 4, 12].map((width, index) => parts[index].padStart(width, '0').slice(-width)).join('')
    return new Uuid(wrapLong(BigInt(`0x${hex.slice(0, 16)}`)), wrapLong(BigInt(`0x${hex.slice(16)}`)))
  }

  static ofName(name: JavaArray<number>): Uuid {
    spend(100)
    const digest = createHash('md5').update(bufferOf(name)).digest()
    digest[6] = (digest[6] & 0x0f) | 0x30
    digest[8] = (digest[8] & 0x3f) | 0x80
    return new Uuid(wrapLong(digest.readBigInt64BE(0)), wrapLong(digest.readBigInt64BE(8)))
  }

  override equals(other: Value): boolean {
    return other instanceof Uuid && this.compareTo(other) === 0
  }

  override hashCode(): number {
    return longHash(this.high) ^ longHash(this.low)
  }

  override compareTo(other: Uuid): number {
    return compareLongs(this.high, other.high) || compareLongs(this.low, other.low)
  }

  override toString(): string {
    const hex = [this.high, this.low].map((half) => BigInt.asUintN(64, BigInt(half)).toString(16).padStart(16, '0'))
    return hex.join('').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
  }
}

export const encodingClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.Base64',
    members: {
      'static Base64.Decoder getDecoder()': () => new Base64Coder('Base64.Decoder', 'base64'),
      'static Base64.Encoder getEncoder()': () => new Base64Coder('Base64.Encoder', 'base64'),
      'static Base64.Decoder getUrlDecoder()': () => new Base64Coder('Base64.Decoder', 'base64url'),
      'static Base64.Encoder getUrlEncoder()': () => new Base64Coder('Base64.Encoder', 'base64url'),
    },
  },
  {
    name: 'java.util.Base64$Decoder',
    members: {
      'byte[] decode(String)': (self: Base64Coder, text: string) => byteArray(decodeBase64(text, self.alphabet)),
    },
  },
  {
    name: 'java.util.Base64$Encoder',
    members: {
      'String encodeToString(byte[])': (self: Base64Coder, bytes: JavaArray<number>) => self.encode(bytes),
      'Base64.Encoder withoutPadding()': (self: Base64Coder) => new Base64Coder(self.className, self.alphabet, false),
    },
  },
  {
    name: 'java.util.UUID',
    extends: ['Comparable'],
    members: {
      'new(long, long)': (high: Long, low: Long) => new Uuid(high, low),
      'static UUID fromString(String)': Uuid.parse,
      'static UUID nameUUIDFromBytes(byte[])': Uuid.ofName,
      'static UUID randomUUID()': () => Uuid.parse(randomUUID()),
      'long getMostSignificantBits()': (self: Uuid) => self.high,
      'long getLeastSignificantBits()': (self: Uuid) => self.low,
      'int version()': (self: Uuid) => Number((BigInt(self.high) >> 12n) & 15n),
    },
  },
]
