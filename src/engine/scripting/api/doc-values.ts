import type { Flavor } from '../../../flavor.js'
import { BigInteger } from '../../../painless/library/math/big-integer.js'
import { Moment } from '../../../painless/library/time/moment.js'
import { JavaList } from '../../../painless/runtime/collections/list.js'
import { illegalState, javaError, type Thrown } from '../../../painless/runtime/exceptions.js'
import { wrapLong } from '../../../painless/runtime/long.js'
import { box } from '../../../painless/runtime/numbers.js'
import { JavaObject, type Long, type Value } from '../../../painless/runtime/object.js'
import type { Type } from '../../../painless/types.js'
import { printIp } from '../../formats/ip.js'
import type { Point } from '../../geo/point.js'
import type { Field } from '../../store/field.js'
import { NANOS_PER_MILLI } from '../../time/instant.js'
import type { Cell, Cells } from './cells.js'
import { GeoPoint } from './geo-point.js'

/** The kinds of list that `doc['name']` can be, with the type of their `value`. */
export const DOC_VALUE_TYPES = {
  Booleans: 'boolean',
  BytesRefs: 'BytesRef',
  Dates: 'ZonedDateTime',
  Doubles: 'double',
  GeoPoints: 'GeoPoint',
  Longs: 'long',
  Strings: 'String',
  UnsignedLongs: 'BigInteger',
} as const

type DocValueKind = keyof typeof DOC_VALUE_TYPES

export class BytesRef extends JavaObject {
  readonly className = 'BytesRef'

  constructor(readonly bytes: Buffer) {
    super()
  }

  override equals(other: Value): boolean {
    return other instanceof BytesRef && other.bytes.equals(this.bytes)
  }

  override toString(): string {
    return `[${Array.from(this.bytes, (byte) => byte.toString(16)).join(' ')}]`
  }
}

/** Which kind a field's doc values are, and how a cell becomes a bare value of that kind, unless it already is one. */
export function docValueKind(
  { family, type, integral }: Field,
  flavor: Flavor,
): [DocValueKind, ((cell: Cell) => Value)?] {
  switch (family) {
    case 'boolean':
      return ['Booleans', (cell) => cell === 1]
    case 'date':
      return ['Dates', type === 'date_nanos' ? dateOfNanos : (cell) => Moment.zoned(Number(cell))]
    case 'ip':
      return ['Strings', (cell) => printIp(cell as string)]
    case 'binary':
      return ['BytesRefs', (cell) => new BytesRef(Buffer.from(cell as string, 'hex'))]
    case 'point':
      return ['GeoPoints', (cell) => new GeoPoint((cell as Point).lat, (cell as Point).lon)]
    case 'number':
      if (type !== 'unsigned_long') return [integral ? 'Longs' : 'Doubles']
      return flavor === 'opensearch'
        ? ['UnsignedLongs', (cell) => new BigInteger(BigInt(cell as Long))]
        : ['Longs', (cell) => wrapLong(BigInt(cell as Long))]
    default:
      return ['Strings']
  }
}

function dateOfNanos(cell: Cell): Moment {
  const nanos = BigInt(cell as Long)
  return Moment.zoned(Number(nanos / NANOS_PER_MILLI), Number(nanos % NANOS_PER_MILLI))
}

/** `doc['name']`. It always shows the document that the cursor is on. */
export class DocValues extends JavaList {
  readonly className: Type
  private readonly type: Type
  private readonly convert: ((cell: Cell) => Value) | undefined
  /** OpenSearch gives null for a missing address, where it throws for anything else. */
  private readonly mayBeNull: boolean

  constructor(
    field: Field,
    private readonly cells: Cells,
    flavor: Flavor,
  ) {
    super()
    const [kind, convert] = docValueKind(field, flavor)
    this.className = `ScriptDocValues.${kind}`
    this.type = DOC_VALUE_TYPES[kind]
    this.convert = convert
    this.mayBeNull = field.family === 'ip' && flavor === 'opensearch'
  }

  size(): number {
    return this.cells.count()
  }

  /** The first value, bare. */
  first(): Value {
    if (this.cells.count() > 0) return this.bare(0)
    if (this.mayBeNull) return null
    throw noValue()
  }

  get(index: number): Value {
    if (index >= 0 && index < this.size()) return box(this.type, this.bare(index))
    if (this.size() === 0) throw noValue()
    throw javaError('IndexOutOfBoundsException', `A document doesn't have a value for a field at position [${index}]!`)
  }

  private bare(index: number): Value {
    const cell = this.cells.at(index)
    return this.convert ? this.convert(cell) : (cell as Long | string)
  }
}

function noValue(): Thrown {
  return illegalState(
    "A document doesn't have a value for a field! Use doc[<field>].size()==0 to check if a document is missing a field!",
  )
}
