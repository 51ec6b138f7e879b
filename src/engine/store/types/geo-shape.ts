import { isJsonObject } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import type { Geometry } from '../../geo/geometry.js'
import { readGeometry, type Unfollowed } from '../../geo/read-geometry.js'
import { wellKnownText } from '../../geo/well-known-text.js'
import { ValueLog } from '../logs.js'
import {
  IndexingError,
  fixedFormat,
  ignoresMalformed,
  type Codec,
  type FieldSpec,
  type FieldType,
} from './field-type.js'
import { OPAQUE } from './opaque.js'

/** With any of these, a server indexes shapes as cells of a prefix tree. */
const TREE_PARAMS = ['tree', 'tree_levels', 'precision', 'strategy', 'distance_error_pct', 'points_only']

/** OpenSearch's. Its parameters go unchecked. */
export const GEO_SHAPE: FieldType = {
  params: () => undefined,
  codec: (spec) => (TREE_PARAMS.some((name) => name in spec.given) ? OPAQUE.codec(spec) : shapeCodec(spec)),
}

function shapeCodec(spec: FieldSpec): Codec<ValueLog<Geometry | Unfollowed>> {
  const is = (name: string, value: boolean): boolean => String(spec.given[name]) === String(value)
  const settings = { coerce: is('coerce', true), ignoreZ: !is('ignore_z_value', false) }
  const docValues = !is('doc_values', false)
  return {
    family: 'shape',
    docValues,
    takesObjects: true,
    forgives: is('ignore_malformed', true) || ignoresMalformed(spec) ? () => true : undefined,
    createLog: () => new ValueLog(),
    write(value, log, entry) {
      const shape = readGeometry(value, settings)
      if (docValues && log.endsWith(entry)) {
        throw new IndexingError(
          `DocValuesField "${spec.name}" appears more than once in this document (only one value is allowed per field)`,
        )
      }
      log.add(entry, shape)
    },
    column: ({ values }, { starts, dense, positions }) => ({
      kind: 'shapes',
      starts,
      dense,
      shapes: Array.from(positions, (position) => values[position]),
    }),
    format: fixedFormat(spec, RAW_FORMAT),
    fetcher(format = 'geojson') {
      if (format !== 'geojson' && format !== 'wkt') throw illegalArgument(`Unrecognized geometry format [${format}].`)
      return (value) => {
        if (isJsonObject(value) === (format === 'geojson')) return value
        // With `coerce`, a server closes the rings as it converts.
        const converted = typeof value === 'string' && !settings.coerce ? wellKnownText(value) : undefined
        if (converted) return converted
        throw unsupported(`fetching this value of the field [${spec.name}] as [${format}]`)
      }
    },
  }
}
