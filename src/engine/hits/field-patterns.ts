import { isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'
import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import type { Shard } from '../shard.js'
import type { Field } from '../store/field.js'

/** An entry of `fields` or `docvalue_fields`. */
export interface FieldPattern {
  readonly pattern: string
  readonly format?: string
  readonly includeUnmapped?: boolean
}

/** Adds a hit's values to its `fields`. */
export type FieldsWriter = (doc: number, source: JsonObject, fields: Map<string, Json[]>) => void

export function parseFieldPatterns(input: Input): FieldPattern[] {
  return input.array().map((item) => {
    if (!isJsonObject(item.value)) return { pattern: item.string() }
    return readOptions(item, 'fetch_field_and_format', 'declared', (options) => {
      const pattern = options.string('field')
      const format = options.get('format', (member) => (member.value === null ? undefined : member.string()))
      const includeUnmapped = item.flavor === 'elasticsearch' ? options.boolean('include_unmapped') : undefined
      options.finish()
      if (pattern === undefined) throw illegalArgument('Required [field]', item.path)
      return { pattern, format, includeUnmapped }
    })
  })
}

export interface NamedField {
  readonly name: string
  readonly field: Field
  readonly format: string | undefined
}

export function expandPatterns(patterns: readonly FieldPattern[], shard: Shard): NamedField[] {
  return patterns.flatMap(({ pattern, format }) =>
    (pattern.includes('*') ? shard.fieldNames(pattern) : [pattern]).flatMap((name) => {
      const field = shard.field(name)
      return field ? [{ name, field, format }] : []
    }),
  )
}

export function fieldsObject(fields: ReadonlyMap<string, Json>): JsonObject {
  const object: JsonObject = {}
  for (const [name, values] of fields) setMember(object, name, values)
  return object
}
