import { doubleText, floatText } from '../../java/number-text.js'
import { MAX_JSON_DEPTH, SpelledNumber, narrowLong, setMember, wireDouble } from '../../json/json.js'
import type { Json, JsonObject } from '../../json/json.js'
import { JavaEnum } from '../../painless/library/enums.js'
import { BigDecimal } from '../../painless/library/math/big-decimal.js'
import { BigInteger } from '../../painless/library/math/big-integer.js'
import { Amount } from '../../painless/library/time/amounts.js'
import { Moment } from '../../painless/library/time/moment.js'
import { MutableDate } from '../../painless/library/util/calendars.js'
import { JavaArray } from '../../painless/runtime/array.js'
import { JavaCollection } from '../../painless/runtime/collections/collection.js'
import { HashMap } from '../../painless/runtime/collections/hash-map.js'
import { ArrayList } from '../../painless/runtime/collections/list.js'
import { JavaMap } from '../../painless/runtime/collections/map.js'
import { fitsLong } from '../../painless/runtime/long.js'
import { Boxed, box, boxDouble, boxLong, isFloating } from '../../painless/runtime/numbers.js'
import type { JavaObject, Value } from '../../painless/runtime/object.js'
import { classOf } from '../../painless/runtime/values.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import { GeoPoint } from './api/geo-point.js'

type MapKind = 'HashMap' | 'LinkedHashMap'

/** JSON as a server hands it to a script: `1` is an Integer, `3000000000` a Long and `1.0` a Double. */
export function fromJson(json: Json, maps: MapKind = 'HashMap'): Value {
  if (typeof json === 'number')
    return json === (json | 0) ? json | 0 : Number.isSafeInteger(json) ? boxLong(json) : boxDouble(json)
  if (typeof json === 'bigint') return fitsLong(json) ? fromWhole(narrowLong(json)) : new BigInteger(json)
  if (typeof json !== 'object' || json === null) return json
  if (json instanceof SpelledNumber) return json.text === '-0' ? 0 : boxDouble(json.value)
  if (Array.isArray(json)) return new ArrayList(Array.from(json, (item) => fromJson(item ?? null, maps)))
  const { toJSON } = json as { toJSON?: unknown }
  return typeof toJSON === 'function'
    ? fromJson(toJSON.call(json) as Json, maps)
    : filled(new HashMap(maps), json, maps)
}

const fromWhole = (value: number | bigint): Value => (typeof value === 'number' ? fromJson(value) : boxLong(value))

export function filled<Target extends JavaMap>(map: Target, json: JsonObject, maps: MapKind = 'HashMap'): Target {
  for (const [key, member] of Object.entries(json)) if (member !== undefined) map.put(key, fromJson(member, maps))
  return map
}

/** How much JSON one writer may make, counting a character as 1 and a value as 16. */
const MAX_OUTPUT = 64 * 2 ** 20

/** Turns what scripts give into JSON, as a server prints it. */
export class JsonWriter {
  private left = MAX_OUTPUT
  private readonly open = new Set<Value>()

  /** `allows` limits the classes, beyond null, booleans, ints and strings. */
  constructor(private readonly allows: (object: JavaObject) => boolean = () => true) {}

  write(value: Value): Json {
    this.left -= 16 + (typeof value === 'string' ? value.length : 0)
    if (this.left < 0) throw illegalArgument(`The results of a script may be at most ${MAX_OUTPUT} bytes long`)
    if (typeof value !== 'object' || value === null) return value
    if (!this.allows(value)) throw illegalArgument(`Cannot write type [${value.className}] to stream`)
    if (!(value instanceof JavaMap || value instanceof JavaCollection || value instanceof JavaArray))
      return scalarOf(value)
    if (this.open.has(value)) throw illegalArgument('Iterable object is self-referencing itself')
    if (this.open.size >= MAX_JSON_DEPTH)
      throw illegalArgument(`A result may nest at most ${MAX_JSON_DEPTH} levels deep`)
    this.open.add(value)
    try {
      return value instanceof JavaMap ? this.object(value) : this.array(value)
    } finally {
      this.open.delete(value)
    }
  }

  private object(map: JavaMap): JsonObject {
    const object: JsonObject = {}
    for (const { key, value } of map.entries()) {
      if (key === null) throw illegalArgument('Field name cannot be null')
      if (typeof key !== 'string') throw cannotCast(key, 'String')
      this.left -= key.length
      setMember<Json | undefined>(object, key, this.write(value))
    }
    return object
  }

  private array(items: JavaCollection | JavaArray): Json {
    if (items instanceof JavaCollection) return items.toArray().map((item) => this.write(item))
    if (items.elementType === 'boolean') return scalarOf(items)
    if (items.elementType === 'byte') return this.write(Buffer.from(items.items as number[]).toString('base64'))
    return items.items.map((item) => this.write(box(items.elementType, item)))
  }
}

/** What a server answers where its own code, outside the script, casts a result. */
export function cannotCast(value: Value, to: string): ServerError {
  if (value === null)
    return new ServerError('null_pointer_exception', `The script gave null for a ${to}`, { status: 500 })
  return new ServerError('class_cast_exception', `class ${classOf(value)} cannot be cast to class ${to}`, {
    status: 500,
  })
}

function scalarOf(object: JavaObject): Json {
  if (object instanceof Boxed && object.type !== 'char')
    return isFloating(object.type) ? floating(object) : object.value
  if (object instanceof BigInteger) return narrowLong(object.value)
  if (object instanceof BigDecimal) return new SpelledNumber(object.toDouble(), object.toString())
  if (object instanceof GeoPoint) return { lat: object.lat, lon: object.lon }
  if (object instanceof Moment && object.className !== 'YearMonth') return momentText(object)
  if (object instanceof MutableDate) return momentText(Moment.zoned(Number(object.millis)))
  if (object instanceof JavaEnum || object instanceof Amount || ['IPAddress', 'Locale'].includes(object.className))
    return object.toString()
  if (object.className === 'BytesRef') throw unsupported('a [BytesRef] as the result of a script')
  throw illegalArgument(`cannot write xcontent for unknown value of type class ${object.className}`)
}

/** A whole double keeps its `.0`, which decides how a new field is mapped. */
function floating({ type, value }: Boxed): Json {
  const text = (type === 'float' ? floatText : doubleText)(Number(value))
  const shown = Number(text)
  return Number.isInteger(shown) ? new SpelledNumber(shown, text) : wireDouble(shown)
}

/** A time has seconds, and at least three digits after them. */
function momentText(moment: Moment): string {
  const text = moment.toString()
  if (moment.nanoOfDay === undefined) return text
  const fraction = String(moment.nanoOfDay % 1e9)
    .padStart(9, '0')
    .replace(/0{1,6}$/, '')
  const [, head, seconds = ':00', offset] = /^((?:.*T)?\d\d:\d\d)(:\d\d)?(?:\.\d+)?([^[]*)/.exec(text) ?? []
  return `${head}${seconds}.${fraction}${offset || (moment.epochDay === undefined ? '' : 'Z')}`
}
