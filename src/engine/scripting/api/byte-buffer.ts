import { membersFor, type ClassDefinition } from '../../../painless/library/definition.js'
import type { JavaArray } from '../../../painless/runtime/array.js'
import { allocateText, scan } from '../../../painless/runtime/budget.js'
import { checkIndex, illegalArgument } from '../../../painless/runtime/exceptions.js'
import { wrapLong } from '../../../painless/runtime/long.js'
import { JavaObject, type Value } from '../../../painless/runtime/object.js'

/** What `field` gives for a binary value. It is read by position, big end first. */
export class ByteBuffer extends JavaObject {
  readonly className = 'ByteBuffer'

  constructor(readonly bytes: Buffer) {
    super()
  }

  override equals(other: Value): boolean {
    scan(this.bytes.length)
    return other instanceof ByteBuffer && other.bytes.equals(this.bytes)
  }
}

const READERS: readonly [signature: string, width: number, read: (bytes: Buffer, at: number) => Value][] = [
  ['byte get', 1, (bytes, at) => bytes.readInt8(at)],
  ['short getShort', 2, (bytes, at) => bytes.readInt16BE(at)],
  ['char getChar', 2, (bytes, at) => bytes.readUInt16BE(at)],
  ['int getInt', 4, (bytes, at) => bytes.readInt32BE(at)],
  ['long getLong', 8, (bytes, at) => wrapLong(bytes.readBigInt64BE(at))],
  ['float getFloat', 4, (bytes, at) => bytes.readFloatBE(at)],
  ['double getDouble', 8, (bytes, at) => bytes.readDoubleBE(at)],
]

export const byteBufferClass = (): ClassDefinition => ({
  name: 'java.nio.ByteBuffer',
  members: {
    ...membersFor(READERS, ([signature, width, read]) => ({
      [`${signature}(int)`]: ({ bytes }: ByteBuffer, at: number) =>
        read(bytes, checkIndex(at, bytes.length - width + 1)),
    })),
    'static ByteBuffer allocate(int)': (length: number) => {
      if (length < 0) throw illegalArgument(`capacity < 0: (${length} < 0)`)
      allocateText(length)
      return new ByteBuffer(Buffer.alloc(length))
    },
    'static ByteBuffer wrap(byte[])': ({ items }: JavaArray<number>) => {
      allocateText(items.length)
      return new ByteBuffer(Buffer.from(items))
    },
    'int limit()': (self: ByteBuffer) => self.bytes.length,
  },
})
