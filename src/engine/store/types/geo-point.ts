import { isJsonNumber, isJsonObject, type Json } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import { doubleText } from '../../../java/number-text.js'
import { geohash } from '../../geo/geohash.js'
import { isLatitude, isLongitude, normalizePoint, parsePoint, roundToGrid, type Point } from '../../geo/point.js'
import { pointColumn } from '../column-builders.js'
import { ValueLog } from '../logs.js'
import {
  anything,
  columnParams,
  dimensionParams,
  flag,
  leniency,
  oneOf,
  only,
  scriptParams,
} from '../mapping/params.js'
import { sortPlacement } from '../placement.js'
import {
  fixedFormat,
  hasDocValues,
  ignoresMalformed,
  type Codec,
  type FieldSpec,
  type FieldType,
} from './field-type.js'

function pointReader(spec: FieldSpec): (value: Json) => Point {
  const settings = { ignoreZ: spec.given.ignore_z_value !== false }
  const lenient = ignoresMalformed(spec)
  return (value) => {
    if (spec.flavor === 'elasticsearch' && isJsonObject(value) && value.geohash !== undefined) {
      throw illegalArgument('a geohash must be given as a string')
    }
    const point = parsePoint(value, settings)
    if (isLatitude(point.lat) && isLongitude(point.lon)) return point
    if (lenient && Number.isFinite(point.lat) && Number.isFinite(point.lon)) return normalizePoint(point)
    const [axis, coordinate] = isLatitude(point.lat) ? ['longitude', point.lon] : ['latitude', point.lat]
    throw illegalArgument(`illegal ${axis} value [${coordinate}] for ${spec.name}`)
  }
}

/** A server orders by one long that holds the latitude above the longitude, so western longitudes come last. */
function comparePoints(left: Point, right: Point): number {
  return left.lat - right.lat || Number(left.lon < 0) - Number(right.lon < 0) || left.lon - right.lon
}

function pointPrinter(format = 'geojson'): (point: Point) => Json {
  if (format === 'geojson') return ({ lat, lon }) => ({ type: 'Point', coordinates: [lon, lat] })
  if (format === 'wkt') return ({ lat, lon }) => `POINT (${doubleText(lon)} ${doubleText(lat)})`
  if (format.startsWith('mvt(')) throw unsupported('vector tiles as the format of a field')
  throw illegalArgument(`Unrecognized geometry format [${format}].`)
}

export const GEO_POINT: FieldType = {
  params: (flavor) => ({
    ...columnParams(flavor),
    ...scriptParams(flavor),
    ...dimensionParams(flavor),
    ...only('elasticsearch', flavor, { time_series_metric: oneOf(undefined, ['position'], { nullable: true }) }),
    ignore_malformed: leniency(),
    ignore_z_value: flag(true, { echo: 'given', updatable: true }),
    null_value: {
      ...anything({ nullable: true, updatable: flavor === 'opensearch' }),
      read: (value) => ({ ...parsePoint(value) }),
    },
  }),
  codec(spec): Codec<ValueLog<Point>> {
    const read = pointReader(spec)
    const nullValue = spec.given.null_value
    if (nullValue !== undefined) read(nullValue)
    return {
      family: 'point',
      docValues: hasDocValues(spec),
      nullValue,
      forgives: ignoresMalformed(spec) ? () => true : undefined,
      isOneValue: (array) => isJsonNumber(array[0]),
      takesObjects: true,
      multiFieldValue: (value) => geohash(read(value).lat, read(value).lon),
      createLog: () => new ValueLog(),
      write: (value, log, entry) => log.add(entry, roundToGrid(read(value))),
      column: ({ values }, placement) =>
        pointColumn(
          values,
          sortPlacement(placement, (left, right) => comparePoints(values[left], values[right])),
        ),
      format: fixedFormat(spec, RAW_FORMAT),
      fetcher(format) {
        const print = pointPrinter(format)
        return (value) => print(read(value))
      },
    }
  },
}
