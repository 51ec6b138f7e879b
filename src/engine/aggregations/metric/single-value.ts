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
    return this.present ? valueMembers('value', this.value, this.format) : { value: null }
  }
}

/** A number under `name`, and its text beside it where the format gives one. */
export function valueMembers(name: string, value: number, format: ValueFormat): JsonObject {
  if (format.kind === 'raw') return { [name]: wireDouble(value) }
  return { [name]: wireDouble(value), [`${name}_as_string`]: formatText(format.double(value)) }
}

/** What a format gave, as the text that Java makes of it. */
export function formatText(formatted: number | string | boolean): string {
  return typeof formatted === 'number' ? doubleText(formatted) : String(formatted)
}
