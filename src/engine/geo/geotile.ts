import type { BoundingBox } from './bounding-box.js'

export const MAX_ZOOM = 29

/** The column of the web map tile that holds a longitude, where `tiles` is 2 to the power of the zoom. */
function tileColumn(lon: number, tiles: number): number {
  return Math.max(0, Math.min(tiles - 1, Math.floor((lon / 360 + 0.5) * tiles)))
}

function tileRow(lat: number, tiles: number): number {
  const sine = Math.sin(lat * (Math.PI / 180))
  const share = 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)
  return Math.max(0, Math.min(tiles - 1, Math.floor(share * tiles)))
}

/** The `zoom/x/y` key of the tile that holds a point. */
export function geotile(lat: number, lon: number, zoom: number): string {
  return `${zoom}/${tileColumn(lon, 2 ** zoom)}/${tileRow(lat, 2 ** zoom)}`
}

export interface Tile {
  readonly zoom: number
  readonly x: number
  readonly y: number
}

/** Reads a `zoom/x/y` key, or gives undefined where it names no tile. */
export function parseTile(key: string): Tile | undefined {
  if (!/^\d+\/\d+\/\d+$/.test(key)) return undefined
  const [zoom, x, y] = key.split('/').map(Number)
  return zoom <= MAX_ZOOM && x < 2 ** zoom && y < 2 ** zoom ? { zoom, x, y } : undefined
}

export function tileBounds({ zoom, x, y }: Tile): BoundingBox {
  const tiles = 2 ** zoom
  const latitude = (row: number): number =>
    Math.atan(Math.sinh(Math.PI - (2 * Math.PI * row) / tiles)) * (180 / Math.PI)
  const longitude = (column: number): number => (column / tiles) * 360 - 180
  return { top: latitude(y), left: longitude(x), bottom: latitude(y + 1), right: longitude(x + 1) }
}
