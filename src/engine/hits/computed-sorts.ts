import { shortestFloat } from '../../java/number-text.js'
import { isJsonNumber, scalarText, wireDouble, type Json } from '../../json/json.js'
import { contentError, illegalArgument, parsingError, queryShardError } from '../errors.js'
import { RAW_FORMAT } from '../formats/formats.js'
import { arcDistance, parseDistanceUnit, planeDistance } from '../geo/distance.js'
import { geoParseError, isLatitude, isLongitude, normalizePoint, parsePoint, type Point } from '../geo/point.js'
import { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import { parseScript } from '../scripting/script.js'
import { sortScript } from '../scripting/search-scripts.js'
import type { Shard } from '../shard.js'
import type { PointColumn } from '../store/columns.js'
import { compareText } from '../text-order.js'
import type { SortClause, SortType, Sorter } from './sort-key.js'
import { SORT_MODES, bindLenders, checkNestedMode, pickNumber, readNestedSort } from './sort-values.js'

export function readDirection(options: Options): boolean | undefined {
  const order = options.choice('order', ['asc', 'desc'])
  return order && order === 'desc'
}

function plainSorter(type: SortType, { flavor }: Shard, keys: Sorter['keys']): Sorter {
  return {
    type,
    format: RAW_FORMAT,
    keys,
    print: (key) => (typeof key !== 'number' ? key : wireDouble(type === 'float' ? shortestFloat(key) : key)),
    parse(value) {
      const input = new Input(value, flavor, ['search_after'])
      return type === 'string'
        ? scalarText(value)
        : type === 'float'
          ? input.float()
          : type === 'double'
            ? input.double()
            : input.long()
    },
  }
}

export function scoreSort(descending: boolean): SortClause {
  return {
    name: '_score',
    descending,
    bind: (shard) =>
      plainSorter('float', shard, (docs, scoreOf) => {
        const scores = new Float32Array(docs.length)
        for (let i = 0; i < docs.length; i++) scores[i] = scoreOf(docs[i])
        return scores
      }),
  }
}

/** By position in the index. Under `_shard_doc` the index's own position is added when the indices are joined. */
export function positionSort(name: '_doc' | '_shard_doc', descending: boolean): SortClause {
  return { name, descending, bind: (shard) => plainSorter(name === '_doc' ? 'int' : 'long', shard, (docs) => docs) }
}

export function parseScriptSort(input: Input): SortClause {
  return readOptions(input, '_script', 'declared', (options): SortClause => {
    const script = options.get('script', parseScript)
    const type = options.choice('type', ['number', 'string', 'version'])
    const descending = readDirection(options) ?? false
    const chosenMode = options.choice('mode', SORT_MODES)
    const nested = readNestedSort(options)
    if (type === 'version') options.refuse('type')
    options.finish()
    if (!script || !type) throw illegalArgument(`Required [${script ? 'type' : 'script'}]`, input.path)
    const mode = chosenMode ?? (descending ? 'max' : 'min')
    if (type === 'string' && mode !== 'min' && mode !== 'max') {
      throw contentError(`script sort of type [string] doesn't support mode [${mode}]`, input.path)
    }
    return {
      name: '_script',
      descending,
      bind(shard, nestedPath) {
        const run = sortScript(script, shard, type === 'number' ? 'number' : 'string')
        const lendersOf = bindLenders(nested, shard, nestedPath)
        return plainSorter(type === 'number' ? 'double' : 'string', shard, (docs, scoreOf) => {
          const lenders = lendersOf(docs)
          checkNestedMode(nested, mode, docs, lenders, shard)
          return Array.from(docs, (hit, position) => {
            const values = Array.from(lenders.all.subarray(...lenders.span(position)), (doc) =>
              run(doc, () => scoreOf(hit)),
            )
            if (type === 'string')
              return (
                values
                  .map(String)
                  .sort(compareText)
                  .at(mode === 'min' ? 0 : -1) ?? null
              )
            return values.length > 0 ? pickNumber(values.map(Number), mode, false) : descending ? -Infinity : Infinity
          })
        })
      },
    }
  })
}

const DISTANCE_OPTIONS = [
  'order',
  'unit',
  'distance_type',
  'mode',
  'sort_mode',
  'validation_method',
  'ignore_unmapped',
  'nested',
  'nested_path',
  'nested_filter',
]

export function parseDistanceSort(input: Input): SortClause {
  return readOptions(input, '_geo_distance', 'custom', (options): SortClause => {
    const descending = readDirection(options) ?? false
    const unit = parseDistanceUnit(options.string('unit') ?? 'm', input.path)
    const distance = options.choice('distance_type', ['arc', 'plane']) === 'plane' ? planeDistance : arcDistance
    const mode =
      options.choice('mode', SORT_MODES) ?? options.choice('sort_mode', SORT_MODES) ?? (descending ? 'max' : 'min')
    const validation = options.choice('validation_method', ['strict', 'coerce', 'ignore_malformed']) ?? 'strict'
    const ignoreUnmapped = options.boolean('ignore_unmapped') ?? false
    const nested = readNestedSort(options)
    const [name, other] = Object.keys(input.object()).filter((key) => !DISTANCE_OPTIONS.includes(key))
    if (other !== undefined)
      throw parsingError(`Trying to reset fieldName to [${other}], already set to [${name}].`, input.path)
    const given = name === undefined ? [] : (options.get(name, ({ value }) => pointsOf(value)) ?? [])
    if (given.length === 0) throw illegalArgument('Geo distance sorting needs at least one point.', input.path)
    if (mode === 'sum') throw illegalArgument("sort_mode [sum] isn't supported for sorting by geo distance", input.path)
    return {
      name: '_geo_distance',
      descending,
      bind(shard, nestedPath) {
        if (validation === 'strict' && !given.every(({ lat, lon }) => isLatitude(lat) && isLongitude(lon))) {
          throw geoParseError(`illegal latitude or longitude for [_geo_distance] on field [${name}]`, input.path)
        }
        const origins = validation === 'coerce' ? given.map(normalizePoint) : given
        const field = shard.field(name)
        if (!field && !ignoreUnmapped)
          throw illegalArgument(`failed to find mapper for [${name}] for geo distance based sort`, input.path)
        if (field && field.family !== 'point')
          throw illegalArgument(`unable to apply geo distance sort to field [${name}] of type [${field.type}]`)
        if (field?.nestedPath && !nested && nestedPath === '' && shard.flavor === 'elasticsearch') {
          throw queryShardError(`it is mandatory to set the [nested] option on the nested sort field: [${name}].`)
        }
        field?.requireDocValues()
        const lendersOf = bindLenders(field && nested, shard, nestedPath)
        return plainSorter('double', shard, (docs) => {
          const lenders = lendersOf(docs)
          checkNestedMode(field && nested, mode, docs, lenders, shard)
          const column = field?.column(lenders.all) as PointColumn | undefined
          return Array.from(docs, (_, hit) => {
            const distances: number[] = []
            for (const doc of column ? lenders.all.subarray(...lenders.span(hit)) : []) {
              for (let at = column?.starts[doc] ?? 0; column && at < column.starts[doc + 1]; at++) {
                for (const { lat, lon } of origins)
                  distances.push(distance(lat, lon, column.lats[at], column.lons[at]) / unit)
              }
            }
            return distances.length > 0 ? pickNumber(distances, mode, false) : Infinity
          })
        })
      },
    }
  })
}

function pointsOf(json: Json): Point[] {
  return Array.isArray(json) && !isJsonNumber(json[0]) ? json.map((point) => parsePoint(point)) : [parsePoint(json)]
}
