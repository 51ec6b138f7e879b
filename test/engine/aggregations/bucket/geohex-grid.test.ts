import { expect, test } from 'vitest'
import { indexOf } from '../metric/harness.js'

/** H3's own example: this point lies in the cell 87283472bffffff, which is about 2.5 km across. */
const POINT = { lat: 37.3615593, lon: -122.0553238 }
const DOCS = [{ at: POINT }, { at: [POINT, POINT] }, { at: { lat: 89.99, lon: 10 } }]
const grid = (options: object) => ({ geohex_grid: { field: 'at', precision: 7, ...options } })
const BESIDE = { top: POINT.lat + 0.001, bottom: POINT.lat + 0.0005, left: -122.056, right: -122.055 }

test('counts a document once in a cell, and lists the fullest first', () => {
  expect(indexOf({ at: 'geo_point' }, DOCS).run(grid({ size: 1 })).buckets).toEqual([
    { key: '87283472bffffff', doc_count: 2 },
  ])
})

test('bounds keep whole cells on Elasticsearch, and points on OpenSearch', () => {
  expect(indexOf({ at: 'geo_point' }, DOCS).run(grid({ bounds: BESIDE })).buckets).toEqual([
    { key: '87283472bffffff', doc_count: 2 },
  ])
  expect(indexOf({ at: 'geo_point' }, DOCS, 'opensearch').run(grid({ bounds: BESIDE })).buckets).toEqual([])
})

test('the cell of a pole reaches every longitude', () => {
  const bounds = { top: 90, bottom: 89.5, left: 170, right: -170 }
  const { buckets } = indexOf({ at: 'geo_point' }, DOCS).run(grid({ precision: 0, bounds }))
  expect(buckets).toEqual([{ key: '8001fffffffffff', doc_count: 1 }])
})

test('rejects a resolution that H3 lacks', () => {
  expect(indexOf({ at: 'geo_point' }, DOCS).failure(grid({ precision: 16 }))).toMatch(/^400 .*between 0 and 15/)
})
