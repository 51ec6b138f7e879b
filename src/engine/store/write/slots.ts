import { NumberLog, ValueLog, type Log } from '../logs.js'
import { expandsDots } from '../mapping/nodes.js'
import type { AliasMapping, Dynamic, FieldMapping, MappingNode, ObjectMapping } from '../mapping/nodes.js'
import type { Codec, PlainValues } from '../types/field-type.js'

/** The mapping as the writer walks it: each field with its log, and each object open to new members. */
export type Slot = FieldSlot | ObjectSlot | AliasMapping

export type LogOf = (field: FieldMapping) => Log

export class FieldSlot {
  readonly kind = 'field'
  codec: Codec
  readonly log: Log
  readonly multiFields: readonly FieldSlot[]
  /** Whether a value goes nowhere but into this field's log. */
  readonly alone: boolean
  // What `addPlain` needs lies here flat, with a member for each class of log, so that its calls stay monomorphic.
  private readonly plainKind: PlainValues['kind'] | undefined
  private readonly texts: ValueLog<unknown> | undefined
  private readonly numbers: NumberLog | undefined
  /** The log of a text's one multi-field, which dynamic mapping gives every string. */
  private readonly twinTexts: ValueLog<unknown> | undefined
  /** The bounds of a number, or of a text's length. */
  private readonly min: number
  private readonly max: number

  constructor(
    public mapping: FieldMapping,
    logOf: LogOf,
  ) {
    this.codec = mapping.codec
    this.log = logOf(mapping)
    this.multiFields = Array.from(mapping.multiFields.values(), (inner) => new FieldSlot(inner, logOf))
    this.alone = this.multiFields.length === 0 && mapping.copyTo.length === 0
    const [twin, ...others] = this.multiFields
    const hasTwin =
      mapping.codec.plain?.kind === 'text' && others.length + mapping.copyTo.length === 0 && twin?.alone && twin.texts
    const plain = this.alone || hasTwin ? mapping.codec.plain : undefined
    this.plainKind = plain?.kind
    this.texts = plain && this.log instanceof ValueLog ? this.log : undefined
    this.numbers = plain && this.log instanceof NumberLog ? this.log : undefined
    this.twinTexts = hasTwin ? twin.texts : undefined
    this.min = plain && plain.kind !== 'text' ? plain.min : 0
    this.max = Math.min(plain?.kind === 'text' ? plain.maxLength : (plain?.max ?? 0), hasTwin ? twin.max : Infinity)
  }

  /** Logs a value that needs no converting, and says whether it was one. Most values are. */
  addPlain(entry: number, value: unknown): boolean {
    if (typeof value === 'string') {
      if (this.texts === undefined || value.length > this.max) return false
      this.texts.add(entry, value)
      this.twinTexts?.add(entry, value)
      return true
    }
    if (typeof value !== 'number' || this.numbers === undefined || !(value >= this.min && value <= this.max))
      return false
    if (this.plainKind === 'whole' && !Number.isInteger(value)) return false
    // Adding zero turns -0 into 0, as JSON does.
    this.numbers.add(entry, this.plainKind === 'float' ? Math.fround(value + 0) : value + 0)
    return true
  }
}

export class ObjectSlot {
  readonly kind = 'object'
  readonly children = new Map<string, Slot>()
  /** Its own setting, or else the nearest above it. */
  readonly dynamic: Dynamic
  readonly enabled: boolean
  readonly expandsDots: boolean
  /** The keys of the object written last, and their slots. Most objects repeat them, which saves looking them up. */
  readonly recentKeys: string[] = []
  readonly recentSlots: Slot[] = []

  constructor(
    readonly mapping: ObjectMapping,
    inherited: Dynamic,
    private readonly logOf: LogOf,
  ) {
    this.dynamic = mapping.params.dynamic ?? inherited
    this.enabled = mapping.params.enabled !== false
    this.expandsDots = expandsDots(mapping.params)
    for (const [key, node] of mapping.properties) this.children.set(key, this.slotOf(node))
  }

  /** A slot for a member, which is not yet among the children. */
  slotOf(node: MappingNode): Slot {
    if (node.kind === 'field') return new FieldSlot(node, this.logOf)
    return node.kind === 'object' ? new ObjectSlot(node, this.dynamic, this.logOf) : node
  }

  /** The object's mapping, with whatever has been added. */
  currentMapping(): ObjectMapping {
    const properties = new Map<string, MappingNode>()
    for (const [key, slot] of this.children) {
      properties.set(key, slot.kind === 'field' ? slot.mapping : slot.kind === 'object' ? slot.currentMapping() : slot)
    }
    return { ...this.mapping, properties }
  }
}
