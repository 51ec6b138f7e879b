import { illegalArgument } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { parseDuration } from '../../engine/time/duration.js'
import type { Flavor } from '../../flavor.js'

/** The parameters of a URL. Each getter gives undefined for an absent one. */
export class Params {
  constructor(
    private readonly values: ReadonlyMap<string, string>,
    readonly flavor: Flavor,
  ) {}

  get isEmpty(): boolean {
    return this.values.size === 0
  }

  static parse(query: string, flavor: Flavor): Params {
    const values = new Map<string, string>()
    for (const pair of query.split('&')) {
      if (pair === '') continue
      const [name, ...value] = pair.replaceAll('+', ' ').split('=')
      values.set(percentDecode(name), percentDecode(value.join('=')))
    }
    return new Params(values, flavor)
  }

  /** These parameters, with some added or replaced. */
  with(values: Iterable<readonly [string, string]>): Params {
    return new Params(new Map([...this.values, ...values]), this.flavor)
  }

  get names(): string[] {
    return [...this.values.keys()]
  }

  has(name: string): boolean {
    return this.values.has(name)
  }

  string(name: string): string | undefined {
    return this.values.get(name)
  }

  list(name: string): string[] | undefined {
    return this.string(name)?.split(',').filter(Boolean)
  }

  /** A name with no value is true. */
  boolean(name: string): boolean | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : text === '' || new Input(text, this.flavor, [name]).boolean()
  }

  int(name: string): number | undefined {
    return this.number(name, 'int', (text) => /^[+-]?\d+$/.test(text) && (Number(text) | 0) === Number(text))
  }

  long(name: string): number | undefined {
    return this.number(name, 'long', (text) => /^[+-]?\d{1,19}$/.test(text))
  }

  exactLong(name: string): number | bigint | undefined {
    return this.long(name) === undefined ? undefined : new Input(this.string(name) ?? null, this.flavor, [name]).long()
  }

  float(name: string): number | undefined {
    return this.number(name, 'float', (text) => text !== '' && !Number.isNaN(Number(text)))
  }

  /** A time such as `30s`, in milliseconds. */
  duration(name: string): number | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : parseDuration(text, name)
  }

  choice<const Word extends string>(name: string, choices: readonly Word[]): Word | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : new Input(text, this.flavor, [name]).choice(choices)
  }

  private number(name: string, type: string, fits: (text: string) => boolean): number | undefined {
    const text = this.string(name)
    if (text === undefined) return undefined
    if (!fits(text)) throw illegalArgument(`Failed to parse ${type} parameter [${name}] with value [${text}]`)
    return Number(text)
  }
}

/** Bytes that are not UTF-8 become U+FFFD, as on a server, where `decodeURIComponent` would throw. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text
  if (/%(?![\da-f]{2})/i.test(text)) throw illegalArgument(`invalid escape sequence in: ${text}`)
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
}
