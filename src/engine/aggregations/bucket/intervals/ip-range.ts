import { isJsonScalar, scalarText } from '../../../../json/json.js'
import { contentError, illegalArgument } from '../../../errors.js'
import { IP_FORMAT } from '../../../formats/formats.js'
import { ipOfNumber, parseCidr, printIp } from '../../../formats/ip.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { collectRanges, compareSpans, requireRanges, tallySpans, type ListedBucket } from './range-buckets.js'

/** The ends are addresses as 32 hex digits. */
interface IpRange {
  readonly key?: string
  readonly from?: string
  readonly to?: string
}

export const IP_RANGE: Kind = {
  parse: (input) =>
    readOptions(input, 'ip_range', 'declared', (options): Aggregation => {
      const source = readValueSource(options, { script: false, format: false })
      const ranges = options.get('ranges', (list) => list.oneOrMany().map(readRange)) ?? []
      const keyed = options.boolean('keyed') ?? false
      return {
        shape: 'multi',
        hasOneBucket: () => ranges.length === 1,
        bind: (scope) => bindIpRange(source, ranges, keyed, scope),
      }
    }),
}

function readRange(input: Input): IpRange {
  const readText = ({ value, path }: Input): string => {
    if (isJsonScalar(value)) return scalarText(value)
    throw contentError(`[${path.at(-1)}] must be a string`, path)
  }
  const { key, from, to, mask } = readOptions(input, 'ip_range', 'custom', (options) => ({
    key: options.get('key', readText),
    mask: options.get('mask', readText),
    from: options.get('from', (end) => (end.value === null ? undefined : readText(end))),
    to: options.get('to', (end) => (end.value === null ? undefined : readText(end))),
  }))
  const parse = (end: string | undefined): string | undefined => (end === undefined ? end : IP_FORMAT.parseTerm(end))
  if (mask === undefined) return { key, from: parse(from), to: parse(to) }
  const block = parseCidr(mask)
  if (!block) {
    const [address, length] = mask.split('/')
    if (length === undefined) throw illegalArgument(`Expected [ip/prefix] but was [${mask}]`, input.path)
    parse(address)
    const rule = 'Must be 0-32 for IPv4 ranges, 0-128 for IPv6 ranges'
    throw illegalArgument(`Illegal prefix length [${length}] in [${mask}]. ${rule}`, input.path)
  }
  return {
    key: key ?? mask,
    from: /^0+$/.test(block.from) ? undefined : block.from,
    to: /^f+$/.test(block.to) ? undefined : ipOfNumber(BigInt(`0x${block.to}`) + 1n),
  }
}

function describe(range: IpRange): ListedBucket {
  const [from, to] = [range.from, range.to].map((end) => end && printIp(end))
  return { key: range.key ?? `${from ?? '*'}-${to ?? '*'}`, members: { ...(from && { from }), ...(to && { to }) } }
}

function bindIpRange(
  request: ValueSourceRequest,
  requested: readonly IpRange[],
  keyed: boolean,
  scope: Scope,
): Collector {
  const source = bindValueSource(request, scope, { accepts: ['ip'], otherwise: 'ip' })
  requireRanges(requested, scope)
  // An address is measured by how many of the ranges' ends it has reached.
  const ends = requested.flatMap(({ from, to }) => [from ?? [], to ?? []].flat()).sort()
  const rank = (address: string): number => ends.findLastIndex((end) => end <= address)
  const ranges = requested
    .map((range) => ({
      from: range.from ? rank(range.from) : -Infinity,
      to: range.to ? rank(range.to) : Infinity,
      bucket: describe(range),
    }))
    .sort(compareSpans)
  return collectRanges(
    {
      type: 'ip_range',
      keyed,
      mapped: source.mapped,
      buckets: ranges.map(({ bucket }) => bucket),
      tally(groups) {
        const column = source.terms(groups)
        const ranks = column.terms.map(rank)
        const values = Float64Array.from(column.ordinals, (ordinal) => ranks[ordinal])
        return tallySpans(groups, groups.occurrences(column), values, ranges)
      },
    },
    scope.bindChildren(),
    scope,
  )
}
