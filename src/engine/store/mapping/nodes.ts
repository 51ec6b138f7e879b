import type { Flavor } from '../../../flavor.js'
import type { JsonObject } from '../../../json/json.js'
import type { Analysis } from '../../analysis/analysis.js'
import { ServerError } from '../../errors.js'
import type { Settings } from '../settings/flat-settings.js'
import type { Codec } from '../types/field-type.js'

/** What a mapping's meaning depends on, beside its own text. */
export interface MappingContext {
  readonly flavor: Flavor
  /** With the defaults of the index's mode. */
  readonly settings: Settings
  readonly analysis: Analysis
}

export interface FieldMapping {
  readonly kind: 'field'
  /** The full dotted name. */
  readonly name: string
  readonly type: string
  /** The parameters that were given, converted. */
  readonly given: JsonObject
  /** The defaults that the index's mode puts in place of the type's own. */
  readonly defaults: JsonObject | undefined
  readonly codec: Codec
  readonly copyTo: readonly string[]
  readonly multiFields: ReadonlyMap<string, FieldMapping>
}

export interface AliasMapping {
  readonly kind: 'alias'
  readonly name: string
  readonly path: string
}

export type Dynamic = 'true' | 'false' | 'strict' | 'runtime' | 'strict_allow_templates' | 'false_allow_templates'

/** The parameters of an object, by their wire names. One that was not given is absent. */
export interface ObjectParams {
  readonly dynamic?: Dynamic
  readonly enabled?: boolean
  readonly subobjects?: boolean
  readonly disable_objects?: boolean
  readonly include_in_parent?: boolean
  readonly include_in_root?: boolean
  readonly synthetic_source_keep?: string
}

export interface ObjectMapping {
  readonly kind: 'object'
  /** The full dotted name, '' for the root. */
  readonly name: string
  readonly nested: boolean
  readonly params: ObjectParams
  readonly properties: ReadonlyMap<string, MappingNode>
}

export type MappingNode = FieldMapping | AliasMapping | ObjectMapping

export const childName = (parent: string, key: string): string => (parent === '' ? key : `${parent}.${key}`)

/** Whether a dot in a member's name stands for an object, as it does by default. */
export const expandsDots = (params: ObjectParams): boolean => params.subobjects !== false && !params.disable_objects

/** What a node adds to the count that `index.mapping.total_fields.limit` bounds. */
export function nodeCount(node: MappingNode): number {
  if (node.kind === 'alias') return 1
  let count = 1
  for (const child of (node.kind === 'field' ? node.multiFields : node.properties).values()) count += nodeCount(child)
  return count
}

export function mappingError(reason: string, cause?: ServerError): ServerError {
  return new ServerError('mapper_parsing_exception', reason, { cause })
}
