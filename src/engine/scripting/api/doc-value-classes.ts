import type { Flavor } from '../../../flavor.js'
import { membersFor, type ClassDefinition, type Members } from '../../../painless/library/definition.js'
import { byteArray } from '../../../painless/library/util/encodings.js'
import { JavaArray } from '../../../painless/runtime/array.js'
import { JavaObject } from '../../../painless/runtime/object.js'
import { arcDistance, planeDistance } from '../../geo/distance.js'
import { parsePoint } from '../../geo/point.js'
import { forScript } from '../script-errors.js'
import { DOC_VALUE_TYPES, type BytesRef, type DocValues } from './doc-values.js'
import { GeoPoint } from './geo-point.js'

const firstPoint = (self: DocValues): GeoPoint => self.first() as GeoPoint
const points = (self: DocValues): GeoPoint[] => self.toArray() as GeoPoint[]

function geohashDistance(self: DocValues, hash: string): number {
  const { lat, lon } = forScript(() => parsePoint(hash))
  return arcDistance(firstPoint(self).lat, firstPoint(self).lon, lat, lon)
}

const pointMembers = (): Members => ({
  ...membersFor(Object.entries({ arcDistance, planeDistance }), ([name, measure]) => {
    const distance = (self: DocValues, lat: number, lon: number): number =>
      measure(firstPoint(self).lat, firstPoint(self).lon, lat, lon)
    return {
      [`double ${name}(double, double)`]: distance,
      [`double ${name}WithDefault(double, double, double)`]: (
        self: DocValues,
        lat: number,
        lon: number,
        fallback: number,
      ) => (self.size() === 0 ? fallback : distance(self, lat, lon)),
    }
  }),
  ...membersFor(Object.entries({ Lat: 'lat', Lon: 'lon' } as const), ([word, part]) => ({
    [`double get${word}()`]: (self: DocValues) => firstPoint(self)[part],
    [`double[] get${word}s()`]: (self: DocValues) =>
      new JavaArray(
        'double',
        points(self).map((point) => point[part]),
      ),
  })),
  'double geohashDistance(String)': geohashDistance,
  'double geohashDistanceWithDefault(String, double)': (self: DocValues, hash: string, fallback: number) =>
    self.size() === 0 ? fallback : geohashDistance(self, hash),
})

class GeoBoundingBox extends JavaObject {
  readonly className = 'GeoBoundingBox'

  constructor(readonly points: readonly GeoPoint[]) {
    super()
  }

  corner(lat: 'min' | 'max', lon: 'min' | 'max'): GeoPoint {
    return this.points.reduce(
      (left, right) => new GeoPoint(Math[lat](left.lat, right.lat), Math[lon](left.lon, right.lon)),
    )
  }
}

function centroid(all: readonly GeoPoint[]): GeoPoint | null {
  const mean = (part: 'lat' | 'lon'): number => all.reduce((sum, point) => sum + point[part], 0) / all.length
  return all.length === 0 ? null : new GeoPoint(mean('lat'), mean('lon'))
}

/** Elasticsearch lets points be read as shapes. */
const shapeClasses = (): ClassDefinition[] => [
  {
    name: 'org.elasticsearch.index.fielddata.ScriptDocValues$GeoPoints',
    members: {
      'int getDimensionalType()': (self: DocValues) => (self.size() === 0 ? -1 : 0),
      'GeoPoint getCentroid()': (self: DocValues) => centroid(points(self)),
      'GeoBoundingBox getBoundingBox()': (self: DocValues) =>
        self.size() === 0 ? null : new GeoBoundingBox(points(self)),
      'double getMercatorWidth()': () => 0,
      'double getMercatorHeight()': () => 0,
    },
  },
  {
    name: 'org.elasticsearch.common.geo.GeoBoundingBox',
    members: {
      'GeoPoint topLeft()': (self: GeoBoundingBox) => self.corner('max', 'min'),
      'GeoPoint bottomRight()': (self: GeoBoundingBox) => self.corner('min', 'max'),
    },
  },
  {
    name: 'org.elasticsearch.common.geo.GeoPoint',
    members: {
      'new()': () => new GeoPoint(0, 0),
      'new(double, double)': (lat: number, lon: number) => new GeoPoint(lat, lon),
    },
  },
]

export const docValueClasses = (flavor: Flavor): ClassDefinition[] => [
  ...Object.entries(DOC_VALUE_TYPES).map(([kind, type]) => ({
    name: `org.${flavor}.index.fielddata.ScriptDocValues$${kind}`,
    extends: ['List'],
    members: { [`${type} getValue()`]: (self: DocValues) => self.first(), ...(kind === 'GeoPoints' && pointMembers()) },
  })),
  {
    name: `org.${flavor}.common.geo.GeoPoint`,
    members: { 'double getLat()': (self: GeoPoint) => self.lat, 'double getLon()': (self: GeoPoint) => self.lon },
  },
  {
    name: 'org.apache.lucene.util.BytesRef',
    members: {
      'byte[] bytes': (self: BytesRef) => byteArray(self.bytes),
      'int length': (self: BytesRef) => self.bytes.length,
      'int offset': () => 0,
      'boolean bytesEquals(BytesRef)': (self: BytesRef, other: BytesRef) => self.equals(other),
      'String utf8ToString()': (self: BytesRef) => self.bytes.toString(),
    },
  },
  ...(flavor === 'elasticsearch' ? shapeClasses() : []),
]
