import { doubleText } from '../../../java/number-text.js'
import { parseDouble } from '../../../java/parse-number.js'
import { wireDouble, type JsonObject } from '../../../json/json.js'
import { numberFormatError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { MetricResult } from '../results.js'
import { valueMembers } from './single-value.js'
import type { HdrHistogram } from './sketches/hdr-histogram.js'
import type { TDigest } from './sketches/t-digest.js'

export const DEFAULT_PERCENTS = [1, 5, 25, 50, 75, 95, 99]

/** What a list of percentiles or ranks shows, and how. */
export interface Listing {
  readonly keys: readonly number[]
  readonly keyed: boolean
  readonly format: ValueFormat
}

export interface SketchListing extends Listing {
  readonly type: string
  readonly ask: 'percentile' | 'rank'
}

/** The result of `percentiles` and `percentile_ranks`. A path may ask it for a key that it does not list. */
export class PercentilesResult implements MetricResult {
  readonly shape = 'metric'
  readonly type: string

  constructor(
    readonly listing: SketchListing,
    readonly sketch: TDigest | HdrHistogram,
  ) {
    this.type = listing.type
  }

  metric(name: string): number {
    return this.valueAt(parseKey(name))
  }

  valueAt(key: number): number {
    return this.sketch[this.listing.ask](key)
  }

  render(): JsonObject {
    return renderListing(this.listing, (key) => (this.sketch.count > 0 ? this.valueAt(key) : null))
  }
}

export function parseKey(name: string): number {
  const key = parseDouble(name)
  if (key === undefined) throw numberFormatError(name)
  return key
}

export function renderListing({ keys, keyed, format }: Listing, valueAt: (key: number) => number | null): JsonObject {
  const members = (name: string, key: number): JsonObject => {
    const value = valueAt(key)
    return value === null ? { [name]: null } : valueMembers(name, value, format)
  }
  if (keyed) return { values: Object.assign({}, ...keys.map((key) => members(doubleText(key), key))) }
  return { values: keys.map((key) => ({ key: wireDouble(key), ...members('value', key) })) }
}
