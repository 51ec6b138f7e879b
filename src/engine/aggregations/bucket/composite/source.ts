import type { Json, JsonScalar } from '../../../../json/json.js'
import type { Column } from '../../../store/columns.js'
import type { Field } from '../../../store/field.js'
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
  /** Whether an `after` term that no document has is taken for one just above the next, as Elasticsearch may do. */
  readonly misplacesAfter?: boolean
  /** For a date histogram alone. */
  readonly dated?: DateIntervalRequest
  bind(scope: Scope): BoundSource
}

/** What each kind of source reads from its own options. */
export type SourceBody = Pick<Source, 'bind' | 'dated'>

export interface BoundSource {
  /** The field, for a `terms` or `date_histogram` source that reads it with no script. */
  readonly field?: Field
  /** The field, where a script works on its values, and a walk through the search index would pass that script by. */
  readonly scripted?: Field
  read(groups: Groups): Dimension
  show(part: KeyPart): Json
  /** Reads a part of the `after` key. */
  parse(value: JsonScalar): KeyPart
}

/** A source's values, laid out as a column's are. */
export interface Dimension {
  readonly starts: Int32Array
  readonly dense: boolean
  /** For a source with bounds: whether a value lies within them. */
  readonly admits?: (position: number) => boolean
  /** Whether a document with values only outside the bounds counts as one with none. */
  readonly outsideIsMissing?: boolean
  /** The value at `positions[i]` gives the part `keys[codes[i]]`. The keys ascend; -1 is for a value outside the bounds. */
  encode(positions: Int32Array): { readonly codes: Int32Array; readonly keys: ArrayLike<KeyPart> }
}

export function dimension({ starts, dense }: Column, encode: Dimension['encode']): Dimension {
  return { starts, dense, encode }
}
