/** An address is held as the 32 hex digits of its 16 bytes. An IPv4 address is mapped into IPv6, after this prefix. */
export const IPV4_PREFIX = '00000000000000000000ffff'

const OCTET = '(0|[1-9]\\d{0,2})'
const IPV4 = new RegExp(`^${OCTET}\\.${OCTET}\\.${OCTET}\\.${OCTET}$`)

function parseIpv4(text: string): string | undefined {
  const octets = IPV4.exec(text)?.slice(1).map(Number)
  if (!octets || octets.some((octet) => octet > 255)) return undefined
  return (((octets[0] * 256 + octets[1]) * 256 + octets[2]) * 256 + octets[3]).toString(16).padStart(8, '0')
}

function parseGroups(text: string): string | undefined {
  const groups = text === '' ? [] : text.split(':')
  if (!groups.every((group) => /^0*[0-9a-f]{1,4}$/.test(group))) return undefined
  return groups.map((group) => group.padStart(4, '0').slice(-4)).join('')
}

function parseIpv6(text: string): string | undefined {
  let address = text.replace(/%[^]+$/, '').toLowerCase()
  if (address.includes('.')) {
    const split = address.lastIndexOf(':') + 1
    const tail = parseIpv4(address.slice(split))
    if (tail === undefined) return undefined
    address = `${address.slice(0, split)}${tail.slice(0, 4)}:${tail.slice(4)}`
  }
  const halves = address.split('::').map(parseGroups)
  const [head, tail] = halves
  if (halves.length === 1) return head?.length === 32 ? head : undefined
  if (halves.length > 2 || head === undefined || tail === undefined || head.length + tail.length >= 32) return undefined
  return head + tail.padStart(32 - head.length, '0')
}

/** 32 hex digits, or undefined for a text that is no address. */
export function parseIp(text: string): string | undefined {
  if (text.includes(':')) return text.length > 200 ? undefined : parseIpv6(text)
  const digits = parseIpv4(text)
  return digits && IPV4_PREFIX + digits
}

export function printIp(hex: string): string {
  if (hex.startsWith(IPV4_PREFIX)) return [24, 26, 28, 30].map((at) => parseInt(hex.slice(at, at + 2), 16)).join('.')
  const text = Array.from({ length: 8 }, (_, group) =>
    parseInt(hex.slice(group * 4, group * 4 + 4), 16).toString(16),
  ).join(':')
  const runs: string[] = text.match(/\b0(:0)+\b/g) ?? []
  if (runs.length === 0) return text
  const longest = runs.reduce((best, run) => (run.length > best.length ? run : best))
  return text.replace(new RegExp(`(^|:)${longest}(:|$)`), '::')
}

export function ipOfNumber(value: bigint): string {
  return value.toString(16).padStart(32, '0')
}

/** The first and last addresses that share so many of an address's 128 bits. */
export function ipBlock(hex: string, prefixBits: number): { from: string; to: string } {
  const rest = (1n << BigInt(128 - prefixBits)) - 1n
  const address = BigInt(`0x${hex}`)
  return { from: ipOfNumber(address & ~rest), to: ipOfNumber(address | rest) }
}

/** The first and last addresses of a block such as `10.0.0.0/8`, or undefined for a text that is no block. */
export function parseCidr(text: string): { from: string; to: string } | undefined {
  const [, address = '', bits] = /^([^/]*)\/\+?(\d+)$/.exec(text) ?? []
  const hex = parseIp(address)
  if (hex === undefined) return undefined
  const isIpv4 = hex.startsWith(IPV4_PREFIX)
  if (isIpv4 && address.includes(':')) return undefined
  const prefixBits = Number(bits) + (isIpv4 ? 96 : 0)
  return prefixBits > 128 ? undefined : ipBlock(hex, prefixBits)
}
