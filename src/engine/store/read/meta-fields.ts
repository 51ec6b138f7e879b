import { getMember } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { BINARY_FORMAT } from '../../formats/formats.js'
import type { ValueFormat } from '../../formats/value-format.js'
import { NumberLog, ValueLog, type Log } from '../logs.js'
import { parseField } from '../mapping/field-mapping.js'
import { indexMode } from '../modes/mode-settings.js'
import { routingOf, seriesOf } from '../modes/series-id.js'
import type { Codec } from '../types/field-type.js'
import type { FieldCatalog } from './field-catalog.js'
import type { FieldDescription, FieldValues } from './stored-field.js'

interface MetaField {
  /** The type that it behaves as. */
  readonly as: 'keyword' | 'long' | 'binary'
  /** How its codec differs from that type's. */
  readonly codec?: Partial<Codec>
  /** The flavors in which it can be aggregated and sorted on, where that is not both. */
  readonly readableIn?: readonly string[]
  values(catalog: FieldCatalog): FieldValues
}

const placed = (catalog: FieldCatalog, log: Log): FieldValues => ({ log, placement: catalog.place(log) })

function recordTerms(catalog: FieldCatalog, termOf: (record: number) => string | undefined): FieldValues {
  const { entryOfRecord } = catalog.layout()
  const log = new ValueLog<string>()
  for (let record = 0; record < catalog.snapshot.recordCount; record++) {
    const term = termOf(record)
    if (term !== undefined) log.add(entryOfRecord[record], term)
  }
  return placed(catalog, log)
}

function recordNumbers(catalog: FieldCatalog, numberOf: (record: number) => number | bigint): FieldValues {
  const { entryOfRecord } = catalog.layout()
  const log = new NumberLog()
  for (let record = 0; record < catalog.snapshot.recordCount; record++)
    log.addExact(entryOfRecord[record], numberOf(record))
  return placed(catalog, log)
}

const INTERNAL: MetaField = { as: 'keyword', readableIn: [], values: (catalog) => catalog.constant(undefined) }

const FIELDS: Readonly<Record<string, MetaField>> = {
  _id: {
    as: 'keyword',
    readableIn: ['opensearch'],
    values: (catalog) => recordTerms(catalog, (record) => catalog.snapshot.contents.ledger.idOf(record)),
  },
  _index: { as: 'keyword', values: (catalog) => catalog.constant(catalog.indexName) },
  _routing: {
    as: 'keyword',
    readableIn: [],
    values: (catalog) => recordTerms(catalog, (record) => catalog.snapshot.contents.ledger.routingOf(record)),
  },
  _ignored: {
    as: 'keyword',
    readableIn: ['elasticsearch'],
    values: (catalog) => placed(catalog, catalog.snapshot.contents.ignored),
  },
  _seq_no: {
    as: 'long',
    values: (catalog) => recordNumbers(catalog, (record) => catalog.snapshot.contents.ledger.seqNoOf(record)),
  },
  _version: {
    as: 'long',
    readableIn: ['elasticsearch'],
    values: (catalog) => recordNumbers(catalog, (record) => catalog.snapshot.contents.ledger.versionOf(record)),
  },
  _source: INTERNAL,
  _field_names: INTERNAL,
  _nested_path: INTERNAL,
  _doc_count: { as: 'long', readableIn: [], values: (catalog) => placed(catalog, catalog.snapshot.contents.weights) },
}

const SERIES_FORMAT: ValueFormat = {
  ...BINARY_FORMAT,
  term: (digits) => Buffer.from(digits, 'hex').toString('base64url'),
  parseTerm: (text) => Buffer.from(String(text), 'base64url').toString('hex'),
}

const fromId =
  (read: (id: string) => string): MetaField['values'] =>
  (catalog) =>
    recordTerms(catalog, (record) => read(catalog.snapshot.contents.ledger.idOf(record)))

const TIME_SERIES_FIELDS: Readonly<Record<string, MetaField>> = {
  _tsid: { as: 'binary', codec: { format: () => SERIES_FORMAT }, values: fromId(seriesOf) },
  _ts_routing_hash: { as: 'binary', codec: { format: () => SERIES_FORMAT }, values: fromId(routingOf) },
}

export function describeMetaField(name: string, catalog: FieldCatalog): FieldDescription | undefined {
  const { context } = catalog.mapping
  const isTimeSeries = indexMode(context.settings) === 'time_series'
  const meta = getMember(FIELDS, name) ?? (isTimeSeries ? getMember(TIME_SERIES_FIELDS, name) : undefined)
  if (!meta) return undefined
  const { flavor } = context
  const readable = meta.readableIn?.includes(flavor) ?? true
  const { codec: usual } = parseField(name, { type: meta.as, doc_values: readable }, context)
  const refuseFetch = (): never => {
    throw illegalArgument(`Cannot fetch values for internal field [${name}].`)
  }
  const codec =
    meta === INTERNAL && flavor === 'elasticsearch' ? { ...usual, fetcher: refuseFetch } : { ...usual, ...meta.codec }
  const values = (): FieldValues => meta.values(catalog)
  return {
    name,
    type: name,
    params: {},
    codec,
    nestedPath: '',
    sourcePaths: name === '_doc_count' && flavor === 'elasticsearch' ? [name] : [],
    fielddata: false,
    values,
  }
}
