import type { Flavor } from '../../../flavor.js'
import { isJsonScalar, scalarText, wireDouble, type Json, type JsonObject } from '../../../json/json.js'
import { compareDoubles } from '../../../painless/runtime/numbers.js'
import { Analysis } from '../../analysis/analysis.js'
import { toDocSet, type DocList } from '../../doc-set.js'
import { illegalArgument, isRejection, unsupported } from '../../errors.js'
import type { FormatRequest, ValueFormat } from '../../formats/value-format.js'
import { parseIp } from '../../formats/ip.js'
import { parsePoint, roundToGrid, type Point } from '../../geo/point.js'
import type { Shard } from '../../shard.js'
import { NumberColumnBuilder, PointColumnBuilder } from '../../store/column-builders.js'
import type { Column } from '../../store/columns.js'
import type { Family, FieldText, SourceFetcher } from '../../store/field.js'
import { parseField } from '../../store/mapping/field-mapping.js'
import { sourceFetcher } from '../../store/read/stored-field.js'
import type { Codec } from '../../store/types/field-type.js'
import { readDoubleValue, readIntegerValue } from '../../store/types/number-values.js'
import { compareText } from '../../text-order.js'
import { DEFAULT_DATE_FORMAT, dateFormat } from '../../time/date-format.js'
import type { Cell, ComputedField } from '../api/cells.js'
import { termColumn } from '../script-column.js'
import type { FieldDefinition } from './definitions.js'
import { derivedText } from './derived-text.js'
import type { Supply } from './supplies.js'

export class RuntimeField implements ComputedField {
  readonly name: string
  readonly type: string
  readonly params: JsonObject
  readonly family: Family
  readonly integral: boolean
  readonly nestedPath = ''
  readonly computed = true
  readonly sourcePaths = []
  readonly text: FieldText | undefined
  private readonly codec: Codec
  private last: { doc: number; cells: Cell[] } | undefined

  constructor(
    { name, type, params }: Pick<FieldDefinition, 'name' | 'type' | 'params'>,
    private readonly supply: Supply,
    private readonly shard: Shard,
  ) {
    this.name = name
    this.type = type
    this.params = params
    this.codec = codecOf(name, type, params, shard.flavor)
    this.family = this.codec.family
    this.integral = this.codec.integral ?? false
    this.text = type === 'text' ? derivedText(supply, params, shard) : undefined
  }

  requireDocValues(): void {
    if (this.type !== 'text') return
    throw illegalArgument(
      `Text fields are not optimised for operations that require per-document field data like aggregations and sorting, and [${this.name}] is one.`,
    )
  }

  format(request: FormatRequest = {}): ValueFormat {
    return this.codec.format(request)
  }

  fetcher(format?: string): SourceFetcher {
    return sourceFetcher(this.codec, format)
  }

  /** Ascending, with repeats kept. */
  cellsOf(doc: number): readonly Cell[] {
    if (this.last?.doc !== doc) {
      const cells = this.supply.values(doc).flatMap((value) => this.cellOrNone(value))
      this.last = {
        doc,
        cells: this.family === 'point' ? cells.map((cell) => roundToGrid(cell as Point)) : cells.sort(compareCells),
      }
    }
    return this.last.cells
  }

  column(list: DocList): Column {
    const { name, type, family, params, shard, text } = this
    const docs = toDocSet(list)
    if (text) return termColumn(docs, shard.reader.docCount, (doc) => text.tokens(doc).map(({ term }) => term))
    if (type === 'object' || (type === 'keyword' && params.prefilter_field !== undefined)) {
      throw unsupported(`searching the derived ${type} field [${name}]${type === 'object' ? '' : ' with a prefilter'}`)
    }
    if (family === 'keyword' || family === 'ip')
      return termColumn(docs, shard.reader.docCount, (doc) => this.cellsOf(doc) as string[])
    const [numbers, points] = [new NumberColumnBuilder(), new PointColumnBuilder()]
    for (const doc of docs) {
      for (const cell of this.cellsOf(doc)) {
        if (typeof cell === 'object') points.add(doc, cell.lat, cell.lon)
        else if (typeof cell !== 'string') numbers.add(doc, cell)
      }
    }
    return (family === 'point' ? points : numbers).build(shard.reader.docCount)
  }

  /** For the `fields` option. OpenSearch sends what was emitted as it is, but for dates. */
  fetch(doc: number, pattern?: string): Json[] {
    const { family, shard, supply } = this
    if (family === 'point' && shard.flavor === 'elasticsearch') return this.fetcher(pattern)([...supply.values(doc)])
    if (shard.flavor === 'opensearch' && family !== 'date') return [...supply.values(doc)]
    const format = this.format({ pattern })
    const cells =
      shard.flavor === 'opensearch' ? supply.values(doc).flatMap((value) => this.cellOrNone(value)) : this.cellsOf(doc)
    return cells.map((cell) => {
      if (typeof cell === 'string') return format.term(cell)
      if (this.integral) return format.long(cell as number | bigint)
      return format.kind === 'raw' ? wireDouble(Number(cell)) : format.double(Number(cell))
    })
  }

  private cellOrNone(value: Json): Cell[] {
    try {
      return value === null ? [] : [this.cellOf(value)]
    } catch (error) {
      if (this.supply.lenient && isRejection(error)) return []
      throw error
    }
  }

  private cellOf(value: Json): Cell {
    const { name, type, params, shard } = this
    if (type === 'geo_point') return parsePoint(value)
    if (type === 'long') return readIntegerValue(value, 'long', true)
    if (type === 'float') return Math.fround(readDoubleValue(value, true))
    if (type === 'double')
      return typeof value === 'string' && /^(NaN|-?Infinity)$/.test(value)
        ? Number(value)
        : readDoubleValue(value, true)
    const text = isJsonScalar(value) ? scalarText(value) : undefined
    if (type === 'date' && this.supply.datesAreMillis) return readIntegerValue(value, 'long', true)
    if (type === 'date' && text !== undefined) {
      return dateFormat(String(params.format ?? DEFAULT_DATE_FORMAT), shard.flavor, params.locale?.toString()).parse(
        text,
      )
    }
    const cell = type === 'ip' ? parseIp(text ?? '') : type === 'boolean' ? BOOLEANS.get(text) : text
    if (cell === undefined) throw illegalArgument(`A value of the field [${name}] is no ${type}`)
    return cell
  }
}

const BOOLEANS = new Map<string | undefined, number>([
  ['true', 1],
  ['false', 0],
])

function compareCells(left: Cell, right: Cell): number {
  if (typeof left === 'string') return compareText(left, right as string)
  return typeof left === 'number' && typeof right === 'number'
    ? compareDoubles(left, right)
    : left < right
      ? -1
      : Number(left > right)
}

/** A computed field prints and parses as a mapped one of its type does. */
function codecOf(name: string, type: string, { format, locale }: JsonObject, flavor: Flavor): Codec {
  const mapping = type === 'date' ? { type, format, locale } : { type: type === 'object' ? 'keyword' : type }
  const settings = new Map<string, string>()
  return parseField(name, mapping, { flavor, settings, analysis: new Analysis(settings, flavor) }).codec
}
