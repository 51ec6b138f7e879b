import type { Flavor } from '../../flavor.js'

const SHARED = [
  '_id',
  '_index',
  '_routing',
  '_source',
  '_version',
  '_seq_no',
  '_ignored',
  '_field_names',
  '_doc_count',
  '_nested_path',
  '_data_stream_timestamp',
]

/** The names that a server keeps for itself at the top level of a document. */
export const META_FIELDS: Readonly<Record<Flavor, readonly string[]>> = {
  elasticsearch: [...SHARED, '_tier', '_index_mode', '_ignored_source'],
  opensearch: SHARED,
}
