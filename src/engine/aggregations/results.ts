import type { JsonObject } from '../../json/json.js'
import type { ValueFormat } from '../formats/value-format.js'

/** The results in one bucket, by name. Pipelines add theirs. */
export interface Results {
  get(name: string): Result | undefined
  set(name: string, result: Result): void
  forEach(visit: (result: Result, name: string) => void): void
}

/** Results whose list of names all the buckets of a level share. A map for each bucket costs far more. */
export class ResultList implements Results {
  constructor(
    private names: readonly string[],
    private readonly results: Result[],
  ) {}

  get(name: string): Result | undefined {
    const position = this.names.indexOf(name)
    return position < 0 ? undefined : this.results[position]
  }

  set(name: string, result: Result): void {
    if (!this.names.includes(name)) this.names = [...this.names, name]
    this.results[this.names.indexOf(name)] = result
  }

  forEach(visit: (result: Result, name: string) => void): void {
    for (let i = 0; i < this.names.length; i++) visit(this.results[i], this.names[i])
  }
}

export type Result = MetricResult | SingleBucketResult | MultiBucketResult

interface Typed {
  /** The prefix under `typed_keys`, such as `sterms`. */
  readonly type: string
  /** The request's `meta`. The tree sets it. */
  meta?: JsonObject
}

export interface MetricResult extends Typed {
  readonly shape: 'metric'
  /** The one value of a single-value metric, as paths see it: NaN for an empty `avg`, though that prints as null. */
  readonly value?: number
  /** A named value of a multi-value metric, for `order` and `buckets_path`. Throws the server's error for a wrong name. */
  metric?(name: string): number
  /** Takes the place of `metric` for a `buckets_path` of two steps, as in `matrix['price'].means`. */
  keyedMetric?(key: string, name: string): number
  /** Takes the place of `metric` in an `order`, where the value may be text. NaN where there is none. */
  sortValue?(name: string): number | string
  /** For a metric that grows with the number of documents: its estimate from a random sample of 1 in `factor`. */
  scaled?(factor: number): MetricResult
  /** For `top_hits`: whether the order among equals decides which hits it shows, or where. */
  hasTies?(): boolean
  render(): JsonObject
}

export interface SingleBucketResult extends Typed {
  readonly shape: 'single'
  readonly docCount: number
  readonly results: Results
  /** Members beside `doc_count`. */
  readonly members?: JsonObject
}

export interface MultiBucketResult extends Typed {
  readonly shape: 'multi'
  /** Pipelines may drop and reorder them. */
  buckets: Bucket[]
  /** Whether `buckets` prints as an object, by each bucket's `label`. */
  readonly keyed?: boolean
  /** Members beside `buckets`, such as `sum_other_doc_count`. */
  readonly members?: JsonObject
  /** How the keys print, where a pipeline needs it. */
  readonly format?: ValueFormat
  /** For a histogram: the empty bucket that would follow one, with no results. */
  bucketAfter?(bucket: Bucket): Bucket
}

export interface Bucket {
  /** The key as it compares: a number, epoch milliseconds, a term, or a list of those. */
  readonly key: BucketKey
  /** The key as text: what `max_bucket` reports, `name['key']` selects, and a keyed result is keyed by. */
  readonly label: string
  /** Takes the place of `label` as the name of a keyed bucket. */
  readonly keyedAs?: string
  readonly docCount: number
  /** What prints before `doc_count`, such as `key` and `key_as_string`. */
  readonly members: JsonObject
  readonly results: Results
}

export type BucketKey = number | bigint | string | null | readonly BucketKey[]
