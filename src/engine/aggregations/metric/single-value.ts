import { doubleText } from '../../../java/number-text.js'
import { wireDouble, type JsonObject } from '../../../json/json.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { MetricResult } from '../results.js'

/** A result of one number. It prints as null unless it is `present`; paths and orders see the number all the same. */
export class SingleValue implements MetricResult {
  readonly shape = 'metric'

  constructor(
    readonly type: string,
    readonly value: number,
    protected readonly format: ValueFormat,
    private readonly present: boolean = Number.isFinite(value),
  ) {}

  render(): JsonObject {
    if (!this.present) return { value: null }
    const value = wireDouble(this.value)
    if (this.format.kind === 'raw') return { value }
    return { value, value_as_string: formatText(this.format.double(this.value)) }
  }
}

/** What a format gave, as the text that Java makes of it. */
export function formatText(formatted: number | string | boolean): string {
  return typeof formatted === 'number' ? doubleText(formatted) : String(formatted)
}
