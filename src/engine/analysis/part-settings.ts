import type { Flavor } from '../../flavor.js'
import { illegalArgument, unsupported } from '../errors.js'
import { settingList, settingNumber, settingText, type Settings } from '../store/settings/flat-settings.js'

/** The settings of one analyzer, tokenizer or filter. A server ignores those that the part does not know. */
export class PartSettings {
  constructor(
    readonly name: string,
    readonly flavor: Flavor,
    private readonly own: Settings,
    private readonly index: Settings,
  ) {}

  has(key: string): boolean {
    return this.own.has(key)
  }

  text(key: string): string | undefined {
    return settingText(this.own, key)
  }

  list(key: string): readonly string[] | undefined {
    return settingList(this.own, key)
  }

  /** A list that a server could also read from a file of its own. */
  words(key: string): readonly string[] | undefined {
    if (this.has(`${key}_path`)) throw unsupported(`the setting [${key}_path] of [${this.name}], which names a file`)
    return this.list(key)
  }

  int(key: string, fallback: number): number {
    const text = this.text(key)
    if (text === undefined || /^[+-]?\d+$/.test(text)) return Number(text ?? fallback)
    throw illegalArgument(`Failed to parse int setting [${key}] with value [${text}]`)
  }

  flag(key: string, fallback = false): boolean {
    const text = this.text(key) ?? String(fallback)
    if (text === 'true' || text === 'false') return text === 'true'
    throw illegalArgument(`Failed to parse value [${text}] of [${key}] as only [true] or [false] are allowed.`)
  }

  /** Refuses a spread between a least and a greatest size that is wider than an index setting allows. */
  checkSpread(spread: number, setting: string, fallback: number): void {
    const limit = settingNumber(this.index, setting, fallback)
    if (spread <= limit) return
    throw illegalArgument(
      `The difference between the greatest and the least size in [${this.name}] must be less than or equal to: [${limit}] but was [${spread}]. This limit can be set by changing the [${setting}] index level setting.`,
    )
  }
}

/** Makes each type of part from its settings. */
export type PartTable<Part> = Readonly<Record<string, (settings: PartSettings) => Part>>
