import type { SKIPPING_KINDS } from '../../src/response/response-shape.js'
import type { Kind } from '../aggregations/kinds.js'
import type { Echoed, Flat, Get, NameIn } from '../helpers.js'

/** Which of a node's results to read: keys of `long` fields are numbers in one and bigints in the other. */
export type Mode = '~number' | '~bigint'

type Skipping = (typeof SKIPPING_KINDS)[number]
type Pruning = 'bucket_selector' | 'bucket_sort'

/** The common case: an aggregation that every bucket holds, as its kind has it. */
interface Plain {
  readonly '~kind': Exclude<Kind, Skipping | Pruning> | 'raw'
  readonly '~meta'?: undefined
}

/** The results of a bucket's sub-aggregations, by name. */
export type ResultsOf<Children, Longs extends Mode> =
  false extends IsPlain<Children[keyof Children]>
    ? Flat<Mixed<Children, NameIn<Children>, Longs>>
    : { -readonly [Name in keyof Children]: (Children & Readable)[Name][Longs] }

/** Lets any node be read with no further test. */
interface Readable {
  [name: PropertyKey]: Record<Mode, unknown>
}

type IsPlain<Node> = Node extends Plain ? true : false

type Nodes<Children> = Children extends unknown ? Children[keyof Children] : never

/** The buckets that `moving_avg` predicts hold nothing but the prediction. */
type Predicts<Children> = [
  Extract<Nodes<Children>, { '~kind': 'moving_avg'; '~options': { predict: number } }>,
] extends [never]
  ? false
  : true

type Presence<Node> = Node extends { '~kind': infer Name }
  ? Name extends Pruning
    ? 'never'
    : Name extends Skipping
      ? 'always' | 'never'
      : 'always'
  : 'never'

type IsAlways<Children, Name> =
  Predicts<Children> extends true ? false : 'never' extends Presence<Get<Children, Name>> ? false : true

type Mixed<Children, Names extends PropertyKey, Longs extends Mode> = {
  [Name in Names as IsAlways<Children, Name> extends true ? Name : never]: ResultOf<Get<Children, Name>, Longs>
} & {
  [
    Name in Names as IsAlways<Children, Name> extends true
      ? never
      : 'always' extends Presence<Get<Children, Name>>
        ? Name
        : never
  ]?: ResultOf<Get<Children, Name>, Longs>
}

type ResultOf<Node, Longs extends Mode> = Node extends { readonly [Name in Longs]: infer Result }
  ? Node extends { '~meta': infer Meta }
    ? Flat<Result & { meta: Echoed<Meta> }>
    : Result
  : never

/** Whether a `bucket_selector` or a `bucket_sort` may take buckets away. */
export type IsPruned<Children> = [Extract<Nodes<Children>, { '~kind': Pruning }>] extends [never] ? false : true
