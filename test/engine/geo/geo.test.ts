import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxContains } from '../../../src/engine/geo/bounding-box.js'
import { EARTH_RADIUS, arcDistance, parseDistance } from '../../../src/engine/geo/distance.js'
import { geohash, geohashBounds } from '../../../src/engine/geo/geohash.js'
import { geotile, parseTile, tileBounds } from '../../../src/engine/geo/geotile.js'
import { normalizePoint, parsePoint } from '../../../src/engine/geo/point.js'
import { indexOf } from '../query/searching.js'

const degrees = (limit: number) =>
  fc.integer({ min: -limit * 1000, max: limit * 1000 }).map((thousandths) => thousandths / 1000)
const runs = { seed: 5, numRuns: 300 }

test.each([
  [{ lat: 52.5, lon: '13.25' }],
  [[13.25, 52.5, 80]],
  ['52.5, 13.25'],
  ['POINT (13.25 52.5)'],
  [{ type: 'Point', coordinates: [13.25, 52.5] }],
])('%j is a spelling of a point', (json) => expect(parsePoint(json)).toEqual({ lat: 52.5, lon: 13.25 }))

test('a point past a pole comes down on the other side', () => {
  expect(normalizePoint({ lat: 100, lon: 10 })).toEqual({ lat: 80, lon: -170 })
})

test('the geohash of the usual example in Jutland', () => {
  expect(geohash(57.64911, 10.40744, 11)).toBe('u4pruydqqvj')
})

test('a point lies in its own cell and tile', () => {
  fc.assert(
    fc.property(degrees(85), degrees(180), fc.integer({ min: 1, max: 12 }), (lat, lon, precision) => {
      const boxes = [geohashBounds(geohash(lat, lon, precision))!, tileBounds(parseTile(geotile(lat, lon, precision))!)]
      return boxes.every((box) => boxContains(box, lat, lon))
    }),
    runs,
  )
})

test('a distance along a meridian is its share of the circle', () => {
  fc.assert(
    fc.property(degrees(80), degrees(80), degrees(180), (from, to, lon) => {
      expect(arcDistance(from, lon, to, lon)).toBeCloseTo((Math.abs(from - to) / 180) * Math.PI * EARTH_RADIUS, 2)
    }),
    runs,
  )
})

test('units that end alike are told apart', () => {
  expect(['2km', '2m', '2mm', '2nmi', '2mi', '2'].map((text) => parseDistance(text))).toEqual([
    2000, 2, 0.002, 3704, 3218.688, 2,
  ])
})

test('geo_grid finds the points of a cell', () => {
  const { ids } = indexOf('elasticsearch', { at: { type: 'geo_point' } }, [
    { at: '57.64911,10.40744' },
    { at: '-10,-10' },
  ])
  expect([ids({ geo_grid: { at: { geohash: 'u4p' } } }), ids({ geo_grid: { at: { geotile: '1/0/1' } } })]).toEqual([
    [1],
    [2],
  ])
})
