import type { Json } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { BINARY_FORMAT, BOOLEAN_FORMAT, IP_FORMAT } from '../../formats/formats.js'
import { parseIp, printIp } from '../../formats/ip.js'
import { numberColumn } from '../column-builders.js'
import { NumberLog } from '../logs.js'
import { columnParams, commonParams, dimensionParams, flag, leniency, only } from '../mapping/params.js'
import { readBoolean, scriptParams, text, valueText } from '../mapping/params.js'
import { fixedFetcher, fixedFormat, forgivesScalars, hasDocValues, type Codec, type FieldType } from './field-type.js'
import { termCodec, termText, type TermCodec } from './keywords.js'

function readTruth(value: Json): boolean {
  if (typeof value === 'boolean') return value
  if (value === 'true' || value === 'false' || value === '') return value === 'true'
  throw illegalArgument(`Failed to parse value [${valueText(value)}] as only [true] or [false] are allowed.`)
}

export const BOOLEAN: FieldType = {
  params: (flavor) => ({
    ...columnParams(flavor),
    ...scriptParams(flavor),
    ...dimensionParams(flavor),
    ...only('elasticsearch', flavor, { ignore_malformed: leniency() }),
    null_value: { read: readBoolean, nullable: true },
  }),
  codec: (spec): Codec<NumberLog> => ({
    family: 'boolean',
    integral: true,
    docValues: hasDocValues(spec),
    nullValue: spec.given.null_value,
    forgives: spec.flavor === 'elasticsearch' ? forgivesScalars(spec) : undefined,
    createLog: () => new NumberLog(),
    write: (value, log, entry) => void log.add(entry, readTruth(value) ? 1 : 0),
    column: numberColumn,
    format: fixedFormat(spec, BOOLEAN_FORMAT),
    fetcher: fixedFetcher(spec, readTruth),
  }),
}

/** An address as 32 hex digits. */
export function readIp(value: Json): string {
  const address = parseIp(termText(value))
  if (address === undefined) throw illegalArgument(`'${termText(value)}' is not an IP string literal.`)
  return address
}

export const IP: FieldType = {
  params: (flavor) => ({
    ...columnParams(flavor),
    ...scriptParams(flavor),
    ...dimensionParams(flavor),
    ignore_malformed: flavor === 'opensearch' ? leniency() : flag(false, { updatable: true }),
    null_value: text(undefined, { nullable: true }),
  }),
  codec(spec): TermCodec {
    if (spec.given.null_value !== undefined) readIp(spec.given.null_value)
    return {
      ...termCodec(spec),
      family: 'ip',
      forgives: forgivesScalars(spec),
      write: (value, log, entry) => void log.add(entry, readIp(value)),
      format: fixedFormat(spec, IP_FORMAT),
      fetcher: fixedFetcher(spec, (value) => printIp(readIp(value))),
    }
  },
}

function readBytes(value: Json): string {
  const encoded = typeof value === 'string' ? value.replace(/\s/g, '') : undefined
  if (encoded !== undefined && encoded.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(encoded)) {
    return Buffer.from(encoded, 'base64').toString('hex')
  }
  throw illegalArgument('A binary value must be a string in Base64')
}

export const BINARY: FieldType = {
  params: (flavor) => ({ ...commonParams(flavor), doc_values: flag(false, { echo: 'given' }), store: flag(false) }),
  codec(spec): TermCodec {
    const docValues = spec.given.doc_values === true
    const kept = docValues || spec.given.store === true
    return {
      ...termCodec(spec),
      family: 'binary',
      docValues,
      write: (value, log, entry) => void (kept && log.add(entry, readBytes(value))),
      format: () => BINARY_FORMAT,
    }
  },
}
