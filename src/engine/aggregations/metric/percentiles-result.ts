import { doubleText } from '../../../java/number-text.js'
import { parseDouble } from '../../../java/parse-number.js'
import { wireDouble, type JsonObject } from '../../../json/json.js'
import { numberFormatError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { MetricResult } from '../results.js'
import { formatText } from './single-value.js'
import type { ExponentialSketch } from './sketches/exponential-sketch.js'
import type { HdrHistogram } from './sketches/hdr-histogram.js'
import type { TDigest } from './sketches/t-digest.js'

export const DEFAULT_PERCENTS = [1, 5, 25, 50, 75, 95, 99]

/** What a list of percentiles or ranks shows, and how. */
export interface Listing {
  readonly type: string
  readonly keys: readonly number[]
  readonly keyed: boolean
  readonly format: ValueFormat
}

export interface SketchListing extends Listing {
  readonly ask: 'percentile' | 'rank'
}

/** The result of `percentiles` and `percentile_ranks`. A path may ask it for a key that it does not list. */
export class PercentilesResult implements MetricResult {
  readonly shape = 'metric'
  readonly type: string

  constructor(
    readonly listing: SketchListing,
    readonly sketch: TDigest | HdrHistogram | ExponentialSketch,
  ) {
    this.type = listing.type
  }

  metric(name: string): number {
    return this.sketch[this.listing.ask](keyNamed(name, this.listing.keys))
  }

  render(): JsonObject {
    const { listing, sketch } = this
    if ('awaitsCompression' in sketch && sketch.awaitsCompression) sketch.compress()
    return renderListing(listing, (key) => (sketch.count > 0 ? sketch[listing.ask](key) : null))
  }
}

/** The key that the end of a path names. A path that ends at the aggregation itself, with '', names its only one. */
export function keyNamed(name: string, keys: readonly number[]): number {
  const key = name === '' && keys.length === 1 ? keys[0] : parseDouble(name)
  if (key === undefined) throw numberFormatError(name)
  return key
}

export function renderListing(
  { type, keys, keyed, format }: Listing,
  valueAt: (key: number) => number | null,
): JsonObject {
  const values: JsonObject = {}
  const items = keys.map((key) => {
    const [value, keyText] = [valueAt(key), doubleText(key)]
    const item: JsonObject = keyed ? values : { key: wireDouble(key) }
    const name = keyed ? keyText : 'value'
    item[name] = value === null ? null : wireDouble(value)
    if (value === null || format.kind === 'raw') return item
    // Even in a list, `percentiles_bucket` names the text after its key.
    item[`${type === 'percentiles_bucket' ? keyText : name}_as_string`] = formatText(format.double(value))
    return item
  })
  return { values: keyed ? values : items }
}
