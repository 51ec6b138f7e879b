import type { Path } from '../../errors.js'
import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import type { Rescore } from '../hits/rescore.js'
import type { Input } from '../input.js'
import type { Query } from '../query/query.js'
import type { BoundQuery } from '../search/bound-query.js'
import type { Corpus, Part } from '../search/corpus.js'
import type { Groups } from './groups.js'
import type { Order } from './order.js'
import type { MultiBucketResult, Result, Results } from './results.js'
import type { Senders } from './senders.js'

/** One row of the table of kinds. An aggregation goes through three stages: parse, bind, collect. */
export interface Kind {
  /** The products that have the kind. Both, unless given. */
  readonly only?: Flavor
  /** Reads the kind's own object. Whatever it throws is the reply's top-level error. */
  parse(input: Input, name: string): Aggregation | Pipeline
}

/** A node of the request's tree. */
export interface Node<Body = Aggregation | Pipeline> {
  readonly name: string
  readonly kind: string
  readonly path: Path
  readonly body: Body
  readonly meta: JsonObject | undefined
  readonly children: readonly Node[]
}

export interface Aggregation {
  readonly shape: 'metric' | 'single' | 'multi'
  /** Which values of a metric can order buckets: its only one, or those whose name passes ('' for a path with none). None, unless given. */
  readonly orderBy?: 'value' | ((metric: string) => boolean)
  /** Set by the histograms, whose buckets form a series that pipelines such as `derivative` can follow. */
  readonly series?: { readonly minDocCount: number; readonly order?: Order }
  /** Whether it takes no sub-aggregations, though it has buckets. */
  readonly isLeaf?: boolean
  /** Whether it leaves out its first hits, as `top_hits` with `from` does. */
  readonly skipsHits?: boolean
  /** Whether it needs the documents' scores. */
  readonly readsScores?: boolean
  /** The `min_doc_count` of `terms` and its relatives. */
  readonly minDocCount?: number
  /** How many buckets a shard keeps, for the kinds that pick some after they have fed them all. */
  readonly shardSize?: number
  /** Whether a kind that lists its buckets has just one. A server then runs the children as it does at the top. */
  hasOneBucket?(scope: Scope): boolean
  /** The queries in it that a shard may simplify. */
  readonly queries?: readonly Query[]
  /** Ties the aggregation to columns. What this or a collector throws is a shard's failure. */
  bind(scope: Scope): Collector
}

/** Takes a whole level of buckets at once. The function it returns makes a fresh result for one of them. */
export interface Collector<Outcome = Result> {
  (groups: Groups): (group: number) => Outcome
  /** The indices in which it asks for no documents, as OpenSearch's `min` of an unmapped field does. A parent with only such children then gets none either. */
  readonly idleIn?: readonly Part[]
}

export interface Scope {
  readonly corpus: Corpus
  readonly flavor: Flavor
  /** The search's own query. */
  readonly query: BoundQuery
  /** Whether the shard reduces its own results before it sends them, as OpenSearch's concurrent search does. */
  readonly isConcurrent: boolean
  /** The search's own, which `top_hits` follows too. */
  readonly rescores: readonly Rescore[]
  readonly senders: Senders
  readonly node: Node<Aggregation>
  /** The scope of the enclosing aggregation. */
  readonly parent: Scope | undefined
  /** The nested path of the documents that reach this aggregation, '' for top-level ones. */
  readonly nestedPath: string
  /** Whether a shard would simplify a query in this aggregation or below it. */
  isRewritten(): boolean
  /** Binds the sub-aggregations, for documents of another nested path if one is given. Every bucket kind calls it once. */
  bindChildren(nestedPath?: string): Children
  /** The setting `search.max_buckets`. */
  readonly maxBuckets: number
  /** Counts buckets against `search.max_buckets`. Call it before making them, for those that the response will hold. */
  reserveBuckets(count: number): void
  /** Makes results whose buckets do not count, since a server shows one set of them many times. */
  asCopy<Copy>(make: () => Copy): Copy
}

export interface Children {
  readonly isEmpty: boolean
  /** The indices in which every sub-aggregation is idle. */
  readonly idleIn: readonly Part[]
  /** Collects all the sub-aggregations. Pipelines run later, over the finished tree. */
  readonly collect: Collector<Results>
  /** Collects only what an `order` path such as `sale>price.avg` needs. Throws the server's error for a bad path. */
  orderValue(path: string): {
    /** The aggregation that the path ends at. */
    readonly node: Node
    readonly collector: Collector<OrderValue>
    /** Whether, in the final order, a missing value counts as the highest. Otherwise it comes last in either direction. */
    readonly nanIsHighest: boolean
  }
}

/** NaN where there is none. */
export type OrderValue = number | string

/** Pipelines run over finished results, innermost first. What they throw is a failure of the reduce phase. */
export type Pipeline = ParentPipeline | SiblingPipeline

interface PipelineBase {
  /** Its `buckets_path`s, by which sibling pipelines are put in order. */
  readonly paths: readonly string[]
  /** Checks its place in the tree, before anything runs. What it throws is the reply's top-level error. */
  validate(place: { readonly parent: Node | undefined; readonly siblings: readonly Node[] }): void
}

/** Works on the buckets of the aggregation that holds it: adds a result to each, or drops or reorders them. */
export interface ParentPipeline extends PipelineBase {
  readonly shape: 'parent pipeline'
  run(parent: MultiBucketResult, corpus: Corpus): void
}

/** Works out one result from a multi-bucket aggregation beside it. */
export interface SiblingPipeline extends PipelineBase {
  readonly shape: 'sibling pipeline'
  run(siblings: Results, corpus: Corpus): Result
}
