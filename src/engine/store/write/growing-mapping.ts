import { getMember, isJsonObject, isJsonScalar, setMember, type Json, type JsonObject } from '../../../json/json.js'
import { ServerError } from '../../errors.js'

import { parseField } from '../mapping/field-mapping.js'
import { MappingLimits } from '../mapping/limits.js'
import { Mapping } from '../mapping/mapping.js'
import { childName, nodeCount, type MappingNode } from '../mapping/nodes.js'
import { mergeNodes, parseNode } from '../mapping/object-mapping.js'
import { fieldCount, nestedCount, validateMapping } from '../mapping/validate.js'
import { DynamicMapper } from './dynamic-mapper.js'
import { ObjectSlot, type FieldSlot, type LogOf, type Slot } from './slots.js'

/** A mapping while documents add to it. After a failed write it is thrown away, and the additions with it. */
export class GrowingMapping {
  readonly root: ObjectSlot
  readonly limits: MappingLimits
  readonly mapper: DynamicMapper
  /** Whether anything was added since the mapping was last settled. */
  grown = false
  private readonly runtimeFields: JsonObject
  /** OpenSearch maps each value of a new field by itself, and requires those of one document to agree. */
  private readonly provisional = new Map<string, { parent: ObjectSlot; key: string; slot: FieldSlot }>()
  private fields: number
  private nestedFields: number

  constructor(
    private mapping: Mapping,
    logOf: LogOf,
    /** Told of each new field that is left out because the mapping is full. */
    private readonly ignore: (name: string) => void,
  ) {
    this.root = new ObjectSlot(mapping.root, 'true', logOf)
    this.limits = new MappingLimits(mapping.context)
    this.mapper = new DynamicMapper(mapping)
    this.runtimeFields = { ...mapping.runtimeFields }
    this.fields = fieldCount(mapping)
    this.nestedFields = nestedCount(mapping)
  }

  /** The mapping with its additions. Throws where they do not fit it. */
  settle(): Mapping {
    if (!this.grown) return this.mapping
    const { context, members, templates } = this.mapping
    const runtime = context.flavor === 'elasticsearch' ? { runtime: { ...this.runtimeFields } } : {}
    const mapping = new Mapping(context, this.root.currentMapping(), { ...members, ...runtime }, templates)
    validateMapping(mapping)
    this.grown = false
    return (this.mapping = mapping)
  }

  endDocument(): void {
    if (this.provisional.size === 0) return
    for (const { parent, key, slot } of this.provisional.values()) parent.children.set(key, slot)
    this.provisional.clear()
  }

  /** Maps a new member by its value, an object or a scalar. Gives undefined where the member is not to be indexed. */
  addMember(parent: ObjectSlot, key: string, value: Json): Slot | undefined {
    const name = childName(parent.mapping.name, key)
    const computed = !isJsonObject(value) && getMember(this.runtimeFields, name) !== undefined
    if (computed || parent.dynamic === 'false') return undefined
    if (parent.dynamic === 'strict') throw strictError(parent, key)
    const { json, runtime, fromTemplate } = this.mapper.define(parent.mapping.name, key, value, parent.dynamic)
    if (!fromTemplate && parent.dynamic === 'strict_allow_templates') throw strictError(parent, key)
    if (!fromTemplate && parent.dynamic === 'false_allow_templates') return undefined
    if (runtime) {
      if (this.admit(name, 1)) setMember<Json | undefined>(this.runtimeFields, name, json)
      return undefined
    }
    const node = parseNode(name, json, this.mapping.context)
    const onlyHoldsRuntimeFields = node.kind === 'object' && !fromTemplate && parent.dynamic === 'runtime'
    if (!onlyHoldsRuntimeFields) return this.add(parent, key, node)
    this.limits.checkNode(node)
    return parent.slotOf(node)
  }

  /** Maps a new member whose value is an array, if it is to be a field that takes arrays whole. */
  addArray(parent: ObjectSlot, key: string, items: readonly Json[]): Slot | undefined {
    if (parent.dynamic === 'strict' || (parent.dynamic === 'strict_allow_templates' && items.length === 0)) {
      throw strictError(parent, key)
    }
    const json = parent.dynamic === 'false' ? undefined : this.mapper.defineForArray(parent.mapping.name, key, items)
    const node = json && parseNode(childName(parent.mapping.name, key), json, this.mapping.context)
    return node?.kind === 'field' && node.codec.isOneValue ? this.add(parent, key, node) : undefined
  }

  /** A `constant_keyword` without a value takes the first that a document gives it. Says whether that was so. */
  adoptConstant(slot: FieldSlot, value: Json): boolean {
    const { name, type, given } = slot.mapping
    if (type !== 'constant_keyword' || given.value !== undefined || !isJsonScalar(value)) return false
    slot.mapping = { ...parseField(name, { type, ...given, value }, this.mapping.context), copyTo: slot.mapping.copyTo }
    slot.codec = slot.mapping.codec
    return (this.grown = true)
  }

  private add(parent: ObjectSlot, key: string, node: MappingNode): Slot | undefined {
    const { flavor } = this.mapping.context
    const earlier = this.provisional.get(node.name)?.slot
    if (earlier) {
      mergeNodes(earlier.mapping, node, flavor)
      return earlier
    }
    if (flavor === 'opensearch' && this.limits.isTooDeep(node)) {
      throw new ServerError(
        'parse_exception',
        `The depth of the field has exceeded the allowed limit of [${this.limits.depth}].`,
      )
    }
    this.limits.checkNode(node)
    if (node.kind === 'object' && node.nested) this.limits.checkNestedFields(++this.nestedFields)
    if (!this.admit(node.name, nodeCount(node))) return undefined
    const slot = parent.slotOf(node)
    if (flavor === 'opensearch' && slot.kind === 'field') this.provisional.set(node.name, { parent, key, slot })
    else parent.children.set(key, slot)
    return slot
  }

  private admit(name: string, count: number): boolean {
    const lenient =
      this.mapping.context.settings.get('index.mapping.total_fields.ignore_dynamic_beyond_limit') === 'true'
    if (lenient && this.fields + count > this.limits.totalFields) {
      this.ignore(name)
      return false
    }
    this.limits.checkTotalFields(this.fields + count)
    this.fields += count
    return (this.grown = true)
  }
}

export function strictError({ mapping, dynamic }: ObjectSlot, key: string): ServerError {
  return new ServerError(
    'strict_dynamic_mapping_exception',
    `mapping set to ${dynamic}, dynamic introduction of [${key}] within [${mapping.name || '_doc'}] is not allowed`,
  )
}
