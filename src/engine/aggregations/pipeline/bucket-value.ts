import type { Flavor } from '../../../flavor.js'
import { ServerError, illegalArgument, rethrowing } from '../../errors.js'
import type { Bucket, MetricResult, MultiBucketResult, Result } from '../results.js'
import { selectedKey } from './buckets-path.js'

export type GapPolicy = 'skip' | 'insert_zeros' | 'keep_values'

/** What to read from each bucket. */
export interface Reading {
  readonly steps: readonly string[]
  readonly gapPolicy: GapPolicy
  readonly flavor: Flavor
}

/** Something that a path reached and that is no number, by the name that a server's message gives it. */
type Other = string

/** Kinds whose keys a server holds as dates, text or points, though we may hold them as numbers. */
const KEY_IS_NO_NUMBER = /date_histogram$|range$|^geo/

/** Metrics that a server does not count as numeric, though a path can name a number in them. */
const HOLDS_NO_NUMBERS = /^(top_|geo_|matrix_stats|string_stats|scripted_metric)/

const TERMS_CLASSES = new Map([
  ['sterms', 'StringTerms'],
  ['lterms', 'LongTerms'],
  ['dterms', 'DoubleTerms'],
])

/** A bucket's value for a pipeline: NaN for a gap that stays one, undefined where the path leads nowhere. */
export function bucketValue(parent: MultiBucketResult, bucket: Bucket, reading: Reading): number | undefined {
  const { steps, gapPolicy } = reading
  const found = follow(parent, bucket, steps)
  if (found === undefined) return undefined
  const value = typeof found === 'number' ? found : asNumber(found, reading)
  const isEmpty = bucket.docCount === 0 && steps[0] !== '_count'
  if (Number.isFinite(value) && (!isEmpty || gapPolicy === 'keep_values')) return value
  return gapPolicy === 'insert_zeros' ? 0 : NaN
}

/** Every bucket's value, with NaN wherever there is none. */
export function bucketValues(parent: MultiBucketResult, reading: Reading): number[] {
  return parent.buckets.map((bucket) => bucketValue(parent, bucket, reading) ?? NaN)
}

/** The result that a path ends at, for the pipelines that work on sketches. */
export function reachedResult<Wanted extends MetricResult>(
  parent: MultiBucketResult,
  bucket: Bucket,
  { steps }: Reading,
  wanted: abstract new (...args: never[]) => Wanted,
  kind: string,
): Wanted {
  const found = follow(parent, bucket, steps)
  if (found instanceof wanted) return found
  const what = typeof found === 'object' ? className(found) : (found ?? 'null')
  throw illegalArgument(
    `buckets_path must reference a ${kind} aggregation, got: [${what}] at aggregation [${steps[0]}]`,
  )
}

function follow(
  parent: MultiBucketResult,
  bucket: Bucket,
  steps: readonly string[],
): number | Result | Other | undefined {
  if (steps.length === 0) return 'Bucket'
  const [step, ...rest] = steps
  if (step !== '_count' && step !== '_key') {
    const result = bucket.results.get(step)
    return result && enter(result, step, rest)
  }
  if (rest.length > 0) return undefined
  if (step === '_count') return bucket.docCount
  const { key } = bucket
  const isNumber = (typeof key === 'number' || typeof key === 'bigint') && !KEY_IS_NO_NUMBER.test(parent.type)
  return isNumber ? Number(key) : parent.type.endsWith('date_histogram') ? 'ZonedDateTime' : 'String'
}

function enter(result: Result, name: string, steps: readonly string[]): number | Result | Other | undefined {
  if (steps.length === 0) return result
  const [step, ...rest] = steps
  if (result.shape === 'metric') return namedValue(result, name, steps)
  if (result.shape === 'single') {
    if (step === '_count' && rest.length === 0) return result.docCount
    const child = result.results.get(step)
    if (!child) throw illegalArgument(`Cannot find an aggregation named [${step}] in [${name}]`)
    return enter(child, step, rest)
  }
  if (step === '_bucket_count') return result.buckets.length
  const key = selectedKey(step)
  if (key === undefined) {
    return result.buckets.every((bucket) => follow(result, bucket, steps) !== undefined) ? 'Object[]' : undefined
  }
  const selected = result.buckets.find((bucket) => bucket.label === key)
  return selected && follow(result, selected, rest)
}

function namedValue(result: MetricResult, name: string, steps: readonly string[]): number | Other {
  if (steps.length === 1) {
    if (steps[0] === 'value' && result.value !== undefined) return result.value
    if (steps[0] === 'keys' && result.type === 'bucket_metric_value') return 'String[]'
    if (result.metric) return result.metric(steps[0])
  }
  if (steps.length === 2 && result.keyedMetric) return result.keyedMetric(steps[0], steps[1])
  throw illegalArgument(`path not supported for [${name}]: [${steps.join(', ')}]`)
}

function asNumber(found: Result | Other, { steps, flavor }: Reading): number {
  const opening = 'buckets_path must reference either a number value or a single value numeric metric aggregation'
  if (
    typeof found === 'string' ||
    found.shape !== 'metric' ||
    (found.value === undefined && HOLDS_NO_NUMBERS.test(found.type))
  ) {
    const what = typeof found === 'string' ? found : className(found)
    throw wrongTarget(`${opening}, got: [${what}]${steps.length > 0 ? ` at aggregation [${steps[0]}]` : ''}`, flavor)
  }
  if (found.value !== undefined) return found.value
  const ambiguous = (): ServerError =>
    wrongTarget(`${opening}, but [${steps[0]}] contains multiple values. Please specify which to use.`, flavor)
  // Elasticsearch takes a list of one percentile for a single value.
  if (flavor === 'opensearch' || !found.type.includes('percentile')) throw ambiguous()
  return rethrowing(() => found.metric?.('') ?? NaN, ambiguous)
}

function className({ type }: Result): string {
  return (
    TERMS_CLASSES.get(type) ?? `Internal${type.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}`
  )
}

function wrongTarget(reason: string, flavor: Flavor): ServerError {
  if (flavor === 'elasticsearch') return illegalArgument(reason)
  return new ServerError('aggregation_execution_exception', reason, { status: 500 })
}
