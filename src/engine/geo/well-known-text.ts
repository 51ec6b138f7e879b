import { parseDouble } from '../../java/parse-number.js'
import type { Json, JsonObject } from '../../json/json.js'
import { illegalArgument } from '../errors.js'

const MAX_DEPTH = 100

/** How many lists lie around a point in the coordinates of each type. */
const NESTING: Readonly<Record<string, number>> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
}

const TYPES = [...Object.keys(NESTING), 'GeometryCollection', 'Circle']

/** Turns WKT into GeoJSON. Undefined where it holds an `EMPTY` shape, which GeoJSON cannot say. */
export function wellKnownText(text: string): JsonObject | undefined {
  if (/\bempty\b/i.test(text)) return undefined
  const tokens = (text.match(/[(),]|[^\s(),]+/g) ?? []).reverse()
  const shape = readShape(tokens, 0)
  if (tokens.length > 0) throw expected('the end', tokens.pop())
  return shape
}

const expected = (what: string, found: string | undefined): Error =>
  illegalArgument(`expected ${what} but found: ${found === undefined ? 'END-OF-STREAM' : `'${found}'`}`)

function readShape(tokens: string[], depth: number): JsonObject {
  const word = tokens.pop()
  if (word === undefined || depth > MAX_DEPTH) throw expected('word', word)
  const name = word.toLowerCase()
  const type = name === 'bbox' ? 'Envelope' : TYPES.find((each) => each.toLowerCase() === name)
  if (type === 'GeometryCollection') return { type, geometries: readList(tokens, () => readShape(tokens, depth + 1)) }
  if (type === 'Circle') return { type, coordinates: readNested(tokens, 1) }
  if (type === 'Envelope') {
    const sides = readList(tokens, () => readNumber(tokens))
    const [left, right, top, bottom] = sides
    if (sides.length !== 4) throw illegalArgument('expected BBOX (left, right, top, bottom)')
    return {
      type,
      coordinates: [
        [left, top],
        [right, bottom],
      ],
    }
  }
  if (type === undefined) throw illegalArgument(`Unknown geometry type: ${word}`)
  if (type !== 'Point') return { type, coordinates: readNested(tokens, NESTING[type]) }
  const [point, another] = readList(tokens, () => readNested(tokens, 0))
  if (another) throw expected(')', ',')
  return { type, coordinates: point }
}

function readNested(tokens: string[], nesting: number): Json[] {
  if (nesting > 0) return readList(tokens, () => readNested(tokens, nesting - 1))
  const point = [readNumber(tokens), readNumber(tokens)]
  return /^[),]$/.test(tokens.at(-1) ?? ')') ? point : [...point, readNumber(tokens)]
}

function readList<Item>(tokens: string[], read: () => Item): Item[] {
  let token = tokens.pop()
  if (token !== '(') throw expected('EMPTY or (', token)
  const items: Item[] = []
  do items.push(read())
  while ((token = tokens.pop()) === ',')
  if (token !== ')') throw expected(', or )', token)
  return items
}

function readNumber(tokens: string[]): number {
  const token = tokens.pop()
  const value = parseDouble(token ?? '')
  if (value === undefined) throw expected('number', token)
  return value
}
