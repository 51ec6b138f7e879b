import type { KindsOf } from '../../types/aggregations/kinds.js'
import type { FieldKind } from '../builder/fields/field-kinds.js'
import { listOf, type Options } from '../builder/snapshot.js'
import { doubleText } from '../java/number-text.js'
import { formattedValue, sourceKind, spellingOf, termKey, twin, type Context } from './context.js'
import {
  ANY_OBJECT,
  BOOLEAN,
  COUNT,
  DOUBLE,
  STRING,
  each,
  list,
  maybe,
  object,
  oneOf,
  orNull,
  record,
  scalar,
  type Member,
  type Members,
  type ScalarShape,
  type Shape,
} from './shape.js'

/** A multi-bucket aggregation, in its place. */
interface Branch {
  readonly options: Options
  readonly context: Context
  /** The sub-aggregations, which each bucket holds. */
  readonly children: readonly Member[]
  /** A `bucket_selector` or `bucket_sort` may take buckets away. */
  readonly pruned: boolean
}

const bucket = ({ children }: Branch, members: Members): Shape => object({ ...members, doc_count: COUNT }, children)

function namedBuckets({ pruned }: Branch, buckets: readonly (readonly [string, Shape])[], rest?: Shape): Shape {
  const members = buckets.map(([name, shape]) => ({ name, shape, optional: pruned }))
  return { is: 'object', members, ...(rest && { rest }) }
}

function termMembers({ context, options }: Branch, twinOf: (kind: FieldKind) => Shape = () => STRING): Members {
  const kind = sourceKind(context, options, 'keyword')
  return { key: termKey(context, kind, options), key_as_string: twin(spellingOf(kind, options), twinOf(kind)) }
}

function topTerms(branch: Branch, members: Members): Members {
  const error = branch.options['show_term_doc_count_error'] === true && COUNT
  return {
    doc_count_error_upper_bound: COUNT,
    sum_other_doc_count: COUNT,
    buckets: list(bucket(branch, { ...members, doc_count_error_upper_bound: error })),
  }
}

/** Here alone, the twin of a boolean key is a JSON boolean, and that of an unsigned long a number. */
const significantTwin = (kind: FieldKind): Shape =>
  kind === 'unknown' ? scalar('string', 'boolean', 'whole') : formattedValue(kind)

function significant(branch: Branch, members: Members): Members {
  // An index that does not map the field sends the buckets alone.
  const size = sourceKind(branch.context, branch.options, 'keyword') === 'unknown' ? maybe(COUNT) : COUNT
  return {
    doc_count: size,
    bg_count: size,
    buckets: list(bucket(branch, { ...members, score: DOUBLE, bg_count: COUNT })),
  }
}

/** A key that is sent as a value of its field, as in `composite` and `multi_terms`, where booleans are booleans. */
function valueKey(context: Context, options: Options, isFormatted: (kind: FieldKind) => boolean): ScalarShape {
  const kind = sourceKind(context, options, 'keyword')
  if (kind === 'unknown') return scalar('string', 'wide', 'boolean')
  if (kind === 'boolean') return BOOLEAN
  return isFormatted(kind) ? STRING : termKey(context, kind, options)
}

function multiTerms(branch: Branch): Members {
  const keys = (listOf(branch.options['terms']) as Options[]).map((term) =>
    valueKey(branch.context, term, (kind) => kind === 'date' || term['format'] !== undefined),
  )
  return topTerms(branch, { key: { is: 'tuple', items: keys }, key_as_string: STRING })
}

/** A composite's dates are numbers, unless `value_type` names another type: then they keep their field's format. */
const isRetyped = ({ value_type: type }: Options): boolean => type !== undefined && type !== 'date'

function compositeKey(context: Context, kind: string, options: Options): ScalarShape {
  if (kind === 'terms') return valueKey(context, options, (source) => source === 'date' && isRetyped(options))
  if (kind === 'date_histogram') return options['format'] === undefined ? COUNT : STRING
  if (kind !== 'histogram') return STRING
  const source = sourceKind(context, options, 'float')
  return source === 'unknown' ? scalar('string', 'count') : source === 'date' ? STRING : DOUBLE
}

function composite(branch: Branch): Members {
  const sources = (listOf(branch.options['sources']) as Record<string, Record<string, Options>>[]).flatMap(
    Object.entries,
  )
  const keys = sources.flatMap(([name, source]: [string, Record<string, Options>]) =>
    Object.entries(source).map(([kind, options]) => {
      const key = compositeKey(branch.context, kind, options)
      return [name, options['missing_bucket'] === true ? orNull(key) : key] as const
    }),
  )
  const key = object(Object.fromEntries(keys))
  return { after_key: maybe(key), buckets: list(bucket(branch, { key })) }
}

function histogram(branch: Branch, kind: FieldKind): Members {
  const shape = bucket(branch, { key: DOUBLE, key_as_string: twin(spellingOf(kind, branch.options)) })
  return { buckets: branch.options['keyed'] === true ? record(shape) : list(shape) }
}

function variableWidth(branch: Branch): Members {
  const twins = each(
    ['min_as_string', 'key_as_string', 'max_as_string'],
    branch.options['format'] !== undefined && STRING,
  )
  return { buckets: list(bucket(branch, { ...each(['min', 'key', 'max'], DOUBLE), ...twins })) }
}

/** How one kind of range spells its buckets. */
interface RangeStyle {
  /** The key of a range that was given none, where the request alone decides it. */
  key(range: Options): string | undefined
  bound(range: Options, end: 'from' | 'to'): Members
}

const isGiven = (bound: unknown): boolean => bound !== undefined && bound !== null

function numericKey({ from, to }: Options): string | undefined {
  if ([from, to].some((bound) => isGiven(bound) && typeof bound !== 'number')) return undefined
  return [from, to].map((bound) => (typeof bound === 'number' ? doubleText(bound) : '*')).join('-')
}

function valueRanges(kind: FieldKind, options: Options, isNumeric: boolean): RangeStyle {
  const spelling = spellingOf(kind, options)
  return {
    key: (range) => (isNumeric && spelling === 'never' ? numericKey(range) : undefined),
    bound: (range, end) =>
      isGiven(range[end]) ? { [end]: DOUBLE, [`${end}_as_string`]: twin(spelling, formattedValue(kind)) } : {},
  }
}

const DISTANCES: RangeStyle = {
  key: (range) => numericKey(range['from'] === 0 ? { to: range['to'] } : range),
  bound: (range, end) => (end === 'from' || isGiven(range[end]) ? { [end]: DOUBLE } : {}),
}

const ADDRESSES: RangeStyle = {
  key: ({ mask }) => (typeof mask === 'string' ? mask : undefined),
  bound: (range, end) => ({ [end]: isGiven(range['mask']) ? maybe(STRING) : isGiven(range[end]) && STRING }),
}

/** The members of any one of several buckets: those that some of them lack are optional. */
function eitherOf(alternatives: readonly Members[]): Members {
  const merged: Record<string, Members[string]> = {}
  for (const [name, member] of alternatives.flatMap((members) => Object.entries(members))) {
    if (!member) continue
    const isEverywhere = alternatives.every((members) => members[name] && !('maybe' in members[name]))
    merged[name] = isEverywhere || 'maybe' in member ? member : maybe(member)
  }
  return merged
}

function ranges(branch: Branch, style: RangeStyle): Members {
  const all = (listOf(branch.options['ranges']) as Options[]).map((range) => ({
    key: isGiven(range['key']) ? String(range['key']) : style.key(range),
    bounds: { ...style.bound(range, 'from'), ...style.bound(range, 'to') },
  }))
  const named = all.flatMap(({ key, bounds }) => (key === undefined ? [] : [[key, bucket(branch, bounds)] as const]))
  const isAllNamed = named.length === all.length
  const anyBounds = eitherOf(all.map(({ bounds }) => bounds))
  if (branch.options['keyed'] === true) {
    return { buckets: namedBuckets(branch, named, isAllNamed ? undefined : bucket(branch, anyBounds)) }
  }
  return {
    buckets: list(bucket(branch, { key: isAllNamed ? oneOf(named.map(([key]) => key)) : STRING, ...anyBounds })),
  }
}

function filters(branch: Branch): Members {
  const { filters: given, keyed, other_bucket: other, other_bucket_key: otherKey } = branch.options
  const shape = bucket(branch, {})
  if (Array.isArray(given)) return { buckets: list(shape) }
  const hasOther = other ?? otherKey !== undefined
  const names = [...Object.keys(given as Options), ...(hasOther ? [String(otherKey ?? '_other_')] : [])]
  if (keyed === false) return { buckets: list(bucket(branch, { key: oneOf(names) })) }
  return {
    buckets: namedBuckets(
      branch,
      names.map((name) => [name, shape]),
    ),
  }
}

function ipPrefix(branch: Branch): Members {
  const members = { netmask: branch.options['is_ipv6'] !== true && STRING, is_ipv6: BOOLEAN, prefix_length: COUNT }
  return {
    buckets:
      branch.options['keyed'] === true
        ? record(bucket(branch, members))
        : list(bucket(branch, { key: STRING, ...members })),
  }
}

function timeSeries(branch: Branch): Members {
  const shape = bucket(branch, { key: ANY_OBJECT })
  return { buckets: branch.options['keyed'] === false ? list(shape) : { ...record(shape), orEmptyList: true } }
}

const byText = (branch: Branch): Members => ({ buckets: list(bucket(branch, { key: STRING })) })
const dateKind = ({ context, options }: Branch): FieldKind => sourceKind(context, options, 'date')
const numberKind = ({ context, options }: Branch): FieldKind => sourceKind(context, options, 'float')

/** The members of each multi-bucket aggregation's result. `types/results` says the same to the compiler. */
export const BRANCH_MEMBERS: Readonly<Record<KindsOf<'multi'>, (branch: Branch) => Members>> = {
  terms: (branch) => topTerms(branch, termMembers(branch)),
  multi_terms: multiTerms,
  rare_terms: (branch) => ({ buckets: list(bucket(branch, termMembers(branch))) }),
  significant_terms: (branch) => significant(branch, termMembers(branch, significantTwin)),
  significant_text: (branch) => significant(branch, { key: STRING }),
  categorize_text: (branch) => ({
    buckets: list(bucket(branch, { key: STRING, regex: STRING, max_matching_length: COUNT })),
  }),
  histogram: (branch) => histogram(branch, numberKind(branch)),
  date_histogram: (branch) => histogram(branch, dateKind(branch)),
  auto_date_histogram: (branch) => ({ ...histogram(branch, dateKind(branch)), interval: STRING }),
  variable_width_histogram: variableWidth,
  range: (branch) => ranges(branch, valueRanges(numberKind(branch), branch.options, true)),
  date_range: (branch) => ranges(branch, valueRanges(dateKind(branch), branch.options, false)),
  // In a bucket that fills a gap, OpenSearch sends no ranges.
  ip_range: (branch) =>
    ranges({ ...branch, pruned: branch.pruned || branch.context.flavor !== 'elasticsearch' }, ADDRESSES),
  geo_distance: (branch) => ranges(branch, DISTANCES),
  ip_prefix: ipPrefix,
  filters,
  adjacency_matrix: byText,
  composite,
  geohash_grid: byText,
  geotile_grid: byText,
  geohex_grid: byText,
  time_series: timeSeries,
}
