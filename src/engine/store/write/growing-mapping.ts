import { getMember, setMember, type Json, type JsonObject } from '../../../json/json.js'
import { ServerError } from '../../errors.js'
import { templateMapping } from '../mapping/dynamic-templates.js'
import { MappingLimits } from '../mapping/limits.js'
import { Mapping } from '../mapping/mapping.js'
import { childName, nodeCount, type MappingNode } from '../mapping/nodes.js'
import { parseNode } from '../mapping/object-mapping.js'
import { fieldCount, nestedCount, validateMapping } from '../mapping/validate.js'
import { DynamicMapper } from './dynamic-mapper.js'
import { ObjectSlot, type LogOf, type Slot } from './slots.js'

/** A mapping while documents add to it. After a failed write it is thrown away, and the additions with it. */
export class GrowingMapping {
  readonly root: ObjectSlot
  readonly limits: MappingLimits
  readonly mapper: DynamicMapper
  /** Whether anything was added since the mapping was last settled. */
  grown = false
  private readonly runtimeFields: JsonObject
  private fields: number
  private nestedFields: number

  constructor(
    private mapping: Mapping,
    logOf: LogOf,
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

  /** Maps a new member by its value, an object or a scalar. Gives undefined where the member is not to be indexed. */
  addMember(parent: ObjectSlot, key: string, value: Json): Slot | undefined {
    const name = childName(parent.mapping.name, key)
    if (getMember(this.runtimeFields, name) !== undefined || parent.dynamic === 'false') return undefined
    if (parent.dynamic === 'strict') throw strictError(parent, key)
    const { json, runtime, fromTemplate } = this.mapper.define(parent.mapping.name, key, value, parent.dynamic)
    if (!fromTemplate && parent.dynamic === 'strict_allow_templates') throw strictError(parent, key)
    if (!fromTemplate && parent.dynamic === 'false_allow_templates') return undefined
    if (runtime) return void (this.admit(1) && setMember<Json | undefined>(this.runtimeFields, name, json))
    const node = parseNode(name, json, this.mapping.context)
    // Runtime fields need no objects around them, and there are none without sub-objects.
    const transient = node.kind === 'object' && !fromTemplate && parent.dynamic === 'runtime'
    return transient ? new ObjectSlot(node, 'runtime', () => missingLog()) : this.add(parent, key, node)
  }

  /** Maps a new member whose value is an array, if a template makes it a field that takes arrays whole. */
  addArray(parent: ObjectSlot, key: string): Slot | undefined {
    if (parent.dynamic === 'strict') throw strictError(parent, key)
    const name = childName(parent.mapping.name, key)
    const template = parent.dynamic === 'false' ? undefined : this.mapper.template(name, key, 'object')
    if (!template || template.runtime) return undefined
    const node = parseNode(name, templateMapping(template, key, 'object'), this.mapping.context)
    return node.kind === 'field' && node.codec.isOneValue ? this.add(parent, key, node) : undefined
  }

  private add(parent: ObjectSlot, key: string, node: MappingNode): Slot | undefined {
    this.limits.checkNode(node)
    if (node.kind === 'object' && node.nested) this.limits.checkNestedFields(++this.nestedFields)
    return this.admit(nodeCount(node)) ? parent.add(key, node) : undefined
  }

  private admit(count: number): boolean {
    const lenient =
      this.mapping.context.settings.get('index.mapping.total_fields.ignore_dynamic_beyond_limit') === 'true'
    if (lenient && this.fields + count > this.limits.totalFields) return false
    this.limits.checkTotalFields(this.fields + count)
    this.fields += count
    return (this.grown = true)
  }
}

function missingLog(): never {
  throw new TypeError('A runtime object has no logs')
}

export function strictError({ mapping, dynamic }: ObjectSlot, key: string): ServerError {
  return new ServerError(
    'strict_dynamic_mapping_exception',
    `mapping set to ${dynamic}, dynamic introduction of [${key}] within [${mapping.name || '_doc'}] is not allowed`,
  )
}
