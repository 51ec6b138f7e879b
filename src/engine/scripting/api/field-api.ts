import type { ClassDefinition, Members } from '../../../painless/library/definition.js'
import { BigInteger } from '../../../painless/library/math/big-integer.js'
import { ArrayList, JavaList } from '../../../painless/runtime/collections/list.js'
import { classCast } from '../../../painless/runtime/exceptions.js'
import { box, convertNumber, isNumber, numberValue, primitiveTypeOf } from '../../../painless/runtime/numbers.js'
import type { Long, Value } from '../../../painless/runtime/object.js'
import { classOf, toText } from '../../../painless/runtime/values.js'
import { isNumeric, isPrimitive, widens, type NumericType, type Type } from '../../../painless/types.js'
import type { Field } from '../../store/field.js'
import { IpAddress } from './addresses.js'
import { ByteBuffer, byteBufferClass } from './byte-buffer.js'
import { bindCells, listedCells, type Cell, type Cells } from './cells.js'
import { DOC_VALUE_TYPES, docValueKind } from './doc-values.js'
import type { Host } from './host.js'

/** For each mapping type that differs from its doc values: what `get` gives, and what it takes as a default. */
const NARROW_TYPES: Readonly<Record<string, readonly [NumericType, NumericType]>> = {
  byte: ['byte', 'int'],
  short: ['short', 'int'],
  integer: ['int', 'int'],
  token_count: ['int', 'int'],
  float: ['float', 'double'],
  half_float: ['float', 'double'],
}

interface Reading {
  readonly type: Type
  readonly defaultType?: Type
  readonly cells: Cells
  readonly convert?: (cell: Cell) => Value
}

/** `field('name')`: a field's values, which gives a default in place of an error for what is missing or unmapped. */
class ScriptField extends JavaList {
  constructor(
    readonly name: string,
    readonly className: Type,
    private readonly reading: Reading,
  ) {
    super()
  }

  size(): number {
    return this.reading.cells.count()
  }

  get(index: number): Value {
    const { type, cells, convert } = this.reading
    return box(type, convert ? convert(cells.at(index)) : (cells.at(index) as Long | string))
  }

  /** The default has to fit the field's type, whether it is used or not. */
  getOr(index: number, fallback: Value): Value {
    const checked = this.asOwnType(fallback)
    return this.holds(index) ? this.get(index) : checked
  }

  holds(index: number): boolean {
    return index >= 0 && index < this.size()
  }

  private asOwnType(value: Value): Value {
    const { type, defaultType = type } = this.reading
    const given = primitiveTypeOf(value)
    if (type === 'def' || (!isPrimitive(type) && (value === null || classOf(value) === type))) return value
    if (!given || !isPrimitive(defaultType) || !widens(given, defaultType)) {
      throw classCast(`Cannot cast ${value === null ? 'null' : classOf(value)} to ${defaultType}`)
    }
    return isNumeric(type) && isNumber(value) ? box(type, numberValue(value, type)) : value
  }
}

function readingOf(field: Field, { view }: Host): Reading {
  const { family, text } = field
  if (family === 'text') return { type: 'String', cells: listedCells(() => text?.values(view.doc) ?? []) }
  const cells = bindCells(field, view)
  if (family === 'binary') {
    return { type: 'ByteBuffer', cells, convert: (cell) => new ByteBuffer(Buffer.from(cell as string, 'hex')) }
  }
  if (family === 'ip') return { type: 'IPAddress', cells, convert: (cell) => new IpAddress(cell as string) }
  if (Object.hasOwn(NARROW_TYPES, field.type)) {
    const [type, defaultType] = NARROW_TYPES[field.type]
    return { type, defaultType, cells, convert: (cell) => convertNumber(cell as number, 'double', type) }
  }
  const [kind, convert] = docValueKind(field, 'elasticsearch')
  return { type: DOC_VALUE_TYPES[kind], cells, convert }
}

const OWN_CLASSES: Readonly<Record<string, string>> = {
  ip: 'IpDocValuesField',
  unsigned_long: 'UnsignedLongDocValuesField',
  half_float: 'HalfFloatDocValuesField',
}

function scriptField(host: Host, name: string): ScriptField {
  return host.memo(`field ${name}`, () => {
    const field = host.view.field(name)
    if (!field) return new ScriptField(name, 'Field', { type: 'def', cells: listedCells(() => []) })
    const className = Object.hasOwn(OWN_CLASSES, field.type) ? OWN_CLASSES[field.type] : 'Field'
    return new ScriptField(name, className, readingOf(field, host))
  })
}

/** `asString`, `asStrings` and their like. */
function conversion(word: string, type: Type, convert: (value: Value) => Value): Members {
  const at = (self: ScriptField, index: number, fallback: Value): Value =>
    self.holds(index) ? convert(self.get(index)) : fallback
  return {
    [`${type} as${word}(${type}?)`]: (self: ScriptField, fallback: Value) => at(self, 0, fallback),
    [`${type} as${word}(int, ${type}?)`]: at,
    [`List as${word}s()`]: (self: ScriptField) =>
      new ArrayList(self.toArray().map((value) => box(type, convert(value)))),
  }
}

const asNumber = (to: NumericType) => (value: Value) => (isNumber(value) ? numberValue(value, to) : 0)

function fieldClass(type: string, members: Members): ClassDefinition {
  return { name: `org.elasticsearch.script.field.${OWN_CLASSES[type]}`, extends: ['Field'], members }
}

export const fieldApiMembers = (): Members => ({
  'def field(String)': scriptField,
  'def $(String, def)': (host: Host, name: string, fallback: Value) => scriptField(host, name).getOr(0, fallback),
})

export const fieldApiClasses = (): ClassDefinition[] => [
  {
    name: 'org.elasticsearch.script.field.Field',
    extends: ['Iterable'],
    members: {
      'String getName()': (self: ScriptField) => self.name,
      'boolean isEmpty()': (self: ScriptField) => self.size() === 0,
      'int size()': (self: ScriptField) => self.size(),
      'def get(def)': (self: ScriptField, fallback: Value) => self.getOr(0, fallback),
      'def get(int, def)': (self: ScriptField, index: number, fallback: Value) => self.getOr(index, fallback),
    },
  },
  byteBufferClass(),
  fieldClass('ip', conversion('String', 'String', toText)),
  fieldClass('half_float', conversion('Double', 'double', asNumber('double'))),
  fieldClass(
    'unsigned_long',
    conversion(
      'BigInteger',
      'BigInteger',
      (value) => new BigInteger(BigInt.asUintN(64, BigInt(asNumber('long')(value)))),
    ),
  ),
]
