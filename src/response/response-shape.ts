import type { Aggregation, Aggregations } from '../builder/aggregations/aggregation.js'
import type { Kind } from '../builder/aggregations/kinds.js'
import type { Options } from '../builder/snapshot.js'
import type { SearchState } from '../builder/state.js'
import { BRANCH_MEMBERS } from './bucket-shapes.js'
import { sourceKind, type Context } from './context.js'
import { hitsShape, innerHitsOf } from './hits-shape.js'
import { LEAF_MEMBERS } from './metric-shapes.js'
import { ANY_OBJECT, BOOLEAN, COUNT, DOUBLE, maybe, object, type Member, type Members, type Shape } from './shape.js'
import { applySchema } from './user-schema.js'

/** Pipelines that leave some buckets without a result: the first ones, or those with a gap. */
export const SKIPPING_KINDS = [
  'derivative',
  'serial_diff',
  'moving_fn',
  'moving_avg',
  'moving_percentiles',
  'bucket_script',
  'inference',
] as const

const prunes = ({ kind }: Aggregation): boolean => kind === 'bucket_selector' || kind === 'bucket_sort'

/** The buckets that `moving_avg` predicts hold nothing but the prediction. */
const predicts = ({ kind, options }: Aggregation): boolean =>
  kind === 'moving_avg' && (options as Options)['predict'] !== undefined

function aggregationMembers(siblings: Aggregations = new Map(), context: Context, mayBeAbsent = false): Member[] {
  const isAllOptional = mayBeAbsent || [...siblings.values()].some(predicts)
  return [...siblings]
    .filter(([, aggregation]) => !prunes(aggregation))
    .map(([name, aggregation]) => ({
      name,
      shape: aggregationShape(aggregation, siblings, context),
      optional: isAllOptional || SKIPPING_KINDS.some((kind) => kind === aggregation.kind),
      prefixed: true,
    }))
}

function singleBucket(kind: Kind, { options: given, children }: Aggregation, meta: Members, context: Context): Shape {
  const options = given as Options
  const nested = kind === 'nested' || kind === 'reverse_nested' ? String(options['path'] ?? '') : context.nested
  const sampling = kind === 'random_sampler' && { seed: COUNT, probability: DOUBLE, shard_seed: maybe(COUNT) }
  // On a field that the index does not map, this sampler sends its count alone.
  const mayBeBare = kind === 'diversified_sampler' && sourceKind(context, options, 'keyword') === 'unknown'
  return object(
    { ...meta, ...sampling, doc_count: COUNT },
    aggregationMembers(children, { ...context, nested }, mayBeBare),
  )
}

const isKeyOf = <Table extends object>(table: Table, key: string): key is keyof Table & string =>
  Object.hasOwn(table, key)

function aggregationShape(aggregation: Aggregation, siblings: Aggregations, context: Context): Shape {
  const { kind, schema, children } = aggregation
  if (kind === 'raw')
    return schema ? { is: 'custom', read: (value, path) => applySchema(schema, value, path) } : ANY_OBJECT
  const options = aggregation.options as Options
  const meta = { meta: aggregation.meta !== undefined && ANY_OBJECT }
  if (isKeyOf(LEAF_MEMBERS, kind))
    return object({ ...meta, ...LEAF_MEMBERS[kind]({ aggregation, options, context, siblings }) })
  if (!isKeyOf(BRANCH_MEMBERS, kind)) return singleBucket(kind, aggregation, meta, context)
  const pruned = [...(children?.values() ?? [])].some(prunes)
  const members = BRANCH_MEMBERS[kind]({ options, context, children: aggregationMembers(children, context), pruned })
  return object({ ...meta, ...members })
}

/** The shape of the whole response to a request. */
export function responseShape({ definition, fields, members, queries, postFilters, aggregations }: SearchState): Shape {
  const context = { fields, document: definition.document, flavor: definition.flavor, nested: '' }
  return object({
    took: COUNT,
    timed_out: BOOLEAN,
    _shards: object({ total: COUNT, successful: COUNT, skipped: maybe(COUNT), failed: COUNT }),
    hits: hitsShape(context, members, [...queries, ...postFilters].flatMap(innerHitsOf)),
    aggregations: aggregations !== undefined && object({}, aggregationMembers(aggregations, context)),
  })
}
