import type { Flavor } from '../../../flavor.js'
import type { FieldType } from './field-type.js'
import { termCodec, type TermCodec } from './keywords.js'

const SHARED = ['completion', 'percolator', 'rank_feature', 'rank_features']

/** Types that a server has and we lack. A mapping may hold them, and a request that needs their values is refused. */
export const OPAQUE_TYPES: Readonly<Record<Flavor, readonly string[]>> = {
  elasticsearch: [
    ...SHARED,
    'counted_keyword',
    'dense_vector',
    'geo_shape',
    'pattern_text',
    'point',
    'rank_vectors',
    'semantic_text',
    'shape',
    'sparse_vector',
    'tdigest',
  ],
  opensearch: [...SHARED, 'knn_vector', 'xy_point', 'xy_shape'],
}

const COMPLETION_DEFAULTS = {
  analyzer: 'simple',
  preserve_separators: true,
  preserve_position_increments: true,
  max_input_length: 50,
}

/** Its parameters and its values go unchecked. */
export const OPAQUE: FieldType = {
  params: () => undefined,
  codec: (spec): TermCodec => ({
    ...termCodec(spec),
    lacking: `the field [${spec.name}] of type [${spec.type}]`,
    isOneValue: () => true,
    takesObjects: true,
    write: () => undefined,
  }),
  adjustEcho(echo) {
    if (echo.type === 'completion') Object.assign(echo, { ...COMPLETION_DEFAULTS, ...echo })
  },
}
