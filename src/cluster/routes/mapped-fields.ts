import type { Flavor } from '../../flavor.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'

export interface MappedField {
  /** The full dotted name. */
  readonly name: string
  readonly leaf: string
  readonly type: string
  readonly mapping: JsonObject
  readonly isMultiField: boolean
}

/** Every object, field and multi-field of a mapping. */
export function* mappedFields(parent: JsonObject, prefix = ''): Generator<MappedField> {
  for (const member of ['properties', 'fields']) {
    const children = parent[member]
    for (const [leaf, mapping] of Object.entries(isJsonObject(children) ? children : {})) {
      if (!isJsonObject(mapping)) continue
      const name = prefix + leaf
      yield { name, leaf, type: String(mapping.type ?? 'object'), mapping, isMultiField: member === 'fields' }
      yield* mappedFields(mapping, `${name}.`)
    }
  }
}

export interface MetaField {
  readonly name: string
  readonly type: string
  readonly searchable: boolean
  readonly aggregatable: boolean
}

/** The fields that every index has. */
export function metaFields(flavor: Flavor, isTimeSeries = false): MetaField[] {
  const elastic = flavor === 'elasticsearch'
  const field = (name: string, searchable: boolean, aggregatable: boolean, type = name): MetaField => ({
    name,
    type,
    searchable,
    aggregatable,
  })
  return [
    field('_id', true, !elastic),
    field('_index', true, true),
    field('_routing', true, false),
    field('_source', false, false),
    field('_version', false, elastic),
    field('_seq_no', true, true),
    field('_ignored', true, elastic),
    field('_field_names', true, false),
    field('_nested_path', true, false),
    field('_doc_count', false, false, elastic ? 'integer' : 'long'),
    field('_data_stream_timestamp', false, false),
    field('_feature', false, false),
    ...(isTimeSeries ? [field('_tsid', false, true), field('_ts_routing_hash', true, true)] : []),
    ...(elastic ? [field('_ignored_source', false, false), field('_index_mode', true, true)] : []),
  ]
}
