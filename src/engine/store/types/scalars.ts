import type { Json } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { BINARY_FORMAT, BOOLEAN_FORMAT, IP_FORMAT } from '../../formats/formats.js'
import { parseIp, printIp } from '../../formats/ip.js'
import { numberColumn } from '../column-builders.js'
import { NumberLog } from '../logs.js'
import { columnParams, commonParams, dimensionParams, flag, leniency, only } from '../mapping/params.js'
import { readBoolean, scriptParams, text, valueText } from '../mapping/params.js'
import {
  fixedFetcher,
  fixedFormat,
  forgivesScalars,
  hasDocValues,
  ignoresMalformed,
  readableNullValue,
  requireScalar,
  type Codec,
  type FieldType,
} from './field-type.js'
import { termCodec, termText, type TermCodec } from './keywords.js'

const isTruth = (value: Json): boolean =>
  typeof value === 'boolean' || value === 'true' || value === 'false' || value === ''

function readTruth(value: Json): boolean {
  if (isTruth(value)) return value === true || value === 'true'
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
    write(value, log, entry) {
      // OpenSearch heeds the index setting here, but does not list the field as ignored.
      if (isTruth(value) || spec.flavor === 'elasticsearch' || !ignoresMalformed(spec))
        log.add(entry, readTruth(value) ? 1 : 0)
    },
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
    return {
      ...termCodec(spec),
      family: 'ip',
      nullValue: readableNullValue(spec, readIp),
      forgives: forgivesScalars(spec),
      write: (value, log, entry) => log.add(entry, readIp(value)),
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

const unpadded = (hex: string): string => BINARY_FORMAT.term(hex).replaceAll('=', '')

export const BINARY: FieldType = {
  params: (flavor) => ({ ...commonParams(flavor), doc_values: flag(false, { echo: 'given' }), store: flag(false) }),
  codec(spec): TermCodec {
    const docValues = spec.given.doc_values === true
    const kept = docValues || spec.given.store === true
    return {
      ...termCodec(spec),
      family: 'binary',
      docValues,
      write(value, log, entry) {
        if (kept) log.add(entry, readBytes(value))
        else requireScalar(value)
      },
      format: () => (spec.flavor === 'elasticsearch' ? BINARY_FORMAT : { ...BINARY_FORMAT, term: unpadded }),
      fetcher: fixedFetcher(spec, requireScalar),
    }
  },
}
