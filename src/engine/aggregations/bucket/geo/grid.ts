import type { Flavor } from '../../../../flavor.js'
import { numberFormatError, unsupported } from '../../../errors.js'
import { boxContains, parseBoundingBox, type BoundingBox } from '../../../geo/bounding-box.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { PointColumn } from '../../../store/columns.js'
import { top } from '../../../top.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { IndexTallies } from '../../by-index.js'
import type { Occurrences } from '../../groups.js'
import { positive } from '../../metric/bounded-input.js'
import { Tally } from '../../tally.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { collectDroppedToo } from '../dropped-buckets.js'
import { suggestedShardSize } from '../terms/top-terms.js'
import { locateShapes } from './shape-cells.js'

/** One way to cut the globe into cells, each known by its key. */
export interface Grid {
  readonly kind: string
  defaultPrecision(flavor: Flavor): number
  readPrecision(input: Input): number
  cellOf(lat: number, lon: number, precision: number): string
  boundsOf(cell: string): BoundingBox
  /** The number that a server holds a cell as. Of two cells with equal counts, the one with the greater comes first. */
  ordinal(cell: string): bigint
}

interface GridRequest {
  readonly source: ValueSourceRequest
  readonly precision: number
  readonly size: number
  readonly shardSize: number
  readonly bounds: BoundingBox | undefined
}

export const WHOLE_NUMBER = /^[+-]?\d+$/

/** A `precision`. A number may have a fraction, which is cut off, but text may not. */
export function readLevel(input: Input): number {
  if (typeof input.value === 'string' && !WHOLE_NUMBER.test(input.value))
    throw numberFormatError(input.value, input.path)
  return input.int()
}

/** A box that lacks a side bounds nothing. */
export function readBounds(input: Input): BoundingBox | undefined {
  const bounds = parseBoundingBox(input)
  return Object.values(bounds).some(Number.isNaN) ? undefined : bounds
}

export function gridKind(grid: Grid): Kind {
  return {
    parse: (input, name) =>
      readOptions(input, grid.kind, 'declared', (options): Aggregation => {
        const shardSize = options.get('shard_size', positive('int', 'shardSize', name))
        const size = options.get('size', positive('int', 'size', name)) ?? 10_000
        const request: GridRequest = {
          source: readValueSource(options, { script: false, format: false }),
          precision: options.get('precision', grid.readPrecision) ?? grid.defaultPrecision(options.flavor),
          size,
          shardSize: Math.max(shardSize ?? suggestedShardSize(size), size),
          bounds: options.get('bounds', readBounds),
        }
        return {
          shape: 'multi',
          shardSize: shardSize ?? suggestedShardSize(request.size),
          bind: (scope) => bindGrid(grid, request, scope),
        }
      }),
  }
}

function bindGrid(grid: Grid, request: GridRequest, scope: Scope): Collector {
  const source = bindValueSource(request.source, scope, { accepts: ['point', 'shape'], otherwise: 'point' })
  if (source.family === 'shape' && grid.kind === 'geohex_grid')
    throw unsupported('[geohex_grid] of shapes', scope.node.path)
  const children = scope.bindChildren()
  return (groups) => {
    const column = source.column(groups)
    const { occurrences, codes, cells } =
      column.kind === 'shapes'
        ? locateShapes(column, groups, grid, request)
        : locate(column as PointColumn, groups.occurrences(column), cellFinder(grid, request, scope.flavor))
    const ordinals = cells.map((cell) => grid.ordinal(cell))
    const best = (tally: Tally, group: number, size: number): number[] =>
      top(
        tally.slotsOf(group),
        size,
        (left, right) =>
          tally.counts[right] - tally.counts[left] ||
          Number(ordinals[tally.codeOf(right)] - ordinals[tally.codeOf(left)]),
      )
    const isCut = scope.corpus.parts.length > 1 && cells.length > request.shardSize
    const byIndex = isCut
      ? new IndexTallies(groups, { occurrences, codes, cardinality: cells.length }, scope.corpus)
      : undefined
    byIndex?.tallies.forEach((own, index) => {
      for (let group = 0; group < groups.count; group++) byIndex.send(index, best(own, group, request.shardSize))
    })
    const tally = new Tally(groups, byIndex?.sent() ?? occurrences, codes, cells.length)
    const kept = (): number[] =>
      Array.from({ length: groups.count }, (_, group) => best(tally, group, request.shardSize)).flat()
    const resultsOf = collectDroppedToo(
      () => tally.collect(children.collect),
      scope,
      () => tally.collect(children.collect, kept()),
    )
    return (group) => {
      const chosen = best(tally, group, request.size)
      scope.reserveBuckets(chosen.length)
      const buckets = chosen.map((slot) => {
        const key = cells[tally.codeOf(slot)]
        return { key, label: key, docCount: tally.counts[slot], members: { key }, results: resultsOf(slot) }
      })
      return { shape: 'multi', type: grid.kind, buckets }
    }
  }
}

type CellFinder = (lat: number, lon: number) => string | undefined

/** With `bounds`, OpenSearch keeps the points inside them. Elasticsearch keeps the whole of each cell that they overlap. */
export function cellFinder(
  grid: Grid,
  { precision, bounds }: Pick<GridRequest, 'precision' | 'bounds'>,
  flavor: Flavor,
): CellFinder {
  if (!bounds) return (lat, lon) => grid.cellOf(lat, lon, precision)
  if (flavor === 'opensearch') {
    return (lat, lon) => (boxContains(bounds, lat, lon) ? grid.cellOf(lat, lon, precision) : undefined)
  }
  const overlapping = new Map<string, boolean>()
  return (lat, lon) => {
    const cell = grid.cellOf(lat, lon, precision)
    if (!overlapping.has(cell)) overlapping.set(cell, overlap(bounds, grid.boundsOf(cell)))
    return overlapping.get(cell) ? cell : undefined
  }
}

/** Boxes that only touch do not overlap. */
function overlap(first: BoundingBox, second: BoundingBox): boolean {
  if (first.top <= second.bottom || first.bottom >= second.top) return false
  const [firstCrosses, secondCrosses] = [first.left > first.right, second.left > second.right]
  if (firstCrosses && secondCrosses) return true
  const [beginsBefore, endsAfter] = [first.left < second.right, first.right > second.left]
  return firstCrosses || secondCrosses ? beginsBefore || endsAfter : beginsBefore && endsAfter
}

/** The cells that occur, and for each position its cell's number, or -1. */
export interface Located {
  readonly occurrences: Occurrences
  readonly codes: Int32Array
  readonly cells: readonly string[]
}

function locate({ lats, lons }: PointColumn, occurrences: Occurrences, cellOf: CellFinder): Located {
  const codes = new Int32Array(lats.length).fill(-1)
  const known = new Map<string, number>()
  for (const position of occurrences.positions) {
    const cell = cellOf(lats[position], lons[position])
    if (cell === undefined) continue
    const code = known.get(cell) ?? known.size
    if (code === known.size) known.set(cell, code)
    codes[position] = code
  }
  return { occurrences, codes, cells: [...known.keys()] }
}
