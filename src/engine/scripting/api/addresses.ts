import type { ClassDefinition } from '../../../painless/library/definition.js'
import { spend } from '../../../painless/runtime/budget.js'
import { illegalArgument } from '../../../painless/runtime/exceptions.js'
import { JavaObject, type Value } from '../../../painless/runtime/object.js'
import { IPV4_PREFIX, parseCidr, parseIp, printIp } from '../../formats/ip.js'

export class IpAddress extends JavaObject {
  readonly className = 'IPAddress'

  constructor(readonly hex: string) {
    super()
  }

  override equals(other: Value): boolean {
    return other instanceof IpAddress && other.hex === this.hex
  }

  override toString(): string {
    return printIp(this.hex)
  }
}

class Cidr extends JavaObject {
  readonly className = 'CIDR'
  readonly block: { from: string; to: string }

  constructor(text: string) {
    super()
    this.block = parseCidr(text) ?? { from: requireIp(text), to: requireIp(text) }
  }
}

export function requireIp(text: string): string {
  spend(50 + text.length)
  const hex = parseIp(text)
  if (hex === undefined) throw illegalArgument(`'${text}' is not an IP string literal.`)
  return hex
}

/** Elasticsearch alone has these. */
export const addressClasses = (): ClassDefinition[] => [
  {
    name: 'org.elasticsearch.script.field.IPAddress',
    members: {
      'new(String)': (text: string) => new IpAddress(requireIp(text)),
      'boolean isV4()': (self: IpAddress) => self.hex.startsWith(IPV4_PREFIX),
      'boolean isV6()': (self: IpAddress) => !self.hex.startsWith(IPV4_PREFIX),
    },
  },
  {
    name: 'org.elasticsearch.painless.api.CIDR',
    members: {
      'new(String)': (text: string) => new Cidr(text),
      'boolean contains(String?)': ({ block }: Cidr, text: string | null) =>
        Boolean(text) && requireIp(text ?? '') >= block.from && requireIp(text ?? '') <= block.to,
    },
  },
]
