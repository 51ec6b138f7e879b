import type { ClassDefinition, Members } from '../../../painless/library/definition.js'
import { displayName } from '../../../painless/library/enums.js'
import { allocateElement } from '../../../painless/runtime/budget.js'
import type { JavaMap } from '../../../painless/runtime/collections/map.js'
import { illegalArgument } from '../../../painless/runtime/exceptions.js'
import { Boxed, box } from '../../../painless/runtime/numbers.js'
import type { Value } from '../../../painless/runtime/object.js'
import { toText } from '../../../painless/runtime/values.js'
import { DEFAULT_DATE_FORMAT, dateFormat } from '../../time/date-format.js'
import { forScript } from '../script-errors.js'
import { IpAddress, requireIp } from './addresses.js'
import type { DocumentView } from './document-view.js'
import { GeoPoint } from './geo-point.js'
import { Host } from './host.js'

/** Elasticsearch's limits on one document's values. OpenSearch has the second alone, at ten times the size. */
const MAX_VALUES = 100
const MAX_CHARACTERS = 2 ** 20

/** The receiver of `emit`, in the script of a runtime or derived field. */
export class Emitter extends Host {
  /** A composite field's names and values alternate. */
  values: Value[] = []
  private characters = 0

  /** `format` is what `parse` reads dates in. */
  constructor(
    view: DocumentView,
    private readonly name: string,
    readonly format = DEFAULT_DATE_FORMAT,
  ) {
    super(view)
  }

  reset(): void {
    this.values = []
    this.characters = 0
  }

  emit(value: Value, isLimited = true): void {
    const isElasticsearch = this.view.shard.flavor === 'elasticsearch'
    const count = this.values.length + 1
    if (isLimited && isElasticsearch && count > MAX_VALUES) {
      throw illegalArgument(
        `Runtime field [${this.name}] is emitting [${count}] values while the maximum number of values allowed is [${MAX_VALUES}]`,
      )
    }
    const limit = isElasticsearch ? MAX_CHARACTERS : 10 * MAX_CHARACTERS
    if (typeof value === 'string' && (this.characters += value.length) > limit) {
      throw illegalArgument(
        `Runtime field [${this.name}] is emitting [${this.characters}] characters while the maximum number of characters allowed is [${limit}]`,
      )
    }
    allocateElement(count)
    this.values.push(value)
  }
}

const emitting = (type: string): Members => ({
  [`void emit(${type})`]: (self: Emitter, value: Value) => self.emit(box(type, value)),
})

const emitPoint = (self: Emitter, lat: number, lon: number): void => self.emit(new GeoPoint(lat, lon))

function emitNamed(self: Emitter, name: Value, value: Value): void {
  self.emit(toText(name), false)
  self.emit(value, false)
}

function emitDerived(self: Emitter, value: Value): void {
  const isPlain =
    typeof value !== 'object' ||
    value === null ||
    (value instanceof Boxed && ['long', 'float', 'double'].includes(value.type))
  if (!isPlain) throw illegalArgument(`Unsupported object type passed in emit() - ${toText(value)}`)
  self.emit(value)
}

/** By the name of the context. */
const EMIT_MEMBERS = {
  boolean_field: () => emitting('boolean'),
  double_field: () => emitting('double'),
  keyword_field: () => emitting('String'),
  long_field: () => emitting('long'),
  date_field: () => ({
    ...emitting('long'),
    'long parse(def)': (self: Emitter, text: Value) =>
      forScript(() => dateFormat(self.format, 'elasticsearch').parse(toText(text))),
  }),
  geo_point_field: () => ({ 'void emit(double, double)': emitPoint }),
  ip_field: () => ({ 'void emit(String)': (self: Emitter, text: string) => self.emit(new IpAddress(requireIp(text))) }),
  composite_field: () => ({
    'void emit(String, Object)': emitNamed,
    'void emit(Map)': (self: Emitter, values: JavaMap) =>
      values.entries().forEach(({ key, value }) => emitNamed(self, key, value)),
  }),
  derived_field: () => ({ 'void emit(Object)': emitDerived, 'void emit(double, double)': emitPoint }),
} satisfies Record<string, () => Members>

export type FieldContext = keyof typeof EMIT_MEMBERS

export const FIELD_CONTEXTS = Object.keys(EMIT_MEMBERS) as FieldContext[]

/** The class that holds a context's `emit`: `LongFieldScript` for `long_field`. */
export const emitterClassOf = (context: FieldContext): string => `${displayName(context)}Script`

export const emitterClasses = (): ClassDefinition[] =>
  FIELD_CONTEXTS.map((context) => ({
    name: `script.${emitterClassOf(context)}`,
    extends: context === 'derived_field' ? [] : ['AbstractFieldScript'],
    members: EMIT_MEMBERS[context](),
  }))
