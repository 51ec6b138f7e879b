import { illegalArgument, unsupported } from '../../../errors.js'
import { IPV4_PREFIX, ipBlock, printIp } from '../../../formats/ip.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import type { Aggregation, Collector, Kind, Node, Scope } from '../../aggregation.js'
import { isAggregation } from '../../find-node.js'
import type { Occurrences } from '../../groups.js'
import type { Bucket } from '../../results.js'
import { mergingSlots } from '../../senders.js'
import { Tally } from '../../tally.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'

interface IpPrefixRequest {
  readonly source: ValueSourceRequest
  readonly prefixLength: number
  readonly isIpv6: boolean
  readonly appendPrefixLength: boolean
  readonly keyed: boolean
  readonly minDocCount: number
}

export const IP_PREFIX: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'ip_prefix', 'declared', (options): Aggregation => {
      const request: IpPrefixRequest = {
        source: readValueSource(options, { script: false, format: false }),
        prefixLength: options.get('prefix_length', (length) => intFrom(length, 0, 128)) ?? -1,
        isIpv6: options.boolean('is_ipv6') ?? false,
        appendPrefixLength: options.boolean('append_prefix_length') ?? false,
        keyed: options.boolean('keyed') ?? false,
        minDocCount: options.get('min_doc_count', (count) => intFrom(count, 1, 2 ** 31 - 1)) ?? 1,
      }
      return { shape: 'multi', bind: (scope) => bindIpPrefix(request, scope) }
    }),
}

/** Only the lower end is checked while parsing. */
function intFrom(input: Input, min: number, max: number): number {
  if (input.int() >= min) return input.int()
  throw illegalArgument(
    `[${input.path.at(-1)}] must be in range [${min}, ${max}] while value is [${input.int()}]`,
    input.path,
  )
}

/** The server skips a document's address only if the one just before it lies in the same subnet. */
function splitAtChanges(occurrences: Occurrences, codes: Int32Array): Occurrences {
  const { positions, docs, entries = docs } = occurrences
  let run = 0
  const continues = (i: number): boolean =>
    entries[i] === entries[i - 1] && codes[positions[i]] === codes[positions[i - 1]]
  return { ...occurrences, entries: positions.map((_, i) => (i > 0 && !continues(i) ? ++run : run)) }
}

/** A server runs the pipelines inside, and then keeps the buckets' results as they were before. */
function refusePipelines(nodes: readonly Node[], areChildren: boolean): void {
  for (const node of nodes) {
    if (isAggregation(node)) refusePipelines(node.children, false)
    else if (!areChildren || !['bucket_selector', 'bucket_sort'].includes(node.kind))
      throw unsupported(`[${node.kind}] below [ip_prefix], where a server loses its result`, node.path)
  }
}

function bindIpPrefix(request: IpPrefixRequest, scope: Scope): Collector {
  const { prefixLength, isIpv6, keyed } = request
  const source = bindValueSource(request.source, scope, { accepts: ['ip'], otherwise: 'ip' })
  const longest = isIpv6 ? 128 : 32
  if (prefixLength < 0 || prefixLength > longest) {
    throw illegalArgument(
      `[prefix_length] must be in range [0, ${longest}] while value is [${prefixLength}]`,
      scope.node.path,
    )
  }
  // Without `is_ipv6`, the last four bytes of any address are taken for an IPv4 one.
  const subnetOf = (address: string): string =>
    isIpv6 ? ipBlock(address, prefixLength).from : ipBlock(IPV4_PREFIX + address.slice(24), 96 + prefixLength).from
  const details = {
    ...(!isIpv6 && { netmask: printIp(subnetOf('f'.repeat(32))) }),
    is_ipv6: isIpv6,
    prefix_length: prefixLength,
  }
  const children = scope.bindChildren()
  refusePipelines(scope.node.children, true)
  return (groups) => {
    const column = source.terms(groups)
    const subnetOfTerm = column.terms.map(subnetOf)
    const subnets = [...new Set(subnetOfTerm)].sort()
    const codeOfSubnet = new Map(subnets.map((subnet, code) => [subnet, code]))
    const codes = column.ordinals.map((ordinal) => codeOfSubnet.get(subnetOfTerm[ordinal]) ?? -1)
    const tally = new Tally(groups, splitAtChanges(groups.occurrences(column), codes), codes, subnets.length)
    const resultsOf = tally.collect(children.collect)
    const inOrder = mergingSlots(scope, (collector) => tally.collect(collector))
    return (group) => {
      const slots = tally.slotsOf(group).filter((slot) => tally.counts[slot] >= request.minDocCount)
      scope.reserveBuckets(slots.length)
      const ownResultsOf = inOrder(tally.slotsOf(group), resultsOf)
      const buckets = slots.map((slot): Bucket => {
        const address = printIp(subnets[tally.codeOf(slot)])
        const key = request.appendPrefixLength ? `${address}/${prefixLength}` : address
        const members = keyed ? details : { key, ...details }
        return { key, label: address, keyedAs: key, docCount: tally.counts[slot], members, results: ownResultsOf(slot) }
      })
      return { shape: 'multi', type: 'ip_prefix', keyed, buckets }
    }
  }
}
