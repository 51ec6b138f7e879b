import type { ExponentialHistogram } from './exponential-buckets.js'

import type { Geometry } from '../geo/geometry.js'
import type { Unfollowed } from '../geo/read-geometry.js'

/** The values of document `doc` lie at the positions from `starts[doc]` up to, but without, `starts[doc + 1]`. */
interface Layout {
  /** One entry a document, and one more. */
  readonly starts: Int32Array
  /** Every document has exactly one value, so a document's number is also its value's position. */
  readonly dense: boolean
}

/** Numbers, dates (epoch milliseconds) and booleans (0 or 1): ascending within a document, with repeats kept. */
export interface NumberColumn extends Layout {
  readonly kind: 'numbers'
  readonly values: Float64Array
  /** The same values whole, present only where some integer lies beyond 2^53. */
  readonly exact?: BigInt64Array | BigUint64Array
  /** For `date_nanos` alone: epoch nanoseconds, while `values` holds them rounded down to milliseconds. */
  readonly nanos?: BigInt64Array
}

/**
 * Keywords and their relatives: ascending within a document, each once. An IP address is its 16 bytes as 32 hex digits,
 * and a binary value its bytes as hex digits, so that they sort as a server sorts them; the field's format prints them.
 */
export interface TermColumn extends Layout {
  readonly kind: 'terms'
  readonly ordinals: Int32Array
  /** The distinct terms, by `compareText`. */
  readonly terms: readonly string[]
}

/** Points as a server reads them back: rounded to its 32-bit grid, and in its order within a document. */
export interface PointColumn extends Layout {
  readonly kind: 'points'
  readonly lats: Float64Array
  readonly lons: Float64Array
}

export interface ShapeColumn extends Layout {
  readonly kind: 'shapes'
  readonly shapes: readonly (Geometry | Unfollowed)[]
}

/** Ranges with both ends included. Integers beyond 2^53 are bigints, and IP addresses 32 hex digits. */
export interface RangeColumn extends Layout {
  readonly kind: 'ranges'
  readonly from: readonly (number | bigint | string)[]
  readonly to: readonly (number | bigint | string)[]
}

/** The bars of a `histogram` field. */
export interface HistogramColumn extends Layout {
  readonly kind: 'histogram'
  readonly values: Float64Array
  readonly counts: Float64Array
  /** For one index: whether a document has a histogram, which may have no bars. */
  readonly isHeldBy?: (doc: number) => boolean
  /** For an `exponential_histogram` field of one index: what a document's bars were made from. */
  readonly exponential?: (doc: number) => ExponentialHistogram | undefined
}

export type Column = NumberColumn | TermColumn | PointColumn | ShapeColumn | RangeColumn | HistogramColumn
