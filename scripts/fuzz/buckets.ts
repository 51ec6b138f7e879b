import type { Json, JsonObject } from '../../src/json/json.js'
import type { FuzzField, World } from './data.js'
import { makeSource } from './metrics.js'
import { ZONES, makeQuery } from './queries.js'

export interface MadeBucket {
  readonly kind: string
  readonly options: JsonObject
  /** The nested path of the documents in its buckets, where that changes. */
  readonly scope?: string
}

export const SINGLE_BUCKET_KINDS = [
  'filter',
  'missing',
  'global',
  'nested',
  'reverse_nested',
  'sampler',
  'diversified_sampler',
]

const TERM_SORTS = ['keyword', 'keyword', 'whole', 'decimal', 'date', 'boolean', 'ip'] as const

export function makeBucket(world: World, scope: string, isTop: boolean): MadeBucket {
  const { random } = world
  const makers = [
    terms,
    terms,
    terms,
    histogram,
    dateHistogram,
    dateHistogram,
    ranges,
    subset,
    subset,
    relatives,
    termRelatives,
    grid,
    seldom,
  ]
  return random.pick(isTop ? [...makers, composite] : makers)(world, scope, isTop)
}

function seldom(world: World, scope: string, isTop: boolean): MadeBucket {
  const { random } = world
  return random.one<MadeBucket>(
    () => ({
      kind: 'histogram',
      options: { field: world.field(scope, 'span').name, interval: random.pick([2.5, 10]) },
    }),
    () => {
      if (world.flavor === 'opensearch') return terms(world, scope)
      const field = world.field(scope, 'ip').name
      const extras = random.some(0.25, {
        keyed: [true],
        append_prefix_length: [true],
        min_doc_count: [2],
        is_ipv6: [true],
      })
      return { kind: 'ip_prefix', options: { field, prefix_length: random.pick([8, 16, 30]), ...extras } }
    },
    () => {
      if (!isTop) return random.chance(0.3) ? composite(world, scope) : histogram(world, scope)
      const field = world.field(scope, 'whole', 'decimal').name
      return { kind: 'variable_width_histogram', options: { field, buckets: random.int(1, 5) } }
    },
  )
}

function terms(world: World, scope: string): MadeBucket {
  const { random } = world
  const field = world.field(scope, random.pick(TERM_SORTS))
  const listed = (): Json => random.list(1, 3, () => String(field.value()))
  const filter = random.one<JsonObject>(
    () => ({ [random.pick(['include', 'exclude'])]: listed() }),
    () => ({ include: { partition: 1, num_partitions: 2 } }),
    () => (field.sort === 'keyword' ? { [random.pick(['include', 'exclude'])]: '.*[ae].*' } : {}),
  )
  const source = random.chance(0.2) ? { field: field.name, ...filter } : makeSource(world, scope, field.sort)
  const sizes = random.some(0.15, {
    shard_size: [3, 8],
    min_doc_count: [0, 0, 2, 3],
    shard_min_doc_count: [2],
    show_term_doc_count_error: [true],
  })
  return { kind: 'terms', options: { ...source, size: random.int(1, 6), ...sizes } }
}

function termRelatives(world: World, scope: string, isTop: boolean): MadeBucket {
  const { random } = world
  const field = world.field(scope, 'keyword', 'whole', 'boolean', 'ip').name
  const significance = (): JsonObject => ({
    size: random.int(2, 6),
    min_doc_count: random.int(1, 2),
    ...random.pick<JsonObject>([
      {},
      {},
      { chi_square: {} },
      { gnd: {} },
      { percentage: {} },
      { mutual_information: { include_negatives: true, background_is_superset: false } },
    ]),
    ...random.some(0.15, { background_filter: () => makeQuery(world, '', 0) }),
  })
  // A server takes a megabyte for each bucket above a `rare_terms`.
  const rare = (): MadeBucket =>
    !isTop && world.data.docs.length > 15
      ? terms(world, scope)
      : {
          kind: 'rare_terms',
          options: { ...makeSource(world, scope, 'keyword', 'whole', 'ip'), max_doc_count: random.int(1, 4) },
        }
  const several = (): Json => random.list(2, 3, () => makeSource(world, scope, random.pick(TERM_SORTS)))
  return random.one<MadeBucket>(
    rare,
    () => ({ kind: 'significant_terms', options: { field, ...significance() } }),
    () =>
      scope
        ? rare()
        : { kind: 'significant_text', options: { field: world.field('', 'text').name, ...significance() } },
    () =>
      world.flavor === 'opensearch'
        ? { kind: 'multi_terms', options: { terms: several(), size: random.int(1, 6) } }
        : rare(),
  )
}

function histogram(world: World, scope: string): MadeBucket {
  const { random } = world
  const bounds = (): Json => ({ min: random.int(-30, 5), max: random.int(6, 60) })
  const extras = random.some(0.2, {
    offset: [1, 2.5, -3],
    min_doc_count: [1, 2],
    keyed: [true],
    [random.pick(['extended_bounds', 'hard_bounds'])]: bounds,
  })
  const source = makeSource(world, scope, 'whole', 'decimal')
  // A script can give values so far apart that the empty buckets between them fill a server's heap.
  const isSparse = /\d{7}/.test(JSON.stringify(source.script ?? ''))
  return {
    kind: 'histogram',
    options: { ...source, interval: random.pick([7.5, 10, 25]), ...extras, ...(isSparse && { min_doc_count: 1 }) },
  }
}

function dateInterval({ random }: World): JsonObject {
  const interval = random.chance(0.7)
    ? { calendar_interval: random.pick(['day', 'week', 'month', 'month', 'quarter', 'year']) }
    : { fixed_interval: random.pick(['36h', '7d', '30d']) }
  return {
    ...interval,
    ...random.some(0.4, { time_zone: ZONES }),
    ...random.some(0.15, { offset: ['+6h', '-90m'], format: ["yyyy-MM-dd'T'HH:mmXXX"] }),
  }
}

function dateHistogram(world: World, scope: string): MadeBucket {
  const { random } = world
  const field = world.field(scope, 'date')
  if (world.flavor === 'opensearch' && random.chance(0.2)) {
    return {
      kind: 'auto_date_histogram',
      options: { field: field.name, buckets: random.int(2, 9), ...random.some(0.3, { time_zone: ZONES }) },
    }
  }
  const bounds = (): Json => {
    const [min, max] = [field.value(), field.value()]
      .map((date) => Date.parse(String(date)))
      .sort((left, right) => left - right)
    return { min, max }
  }
  const extras = random.some(0.15, {
    missing: field.value,
    keyed: [true],
    [random.pick(['extended_bounds', 'hard_bounds'])]: bounds,
  })
  return {
    kind: 'date_histogram',
    options: { field: field.name, ...dateInterval(world), ...random.some(0.4, { min_doc_count: [1] }), ...extras },
  }
}

function ranges(world: World, scope: string): MadeBucket {
  const { random } = world
  const { name, sort, value } = world.field(scope, 'whole', 'decimal', 'date', 'ip', 'point')
  const edge = sort === 'point' ? (): Json => random.int(0, 12) * 1000 : value
  const list = random.list(1, 3, (position) => ({
    ...random.some(0.7, { from: edge, to: edge }),
    ...random.some(0.3, { key: [`r${position}`] }),
  }))
  const kind = sort === 'date' ? 'date_range' : sort === 'ip' ? 'ip_range' : sort === 'point' ? 'geo_distance' : 'range'
  return { kind, options: { field: name, ranges: list, ...(sort === 'point' && { origin: value(), unit: 'km' }) } }
}

function subset(world: World, scope: string, isTop: boolean): MadeBucket {
  const { random } = world
  const query = (): JsonObject => makeQuery(world, scope, 1)
  const named = (): JsonObject => ({ b: query(), a: query(), ...random.some(0.4, { c: query }) })
  const filter = (): MadeBucket => ({ kind: 'filter', options: query() })
  return random.one<MadeBucket>(
    filter,
    () => ({
      kind: 'filters',
      options: {
        filters: random.chance(0.7) ? named() : random.list(1, 3, query),
        ...random.some(0.4, { other_bucket: [true] }),
      },
    }),
    () => (world.flavor === 'opensearch' ? { kind: 'adjacency_matrix', options: { filters: named() } } : filter()),
    () => ({ kind: 'missing', options: { field: world.field(scope, ...TERM_SORTS, 'point').name } }),
    () => (isTop ? { kind: 'global', options: {} } : filter()),
    () => (isTop ? { kind: 'sampler', options: { shard_size: random.int(1, 12) } } : filter()),
    () =>
      isTop
        ? {
            kind: 'diversified_sampler',
            options: {
              field: world.field('', 'keyword', 'whole').name,
              shard_size: random.int(2, 9),
              max_docs_per_value: random.int(1, 2),
            },
          }
        : filter(),
  )
}

function relatives(world: World, scope: string): MadeBucket {
  const { random } = world
  const path = random.pick(world.pathsIn(scope))
  if (path && (scope === '' || random.chance(0.5))) return { kind: 'nested', options: { path }, scope: path }
  if (scope === '') return terms(world, scope)
  return scope === 'n.m' && random.chance(0.5)
    ? { kind: 'reverse_nested', options: { path: 'n' }, scope: 'n' }
    : { kind: 'reverse_nested', options: {}, scope: '' }
}

function grid(world: World, scope: string): MadeBucket {
  const { random } = world
  const options = { field: world.field(scope, 'point').name, precision: random.int(1, 3), size: random.int(2, 8) }
  return { kind: random.pick(['geohash_grid', 'geotile_grid']), options }
}

function composite(world: World, scope: string): MadeBucket {
  const { random } = world
  const after: JsonObject = {}
  const sources = random.list(1, 3, (position) => {
    const shared = random.some(0.3, { order: ['desc'], missing_bucket: [true] })
    if (shared.missing_bucket && random.chance(0.4)) shared.missing_order = random.pick(['first', 'last'])
    const [kind, field, options] = random.one<[string, FuzzField, JsonObject]>(
      () => ['terms', world.field(scope, random.pick(TERM_SORTS)), {}],
      () => ['histogram', world.field(scope, 'whole', 'decimal'), { interval: 10 }],
      () => ['date_histogram', world.field(scope, 'date'), dateInterval(world)],
    )
    const key = field.sort === 'date' && !options.format ? Date.parse(String(field.value())) : field.value()
    after[`s${position}`] = shared.missing_bucket && random.chance(0.2) ? null : key
    return { [`s${position}`]: { [kind]: { field: field.name, ...options, ...shared } } }
  })
  return { kind: 'composite', options: { sources, size: random.int(1, 8), ...random.some(0.3, { after: [after] }) } }
}
