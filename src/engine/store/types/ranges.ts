import { shortestFloat } from '../../../java/number-text.js'
import { isJsonObject, narrowLong, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { IP_FORMAT, RAW_FORMAT } from '../../formats/formats.js'
import { ipOfNumber, parseCidr, printIp } from '../../formats/ip.js'
import { ValueLog } from '../logs.js'
import { columnParams, leniency, only } from '../mapping/params.js'
import { sortPlacement } from '../placement.js'
import { dateFormatParams, fieldDates } from './dates.js'
import { coerces, fixedFormat, hasDocValues, ignoresMalformed } from './field-type.js'
import type { Codec, FieldSpec, FieldType } from './field-type.js'
import { termText } from './keywords.js'
import { INTEGER_BOUNDS, narrowNumber, readDoubleValue, readIntegerValue } from './number-values.js'
import { readIp } from './scalars.js'

type Bound = number | bigint | string

interface Range {
  readonly from: Bound
  readonly to: Bound
}

/** The values that a range type spans. */
interface Domain extends Range {
  read(value: Json, roundUp: boolean): Bound
  /** The nearest value above or below. */
  step(bound: Bound, direction: 1 | -1): Bound
  format: Codec['format']
  printer(format: string | undefined): (bound: Bound) => Json
}

const stepWhole = (bound: Bound, direction: number): Bound => narrowLong(BigInt(bound) + BigInt(direction))

function stepFloating(value: number, direction: number, single: boolean): number {
  if (value === direction * Infinity) return value
  const floats = single ? Float32Array.of(value) : Float64Array.of(value)
  if (value === 0) floats[0] = direction * 0
  const change = value === 0 || Math.sign(value) === direction ? 1 : -1
  if (single) new Int32Array(floats.buffer)[0] += change
  else new BigInt64Array(floats.buffer)[0] += BigInt(change)
  return floats[0]
}

function wholeDomain(spec: FieldSpec, type: 'integer' | 'long'): Domain {
  const [from, to] = INTEGER_BOUNDS[type].map(narrowLong)
  const read = (value: Json): Bound => readIntegerValue(value, type, coerces(spec))
  return { from, to, read, step: stepWhole, format: fixedFormat(spec, RAW_FORMAT), printer: () => (bound) => bound }
}

function floatingDomain(spec: FieldSpec, type: 'float' | 'double'): Domain {
  return {
    from: -Infinity,
    to: Infinity,
    read: (value) => narrowNumber(type, readDoubleValue(value, coerces(spec))),
    step: (bound, direction) => stepFloating(Number(bound), direction, type === 'float'),
    format: fixedFormat(spec, RAW_FORMAT),
    printer: () => (bound) => (type === 'float' ? shortestFloat(Number(bound)) : bound),
  }
}

function dateDomain(spec: FieldSpec): Domain {
  const { format } = fieldDates(spec)
  const own = format({})
  return {
    ...wholeDomain(spec, 'long'),
    read(value, roundUp) {
      if (termText(value).startsWith('now')) throw illegalArgument('now is not used at indexing time')
      return own.parseLong(termText(value), { now: 0, roundUp })
    },
    format,
    printer(pattern) {
      const printed = format({ pattern })
      return (bound) => printed.long(Number(bound))
    },
  }
}

function ipDomain(spec: FieldSpec): Domain {
  const [from, to] = ['0'.repeat(32), 'f'.repeat(32)]
  return {
    from,
    to,
    read: readIp,
    step(bound, direction) {
      if (bound === (direction > 0 ? to : from)) throw illegalArgument(`No address lies beyond [${printIp(bound)}]`)
      return ipOfNumber(BigInt(`0x${bound}`) + BigInt(direction))
    },
    format: fixedFormat(spec, IP_FORMAT),
    printer: () => (bound) => printIp(String(bound)),
  }
}

function domainOf(spec: FieldSpec): Domain {
  const type = spec.type.slice(0, -'_range'.length)
  if (type === 'integer' || type === 'long') return wholeDomain(spec, type)
  if (type === 'float' || type === 'double') return floatingDomain(spec, type)
  return type === 'date' ? dateDomain(spec) : ipDomain(spec)
}

function readRange(value: Json, domain: Domain, spec: FieldSpec): Range {
  const block = spec.type === 'ip_range' && typeof value === 'string' ? parseCidr(value) : undefined
  if (block) return block
  if (!isJsonObject(value)) throw illegalArgument(`error parsing field [${spec.name}], expected an object`)
  let { from, to } = domain
  if (spec.flavor === 'opensearch' && (('gt' in value && 'gte' in value) || ('lt' in value && 'lte' in value))) {
    throw illegalArgument(`error parsing field [${spec.name}], which has two bounds on one side`)
  }
  const rounds = spec.flavor === 'elasticsearch'
  for (const [key, bound] of Object.entries(value)) {
    if (!['gt', 'gte', 'lt', 'lte'].includes(key)) {
      throw illegalArgument(`error parsing field [${spec.name}], with unknown parameter [${key}]`)
    }
    if (bound === null || bound === undefined) continue
    const read = domain.read(bound, rounds && (key === 'gt' || key === 'lte'))
    if (key.startsWith('g')) from = key === 'gt' ? domain.step(read, 1) : read
    else to = key === 'lt' ? domain.step(read, -1) : read
  }
  if (!(from <= to) && spec.given.index !== false) {
    throw illegalArgument(`min value (${from}) is greater than max value (${to})`)
  }
  return { from, to }
}

const compareBounds = (left: Bound, right: Bound): number => (left < right ? -1 : left > right ? 1 : 0)

function rangeCodec(spec: FieldSpec): Codec<ValueLog<Range>> {
  if (spec.type !== 'date_range' && spec.given.format !== undefined) {
    throw illegalArgument(
      `field [${spec.name}] of type [range] should not define a dateTimeFormatter unless it is a date_range type`,
    )
  }
  const domain = domainOf(spec)
  return {
    family: 'range',
    integral: ['integer_range', 'long_range', 'date_range'].includes(spec.type),
    docValues: hasDocValues(spec),
    forgives: spec.flavor === 'opensearch' && ignoresMalformed(spec) ? () => true : undefined,
    takesObjects: true,
    createLog: () => new ValueLog(),
    write: (value, log, entry) => log.add(entry, readRange(value, domain, spec)),
    column({ values }, placement) {
      const { starts, dense, positions } = sortPlacement(
        placement,
        (left, right) =>
          compareBounds(values[left].from, values[right].from) || compareBounds(values[left].to, values[right].to),
      )
      const ranges = Array.from(positions, (position) => values[position])
      return { kind: 'ranges', starts, dense, from: ranges.map(({ from }) => from), to: ranges.map(({ to }) => to) }
    },
    format: domain.format,
    fetcher(format) {
      const print = domain.printer(format)
      return (value) => {
        if (!isJsonObject(value)) return typeof value === 'string' ? printBlock(value) : undefined
        readRange(value, domain, spec)
        const printed: JsonObject = {}
        for (const [key, bound] of Object.entries(value)) {
          if (bound !== undefined) printed[key] = bound === null ? null : print(domain.read(bound, false))
        }
        return printed
      }
    },
  }
}

function printBlock(block: string): string {
  const [address, prefix] = block.split('/')
  return `${printIp(readIp(address))}/${prefix}`
}

export const RANGE: FieldType = {
  params: (flavor) => ({
    ...columnParams(flavor),
    ...dateFormatParams(flavor),
    ...only('opensearch', flavor, { ignore_malformed: leniency() }),
    coerce: leniency(),
  }),
  codec: rangeCodec,
}
