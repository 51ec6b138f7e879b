import type { Json, JsonObject } from '../../src/json/json.js'
import { SINGLE_BUCKET_KINDS, makeBucket } from './buckets.js'
import type { World } from './data.js'
import { makeHitOptions } from './hits.js'
import { makeMetric } from './metrics.js'
import { makeQuery } from './queries.js'
import { addRareOptions } from './rare-options.js'

export function makeRequest(world: World): JsonObject {
  const { random } = world
  const query = random.some(0.55, { query: () => makeQuery(world, '') })
  if (random.chance(0.75)) {
    // Three levels over many documents can hold more digests than a server has memory for.
    const { aggs } = makeLevel(world, '', random.int(1, world.data.docs.length > 500 ? 2 : 3), true)
    addRareOptions(world, aggs)
    return {
      size: random.chance(0.9) ? 0 : 1,
      _source: false,
      ...query,
      ...random.some(0.03, { min_score: [0.5, 1.2] }),
      aggs,
    }
  }
  const extras = random.some(0.1, {
    post_filter: () => makeQuery(world, '', 0),
    track_total_hits: [false, 3],
    collapse: () => ({ field: world.field('', 'keyword', 'whole').name }),
    highlight: () => ({ fields: { [world.field('', 'text').name]: {} } }),
  })
  return { query: makeQuery(world, ''), ...makeHitOptions(world, ''), ...extras }
}

interface Level {
  readonly aggs: JsonObject
  /** The paths that lead from a bucket of this level to a number. */
  readonly paths: string[]
}

function makeLevel(world: World, scope: string, depth: number, isTop: boolean): Level {
  const { random } = world
  const level: Level = { aggs: {}, paths: [] }
  for (const name of random.list(1, 2, (position) => `a${depth}${position}`)) {
    if (depth > 0 && random.chance(0.8)) addBucket(world, scope, depth, isTop, name, level)
    else {
      const { body, values } = makeMetric(world, scope)
      level.aggs[name] = body
      level.paths.push(...values.map((end) => name + end))
    }
  }
  return level
}

function addBucket(world: World, scope: string, depth: number, isTop: boolean, name: string, level: Level): void {
  const { random } = world
  const { kind, options, scope: innerScope = scope } = makeBucket(world, scope, isTop)
  const isLeaf = kind === 'significant_text' || (!kind.endsWith('sampler') && random.chance(0.15))
  const { aggs, paths }: Level = isLeaf ? { aggs: {}, paths: [] } : makeLevel(world, innerScope, depth - 1, false)
  const path = (): string => random.pick([...paths, ...paths, '_count'])
  level.aggs[name] = isLeaf ? { [kind]: options } : { [kind]: options, aggs }
  if (SINGLE_BUCKET_KINDS.includes(kind)) {
    level.paths.push(...paths.map((inner) => `${name}>${inner}`))
    return
  }
  const isSeries = kind === 'histogram' || kind === 'date_histogram'
  if ((isSeries || kind === 'terms' || kind === 'multi_terms') && random.chance(0.35)) {
    const criterion = (): Json => ({ [random.chance(0.3) ? '_key' : path()]: random.pick(['asc', 'desc']) })
    options.order = random.chance(0.85) ? criterion() : random.list(2, 2, criterion)
  }
  if (!isLeaf && random.chance(0.3))
    Object.assign(aggs, parentPipeline(world, isSeries && !options.min_doc_count, path))
  if (kind !== 'composite' && random.chance(0.2)) {
    const sibling = random.pick(['avg', 'min', 'max', 'sum', 'stats', 'extended_stats', 'percentiles'])
    level.aggs[`${name}s`] = { [`${sibling}_bucket`]: { buckets_path: `${name}>${path()}`, ...gapPolicy(world) } }
  }
}

const gapPolicy = ({ random, flavor }: World): JsonObject =>
  random.some(0.3, { gap_policy: flavor === 'elasticsearch' ? ['insert_zeros', 'keep_values'] : ['insert_zeros'] })

/** Only OpenSearch is asked for the kinds that lie in Elasticsearch's modules. */
function parentPipeline(world: World, isSeries: boolean, path: () => string): JsonObject {
  const { random } = world
  const reading = { buckets_path: path(), ...gapPolicy(world) }
  const variables = { buckets_path: { x: path(), y: path() }, ...gapPolicy(world) }
  const core: Json[] = isSeries
    ? [{ cumulative_sum: { buckets_path: path() } }, { serial_diff: { ...reading, lag: random.int(1, 2) } }]
    : []
  const moving = `MovingFunctions.${random.pick(['max', 'sum', 'unweightedAvg', 'linearWeightedAvg'])}(values)`
  const modules: Json[] = [
    ...(isSeries
      ? [
          { derivative: reading },
          { moving_fn: { ...reading, window: 3, shift: random.int(0, 2), script: moving } },
          { moving_avg: { ...reading, window: 3, model: random.pick(['simple', 'linear', 'ewma', 'holt']) } },
        ]
      : []),
    { bucket_script: { ...variables, script: 'params.x / params.y' } },
    { bucket_selector: { ...variables, script: 'params.x >= params.y' } },
    {
      bucket_sort: {
        sort: [{ [path()]: random.pick(['asc', 'desc']) }],
        ...random.some(0.5, { size: [2], from: [1] }),
      },
    },
  ]
  const choices = world.flavor === 'opensearch' ? [...core, ...modules] : core
  return choices.length > 0 ? { p: random.pick(choices) } : {}
}
