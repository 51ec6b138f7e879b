import type { Json, JsonScalar } from '../../../../json/json.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { DateIntervalRequest } from '../intervals/date-interval.js'

/** One part of a bucket's key as it compares: a number, or a term of a column. */
export type KeyPart = number | bigint | string

/** One entry of a composite's `sources`. */
export interface Source {
  readonly name: string
  readonly descending: boolean
  /** Where the bucket of documents without a value goes, if there is one. */
  readonly missing: 'first' | 'last' | undefined
  /** For a date histogram alone. */
  readonly dated?: DateIntervalRequest
  bind(scope: Scope): BoundSource
}

export interface BoundSource {
  read(groups: Groups): Dimension
  show(part: KeyPart): Json
  /** Reads a part of the `after` key. */
  parse(value: JsonScalar): KeyPart
}

/** A source's values, laid out as a column's are. */
export interface Dimension {
  readonly starts: Int32Array
  readonly dense: boolean
  /** The value at `positions[i]` gives the part `keys[codes[i]]`. The keys ascend. */
  encode(positions: Int32Array): { readonly codes: Int32Array; readonly keys: ArrayLike<KeyPart> }
}
