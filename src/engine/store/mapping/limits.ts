import { illegalArgument } from '../../errors.js'
import { settingNumber } from '../settings/flat-settings.js'
import type { MappingContext, MappingNode } from './nodes.js'

/** The bounds that an index's settings put on its mapping. */
export class MappingLimits {
  readonly totalFields: number
  readonly depth: number
  readonly nestedFields: number
  readonly nestedObjects: number
  private readonly nameLength: number

  constructor({ settings, flavor }: MappingContext) {
    this.totalFields = settingNumber(settings, 'index.mapping.total_fields.limit', 1000)
    this.depth = settingNumber(settings, 'index.mapping.depth.limit', 20)
    this.nestedFields = settingNumber(
      settings,
      'index.mapping.nested_fields.limit',
      flavor === 'elasticsearch' ? 100 : 50,
    )
    this.nestedObjects = settingNumber(settings, 'index.mapping.nested_objects.limit', 10_000)
    this.nameLength = settingNumber(settings, 'index.mapping.field_name_length.limit', Infinity)
  }

  checkTotalFields(count: number): void {
    if (count > this.totalFields) throw illegalArgument(`Limit of total fields [${this.totalFields}] has been exceeded`)
  }

  checkNestedFields(count: number): void {
    if (count > this.nestedFields) {
      throw illegalArgument(`Limit of nested fields [${this.nestedFields}] has been exceeded`)
    }
  }

  isTooDeep({ kind, name }: MappingNode): boolean {
    return kind === 'object' && name.split('.').length >= this.depth
  }

  /** Checks one node's depth and the length of its name. */
  checkNode(node: MappingNode): void {
    const { name } = node
    if (this.isTooDeep(node)) {
      throw illegalArgument(`Limit of mapping depth [${this.depth}] has been exceeded due to object field [${name}]`)
    }
    if (name.length - name.lastIndexOf('.') - 1 > this.nameLength) {
      throw illegalArgument(`Field name [${name}] is longer than the limit of [${this.nameLength}] characters`)
    }
  }
}
