import type { Empty, Flat, Get } from './helpers.js'
import type { Hits } from './hits/hits.js'
import type { Mode, ResultsOf } from './results/children.js'
import type { AnyScope } from './scope.js'

/** The last argument of `parseResponse`, and part of that of `execute`. */
export interface ParseOptions {
  /** Take a response whose search timed out or lost shards, which otherwise throws `partial_response`. */
  readonly allowPartial?: boolean | undefined
  /**
   * `'bigint'` makes every key of a field mapped `long` a bigint, and with no mapping, those beyond 2^53. By default
   * such keys are numbers, and one beyond 2^53 throws `unsafe_integer`.
   */
  readonly longs?: 'number' | 'bigint' | undefined
}

/** The options where none are given. */
export type ParseDefaults = Empty

/** Any request, on any index. */
export interface AnyRequest {
  readonly '~scope': unknown
  readonly '~aggs': unknown
  readonly '~number': unknown
  readonly '~bigint': unknown
  toJSON(): object
}

type ModeOf<Longs> = Longs extends 'bigint' ? '~bigint' : '~number'

/** The exact type of a request's response. `Options` are those of `execute` or `parseResponse`. */
export type ResponseOf<Request extends AnyRequest, Options = ParseDefaults> = Request[ModeOf<Get<Options, 'longs'>>]

type Shards = {
  total: number
  successful: number
  skipped?: number
  failed: number
  failures?: Record<string, unknown>[]
} & unknown

/** Members that come back where the request has a member of its own for them. */
interface Extras {
  pit: { pit_id: string }
  profile: { profile?: Record<string, unknown> }
  suggest: { suggest?: Record<string, unknown[]> }
}

type Extra<Body, Name extends keyof Extras> = Name extends keyof Body ? Extras[Name] : unknown

type Envelope<S extends AnyScope, Body> = {
  took: number
  timed_out: boolean
  terminated_early?: boolean
  _shards: Shards
  hits: Hits<S, Body, Exclude<Get<Body, '~innerHits'>, undefined>>
} & Extra<Body, 'pit'> &
  Extra<Body, 'profile'> &
  Extra<Body, 'suggest'>

/** `Aggs` is `unknown` until the request has aggregations. `Body` is its other members that shape the response. */
export type Response<S extends AnyScope, Aggs, Body, Longs extends Mode> = [keyof Aggs] extends [never]
  ? Flat<Envelope<S, Body>>
  : Flat<Envelope<S, Body> & { aggregations: ResultsOf<Aggs, Longs> }>
