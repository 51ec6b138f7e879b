import { ServerError, illegalArgument, validationError } from '../../errors.js'
import { parseSort } from '../../hits/sort.js'
import type { SortClause } from '../../hits/sort-key.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { Kind } from '../aggregation.js'
import { numberWhere } from '../metric/bounded-input.js'
import type { Bucket, MultiBucketResult } from '../results.js'
import { bucketValue, type Reading } from './bucket-value.js'
import { parentPipeline } from './parent-pipeline.js'
import { readGapPolicy } from './pipeline-options.js'

type KeyPart = number | bigint | string | boolean | null

/** Undefined for a gap, and null where the path leads nowhere under `insert_zeros`. */
type SortValue = KeyPart | KeyPart[] | undefined

const readFrom = numberWhere(
  'int',
  (from) => from >= 0,
  (found) => `[from] must be a non-negative integer: [${found}]`,
)
const readSize = numberWhere(
  'int',
  (size) => size > 0,
  (found) => `[size] must be a positive integer: [${found}]`,
)

export const BUCKET_SORT: Kind = {
  parse: (input, name) =>
    readOptions(input, 'bucket_sort', 'declared', (options) => {
      const sorts = options.get('sort', readSorts) ?? []
      const from = options.get('from', readFrom) ?? 0
      const size = options.get('size', readSize)
      return parentPipeline(options, {
        name,
        paths: sorts.map((sort) => sort.name),
        gapPolicy: readGapPolicy(options),
        under: 'any',
        check() {
          if (sorts.length > 0 || from > 0 || size !== undefined) return
          const advice = 'Please set either of [sort, size, from] to use bucket_sort'
          throw validationError(`[${name}] is configured to perform nothing. ${advice}`, options.path)
        },
        run(parent, readings) {
          const ordered = sorts.length > 0 ? sortBuckets(parent, sorts, readings) : parent.buckets
          parent.buckets = ordered.slice(from, from + (size ?? ordered.length))
        },
      })
    }),
}

function readSorts(input: Input): SortClause[] {
  if (typeof input.value === 'string') throw input.error('[sort] must be an object or an array')
  const sorts = parseSort(input)
  const other = sorts.find(({ name }) => ['_score', '_script', '_geo_distance'].includes(name))
  if (other)
    throw illegalArgument(
      `[bucket_sort] only supports field based sorting; incompatible sort: [${other.name}]`,
      input.path,
    )
  return sorts
}

/** Drops the buckets that have only gaps to be sorted by. Other gaps come last, and ties keep their order. */
function sortBuckets(parent: MultiBucketResult, sorts: readonly SortClause[], readings: readonly Reading[]): Bucket[] {
  const rows = parent.buckets.map((bucket) => ({
    bucket,
    values: sorts.map(({ name }, i) =>
      name === '_key' ? keyOf(parent, bucket) : valueOf(parent, bucket, readings[i]),
    ),
  }))
  return rows
    .filter(({ values }) => values.some((value) => value !== undefined))
    .sort((left, right) =>
      sorts.reduce((order, { descending }, i) => order || compare(left.values[i], right.values[i], descending), 0),
    )
    .map(({ bucket }) => bucket)
}

function valueOf(parent: MultiBucketResult, bucket: Bucket, reading: Reading): SortValue {
  const value = bucketValue(parent, bucket, reading)
  if (value === undefined && reading.gapPolicy !== 'insert_zeros') {
    const reason = `[bucket_sort] found no [${reading.steps.join('>')}] in the bucket [${bucket.label}]`
    throw new ServerError('null_pointer_exception', reason, { status: 500 })
  }
  return Number.isNaN(value) ? undefined : (value ?? null)
}

/** Here a server compares keys as Java objects: text by its UTF-16 units, as JavaScript does. */
function keyOf({ type, buckets }: MultiBucketResult, { key, label, members }: Bucket): SortValue {
  if (type === 'composite') return Object.values(members.key as Record<string, KeyPart>)
  if (buckets.length > 1 && (Array.isArray(key) || type.endsWith('_grid'))) {
    throw new ServerError('class_cast_exception', `[bucket_sort] cannot compare the keys of [${type}]`, { status: 500 })
  }
  return (typeof key === 'number' || typeof key === 'bigint') && !type.endsWith('range') ? key : label
}

function compare(left: SortValue, right: SortValue, descending: boolean): number {
  if (left == null || right == null) return Number(left == null) - Number(right == null)
  const sign = descending ? -1 : 1
  if (!Array.isArray(left)) return sign * compareParts(left, right as KeyPart)
  return sign * left.reduce<number>((order, part, i) => order || compareParts(part, (right as KeyPart[])[i]), 0)
}

/** Within a composite key, null is the least. As in Java, -0 is less than 0. */
function compareParts(left: KeyPart, right: KeyPart): number {
  if (left === null || right === null) return Number(right === null) - Number(left === null)
  return left < right ? -1 : left > right ? 1 : Number(Object.is(right, -0)) - Number(Object.is(left, -0))
}
