import type { Flat } from '../helpers.js'
import type { Level, LevelName, LevelNamed } from './path.js'
import type { BucketOf } from './shape.js'

/** A bucket's key as a record holds it. Keys of several parts, and bigints, become text. */
export type RecordKey<Key> = Key extends string | number ? Key : string

/** What picks a bucket of a level: its key, its `key_as_string`, or `true` and `false` for a boolean field. */
type Selector<Of> = Of extends Level
  ? 'key_as_string' extends keyof BucketOf<Of['node']>
    ? | Of['key']
      | Exclude<BucketOf<Of['node']>['key_as_string'], undefined>
      | ([Of['key']] extends [0 | 1] ? boolean : never)
    : Of['key']
  : never

/** Options of `countsBy`. */
export interface CountOptions<Tree, Path extends string, Keys = undefined> {
  /** The selected keys, by level. An empty list means no filter. */
  readonly filter?:
    | { readonly [Name in LevelName<Tree, Path>]?: readonly Selector<LevelNamed<Tree, Path, Name>>[] | undefined }
    | undefined
  /** For a level whose bins overlap: the bin that holds all the others, which is used while none is selected. */
  readonly total?:
    { readonly [Name in LevelName<Tree, Path>]?: Selector<LevelNamed<Tree, Path, Name>> | undefined } | undefined
  /** The keys to list, in place of those in the tree. One that the tree lacks is counted 0. */
  readonly keys?: Keys
}

/** Counts by key. Any key may be absent, unless the keys were listed. */
export type Counts<Of, Keys> = Keys extends readonly (infer Key extends string | number)[]
  ? { [Each in Key]: number }
  : Of extends Level
    ? Flat<Partial<Record<RecordKey<Of['key']>, number>>>
    : never
