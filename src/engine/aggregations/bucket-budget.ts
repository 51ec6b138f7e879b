import { ServerError, unsupported } from '../errors.js'
import type { Corpus } from '../search/corpus.js'
import { reduceFailed } from '../search/failures.js'
import type { Groups } from './groups.js'

export const DEFAULT_LIMIT = { elasticsearch: 65_536, opensearch: 65_535 }

/** How much larger than the response, or than the index, one level of candidates may be. */
const SLACK = 4
const SPARE_ENTRIES = 20_000_000
const MAX_COPIED = 1_000_000

/** Holds one search to `search.max_buckets`. */
export class BucketBudget {
  readonly limit: number
  private used = 0
  private copied = 0
  private isCopying = false

  constructor(private readonly corpus: Corpus) {
    this.limit = Number(corpus.environment.setting('search.max_buckets') ?? DEFAULT_LIMIT[corpus.flavor])
  }

  /** Counts buckets that the response will hold. */
  reserve(count: number): void {
    if (!this.isCopying && (this.used += count) > this.limit) throw this.exceeded()
    if (this.isCopying && (this.copied += count) > MAX_COPIED)
      throw unsupported(`a response with more than ${MAX_COPIED} buckets inside the empty buckets of histograms`)
  }

  /** Makes something that a server makes once and shows many times, so that its buckets do not count again. */
  asCopy<Copy>(make: () => Copy): Copy {
    const wasCopying = this.isCopying
    this.isCopying = true
    const copy = make()
    this.isCopying = wasCopying
    return copy
  }

  /** Whole levels are collected before any bucket is made, so a tree that multiplies at each level must be stopped here. */
  admit(level: Groups): Groups {
    const { docCount, flavor } = this.corpus
    if (level.count > SLACK * (Math.max(this.limit, DEFAULT_LIMIT[flavor]) + docCount)) throw this.exceeded()
    if (level.docs.length <= SPARE_ENTRIES + SLACK * docCount) return level
    const reason = `[request] Data too large: one level of aggregations would put documents in buckets ${level.docs.length} times`
    throw new ServerError('circuit_breaking_exception', reason, { status: 429 })
  }

  private exceeded(): ServerError {
    const { limit } = this
    const reason =
      `Trying to create too many buckets. Must be less than or equal to: [${limit}] but this number of buckets was exceeded. ` +
      'This limit can be set by changing the [search.max_buckets] cluster level setting.'
    const status = this.corpus.flavor === 'elasticsearch' ? 400 : 503
    return reduceFailed(
      new ServerError('too_many_buckets_exception', reason, { status, members: { max_buckets: limit } }),
    )
  }
}
