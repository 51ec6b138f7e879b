import { unsupported } from './errors.js'
import type { Shard } from './shard.js'
import type { Field } from './store/field.js'
import { paddedVersion } from './store/types/semantic-version.js'
import { rekeyed } from './store/types/version.js'

/**
 * A field as sorts, aggregations and scripts read it. For a few types OpenSearch gives them other values than a query
 * looks for. Throws where the field has none to give.
 */
export function docValuesOf(field: Field, shard: Shard): Field {
  field.requireDocValues()
  if (shard.flavor !== 'opensearch') return field
  const reading = (column: Field['column']): Field => Object.assign(Object.create(field) as Field, { column })
  switch (field.type) {
    case 'constant_keyword':
      return reading((docs) => (shard.field('_index') ?? field).column(docs))
    case 'version':
      return reading((docs) => rekeyed(field.column(docs), paddedVersion))
    case 'flat_object':
      throw unsupported(
        `sorting, aggregating or scripting on a key of the flat_object field [${field.name}], where OpenSearch mixes in the other keys`,
      )
    default:
      return field
  }
}
