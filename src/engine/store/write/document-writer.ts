import type { Flavor } from '../../../flavor.js'
import { SpelledNumber, isJsonObject, isJsonScalar, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, isRejection, rethrowing, type ServerError } from '../../errors.js'
import type { Contents } from '../contents.js'
import type { Mapping } from '../mapping/mapping.js'
import { childName } from '../mapping/nodes.js'
import { starTreeMembers } from '../mapping/star-tree.js'
import { META_FIELDS } from '../meta-names.js'
import { IndexingError, type DocumentInfo } from '../types/field-type.js'
import { badValueReason, documentError, hasEmptyStep, readMetaField } from './document-rules.js'
import { GrowingMapping, strictError } from './growing-mapping.js'
import { checkDepth, deepJson, isPlainObject, shallowJson } from './plain-values.js'
import type { FieldSlot, ObjectSlot, Slot } from './slots.js'

/** Checks documents against a mapping and appends their values to the logs, in one pass. */
export class DocumentWriter {
  readonly mapping: GrowingMapping
  /** Where the last failure arose, for the error of a load. */
  failedField: string | undefined
  private readonly flavor: Flavor
  /** The fields of a star tree, which take no arrays. */
  private readonly starTree: ReadonlyMap<string, unknown> | undefined
  private document: DocumentInfo = { id: '', routing: undefined }
  /** The entry that values go to: the top-level document's, or that of a nested object. */
  private entry = 0
  private topEntry = 0
  /** The nested objects that are open, outermost first. */
  private readonly open: { path: string; entry: number }[] = []
  private copying = false

  constructor(
    mapping: Mapping,
    private readonly contents: Contents,
  ) {
    this.flavor = mapping.context.flavor
    this.starTree = starTreeMembers(mapping)
    this.mapping = new GrowingMapping(
      mapping,
      (field) => contents.logOf(field),
      (name) => this.ignore(name),
    )
  }

  /** After a failure, neither the writer nor what it wrote may be kept. */
  write(source: unknown, document: DocumentInfo): void {
    const json = isPlainObject(source) ? source : this.requireObject(source)
    this.document = document
    this.entry = this.topEntry = this.contents.entryCount++
    if (this.mapping.root.enabled) this.members(this.mapping.root, json, 1)
    else deepJson(json)
    this.mapping.endDocument()
  }

  private requireObject(source: unknown): JsonObject {
    const json = shallowJson(source)
    if (!isJsonObject(json)) throw this.error('Malformed content: a document must be an object')
    return json
  }

  private members(parent: ObjectSlot, object: JsonObject, depth: number): void {
    if (!parent.expandsDots) return this.flatMembers(parent, '', object, depth)
    const { recentKeys, recentSlots } = parent
    let position = 0
    for (const key in object) {
      // Spelled out like this, and unlike `Object.hasOwn`, the test costs nothing inside a for-in loop.
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue
      const value = object[key]
      let slot: Slot | undefined
      if (recentKeys[position] === key) slot = recentSlots[position]
      else if ((slot = parent.children.get(key))) {
        recentKeys[position] = key
        recentSlots[position] = slot
      } else {
        this.unmapped(parent, key, shallowJson(value), depth)
        continue
      }
      position++
      if (slot.kind === 'field' && slot.addPlain(this.entry, value)) continue
      const json = shallowJson(value)
      if (json !== undefined) this.value(slot, json, depth)
    }
  }

  private member(parent: ObjectSlot, key: string, value: Json, depth: number): void {
    const slot = parent.children.get(key)
    const takesObjects = slot?.kind === 'field' && slot.codec.takesObjects
    if (!parent.expandsDots && isJsonObject(value) && !takesObjects) this.flatMembers(parent, key, value, depth + 1)
    else if (slot) this.value(slot, value, depth)
    else this.unmapped(parent, key, value, depth)
  }

  private value(slot: Slot, value: Json, depth: number): void {
    if (slot.kind === 'field') {
      if (typeof value !== 'object' || value === null || value instanceof SpelledNumber) this.fieldValue(slot, value)
      else if (Array.isArray(value) && !slot.codec.isOneValue?.(value)) this.items(slot, value, depth)
      else this.fieldValue(slot, deepJson(value, depth + 1) ?? null)
    } else if (Array.isArray(value)) this.items(slot, value, depth)
    else if (slot.kind === 'object') this.objectValue(slot, value, depth)
    else {
      const action = this.copying ? 'copy' : 'write'
      throw this.error(`Cannot ${action} to a field alias [${slot.name}].`, slot.name)
    }
  }

  private items(slot: Slot, items: readonly unknown[], depth: number): void {
    checkDepth(depth + 1)
    if (this.starTree && slot.kind !== 'alias' && this.starTree.has(slot.mapping.name)) {
      const { name } = slot.mapping
      const why = 'the field is also part of composite index mapping which does not accept arrays'
      throw this.error(`object mapping with array for [${name}] cannot be accepted, as ${why}`, name)
    }
    for (const item of items) {
      if (slot.kind !== 'field' || !slot.addPlain(this.entry, item))
        this.value(slot, shallowJson(item) ?? null, depth + 1)
    }
  }

  private objectValue(slot: ObjectSlot, value: Json, depth: number): void {
    const { name, nested } = slot.mapping
    if (!slot.enabled) return void deepJson(value, depth + 1)
    if (value === null) return
    if (!isJsonObject(value)) {
      throw this.error(
        `object mapping for [${name}] tried to parse field [${name}] as object, but found a concrete value`,
        name,
      )
    }
    checkDepth(depth + 1)
    if (!nested || this.copying) return this.members(slot, value, depth + 1)
    const { contents, entry: outer } = this
    const { nestedObjects } = this.mapping.limits
    if (contents.entryCount - this.topEntry > nestedObjects) {
      throw this.error(`The number of nested documents has exceeded the allowed limit of [${nestedObjects}].`, name)
    }
    this.entry = contents.addNested(name, outer)
    this.open.push({ path: name, entry: this.entry })
    this.members(slot, value, depth + 1)
    this.open.pop()
    this.entry = outer
  }

  private fieldValue(slot: FieldSlot, given: Json): void {
    const { codec } = slot
    const value = given ?? codec.nullValue
    if (value !== undefined) {
      try {
        if (codec.ignores?.(value)) this.ignore(slot.mapping.name)
        else codec.write(value, slot.log, this.entry, this.document)
      } catch (error) {
        this.forgiveOrThrow(slot, value, error)
        if (codec.multiFieldValue) return
      }
    }
    if (slot.alone) return
    const passedOn = given !== null && codec.multiFieldValue ? codec.multiFieldValue(given) : given
    for (const inner of slot.multiFields) this.fieldValue(inner, passedOn)
    if (!this.copying) for (const target of slot.mapping.copyTo) this.copy(target, given)
  }

  private forgiveOrThrow(slot: FieldSlot, value: Json, error: unknown): void {
    if (!isRejection(error)) throw error
    if (this.mapping.adoptConstant(slot, value)) return
    const { codec, mapping } = slot
    this.failedField = mapping.name
    if (error instanceof IndexingError) throw error
    if (codec.forgives?.(value)) {
      const unlisted = this.flavor === 'opensearch' && isJsonObject(value) && !codec.takesObjects
      return unlisted ? undefined : this.ignore(mapping.name)
    }
    throw this.error(badValueReason(mapping, this.document.id, value), mapping.name, error)
  }

  private ignore(name: string): void {
    this.contents.ignored.add(this.topEntry, name)
  }

  private copy(target: string, value: Json): void {
    if (this.flavor === 'elasticsearch' && value !== null && !isJsonScalar(value)) {
      throw this.error(
        `Cannot copy to field [${target}]. Copy-to currently only works for value-type fields, not objects.`,
        target,
      )
    }
    const { entry } = this
    this.entry = this.open.findLast(({ path }) => target.startsWith(`${path}.`))?.entry ?? this.topEntry
    this.copying = true
    this.member(this.mapping.root, target, value, 1)
    this.copying = false
    this.entry = entry
  }

  private unmapped(parent: ObjectSlot, key: string, value: Json | undefined, depth: number): void {
    if (value === undefined) return
    const name = childName(parent.mapping.name, key)
    if (parent === this.mapping.root && META_FIELDS[this.flavor].includes(key)) return this.metaField(key, value)
    if (hasEmptyStep(key, parent.expandsDots, this.flavor)) {
      throw this.error(
        'failed to parse',
        name,
        illegalArgument(`field name cannot be empty, nor a part of it: [${name}]`),
      )
    }
    if (parent.expandsDots && key.includes('.')) return this.dotted(parent, key, value, depth)

    if (value === null) {
      if (parent.dynamic.startsWith('strict')) throw strictError(parent, key)
      return
    }
    const slot = this.grow(name, () =>
      Array.isArray(value) ? this.mapping.addArray(parent, key, value) : this.mapping.addMember(parent, key, value),
    )
    if (slot) this.value(slot, value, depth)
    else if (Array.isArray(value) && parent.dynamic !== 'false') {
      checkDepth(depth + 1)
      for (const item of value) this.member(parent, key, shallowJson(item) ?? null, depth + 1)
    } else deepJson(value, depth + 1)
  }

  private grow(name: string, add: () => Slot | undefined): Slot | undefined {
    try {
      return add()
    } catch (error) {
      this.failedField = name
      if (!isRejection(error) || error.type === 'strict_dynamic_mapping_exception') throw error
      // OpenSearch finds conflicts and passed limits only when it merges the new fields in.
      const foundLater = this.flavor === 'opensearch' && error.type === 'illegal_argument_exception'
      throw foundLater ? error : this.error(`failed to map the new field [${name}]`, name, error)
    }
  }

  /** `{"a.b": 1}` stands for `{"a": {"b": 1}}`. */
  private dotted(parent: ObjectSlot, key: string, value: Json, depth: number): void {
    const dot = key.indexOf('.')
    const [first, rest] = [key.slice(0, dot), key.slice(dot + 1)]
    if (/^\.*$/.test(rest)) return this.member(parent, first, value, depth)
    const makesNothing = value === null && parent.dynamic === 'true' && !parent.children.has(first)
    if (makesNothing && this.flavor === 'opensearch') return
    this.member(parent, first, { [rest]: value }, depth)
    const slot = parent.children.get(first)
    if (this.flavor === 'opensearch' && !this.copying && slot?.kind === 'object' && slot.mapping.nested) {
      throw this.error(
        `Cannot add a value for field [${key}] since one of the intermediate objects is mapped as a nested object: [${first}]`,
        key,
      )
    }
  }

  /** Without sub-objects, `{"a": {"b": 1}}` stands for `{"a.b": 1}`. */
  private flatMembers(parent: ObjectSlot, prefix: string, object: JsonObject, depth: number): void {
    checkDepth(depth)
    for (const key of Object.keys(object)) {
      const value = shallowJson(object[key])
      if (value !== undefined) this.member(parent, childName(prefix, key), value, depth)
    }
  }

  private metaField(name: string, value: Json): void {
    const count = rethrowing(
      () => readMetaField(name, value, this.flavor),
      (cause) => this.error(badValueReason({ name, type: name }, this.document.id, value), name, cause),
    )
    this.contents.weights.add(this.topEntry, count)
  }

  private error(reason: string, field?: string, cause?: ServerError): ServerError {
    this.failedField = field
    return documentError(this.flavor, reason, cause)
  }
}
