import type { Flavor } from '../../src/flavor.js'
import type { Json, JsonObject } from '../../src/json/json.js'
import type { DataSet } from '../conformance/cases.js'
import type { Random } from './random.js'

export type Sort = 'keyword' | 'text' | 'whole' | 'decimal' | 'date' | 'boolean' | 'ip' | 'point' | 'span'

export interface FuzzField {
  readonly name: string
  readonly sort: Sort
  readonly mapping: JsonObject
  /** The nested path that holds the field, '' for none. */
  readonly scope: string
  readonly repeats: boolean
  readonly sparse: boolean
  value(): Json
}

/** What the makers of requests know of the index. */
export class World {
  readonly fields: readonly FuzzField[]
  readonly data: DataSet

  constructor(
    readonly random: Random,
    readonly flavor: Flavor,
  ) {
    const scopes = random.chance(0.5) ? ['', 'n', 'n.m'] : ['']
    this.fields = scopes.flatMap((scope) =>
      SORTS_BY_DEPTH[scope].map((sort, position) => makeField(random, flavor, sort, scope, position)),
    )
    const areWeighted = random.chance(0.05)
    const docs = random.list(1, random.chance(0.03) ? 3000 : random.pick([3, 15, 40, 150]), () => ({
      ...this.object(''),
      ...random.some(areWeighted ? 0.5 : 0, { _doc_count: [2, 7] }),
    }))
    const settings =
      random.chance(0.05) && scopes.length === 1 ? { 'sort.field': 'keyword0', 'sort.order': 'desc' } : {}
    // Few enough that a server does not merge the replaced documents away.
    const revisions = random.list(0, random.chance(0.2) ? Math.floor(docs.length / 10) : 0, (position) => {
      const id = 10 * position + random.int(1, 10)
      return [id, random.chance(0.4) ? null : this.object('')] as const
    })
    this.data = { settings, mappings: { properties: this.properties('') }, docs, revisions }
  }

  /** A field of one of some sorts, nearly always from the scope given. */
  field(scope: string, ...sorts: Sort[]): FuzzField {
    const fitting = this.fields.filter(({ sort }) => sorts.includes(sort))
    const local = fitting.filter((field) => field.scope === scope)
    const field = this.random.pick(local.length > 0 && this.random.chance(0.98) ? local : fitting)
    return this.random.chance(0.02) ? { ...field, name: 'unmapped' } : field
  }

  /** The nested paths inside a scope. */
  pathsIn(scope: string): string[] {
    return [...new Set(this.fields.map((field) => field.scope))].filter((path) => path.length > scope.length)
  }

  private properties(scope: string): JsonObject {
    const own = this.fields
      .filter((field) => field.scope === scope)
      .map(({ name, mapping }) => [lastName(name), mapping])
    const inner = this.pathsIn(scope)
      .slice(0, 1)
      .map((path) => [lastName(path), { type: 'nested', properties: this.properties(path) }])
    return Object.fromEntries([...own, ...inner])
  }

  private object(scope: string): JsonObject {
    const { random } = this
    const object: JsonObject = {}
    for (const field of this.fields.filter((each) => each.scope === scope)) {
      if (field.sparse && random.chance(0.3)) continue
      object[lastName(field.name)] = field.repeats ? random.list(field.sparse ? 0 : 1, 3, field.value) : field.value()
    }
    for (const path of this.pathsIn(scope).slice(0, 1))
      object[lastName(path)] = random.list(0, 3, () => this.object(path))
    return object
  }
}

const lastName = (path: string): string => path.slice(path.lastIndexOf('.') + 1)

const SORTS_BY_DEPTH: Record<string, Sort[]> = {
  '': [
    'keyword',
    'keyword',
    'text',
    'text',
    'whole',
    'whole',
    'decimal',
    'decimal',
    'date',
    'date',
    'boolean',
    'ip',
    'point',
    'span',
  ],
  n: ['keyword', 'text', 'whole', 'decimal', 'date'],
  'n.m': ['keyword', 'whole'],
}

const TERMS = [
  'ash',
  'birch',
  'cedar',
  'Ash',
  'elm',
  'fir',
  '10',
  '9',
  'é',
  'oak tree',
  '',
  '😀',
  'ｚ',
  'yew',
  'teak',
  'pine',
  'a-b',
  'lime',
]
export const WORDS = [
  'red',
  'fox',
  'the',
  'quick',
  'dog',
  'Brown',
  'lazy',
  'jumps',
  'over',
  'café',
  'x-ray',
  '42',
  'foxes',
  'reed',
]
const DAY = 86_400_000

function makeField(random: Random, flavor: Flavor, sort: Sort, scope: string, position: number): FuzzField {
  const name = `${scope && `${scope}.`}${sort}${position}`
  return {
    name,
    sort,
    scope,
    repeats: random.chance(0.25),
    sparse: random.chance(0.5),
    ...VALUES[sort](random, flavor),
  }
}

const VALUES: Record<Sort, (random: Random, flavor: Flavor) => Pick<FuzzField, 'mapping' | 'value'>> = {
  keyword(random) {
    const terms = TERMS.slice(0, random.pick([3, 7, TERMS.length]))
    return {
      mapping: {
        type: 'keyword',
        ...random.some(0.06, { ignore_above: [4], normalizer: ['lowercase'], index: [false] }),
      },
      value: () => random.skewed(terms),
    }
  },
  text: (random) => ({
    mapping: { type: 'text', ...random.some(0.1, { analyzer: ['whitespace', 'simple', 'stop'] }) },
    value: () => random.list(1, 8, () => random.skewed(WORDS)).join(' '),
  }),
  whole(random, flavor) {
    const [low, high] = random.pick([
      [0, 5],
      [-20, 20],
      [1, 120],
    ])
    const isUnsigned = flavor === 'opensearch' && low >= 0 && random.chance(0.15)
    const type = isUnsigned ? 'unsigned_long' : random.pick(['long', 'integer', 'short', 'byte'])
    return { mapping: { type, ...random.some(0.05, { index: [false] }) }, value: () => random.int(low, high) }
  },
  decimal(random, flavor) {
    const [low, high, steps] = random.pick([
      [0, 10, 10],
      [-50, 50, 100],
      [0, 100, 2],
    ])
    const type = random.pick([
      'double',
      'double',
      'float',
      'half_float',
      flavor === 'opensearch' ? 'scaled_float' : 'float',
    ])
    return {
      mapping: type === 'scaled_float' ? { type, scaling_factor: 10 } : { type },
      value: () => random.int(low * steps, high * steps) / steps,
    }
  },
  date(random) {
    const start = Date.parse(random.pick(['2021-03-10', '2018-10-25', '2020-12-20', '1999-12-25']))
    const [span, step] = [random.pick([3, 30, 400]) * DAY, random.pick([1, 900_000, DAY])]
    const value = (): string => new Date(start + random.int(0, span / step) * step).toISOString()
    return {
      mapping: { type: random.chance(0.1) ? 'date_nanos' : 'date', ...random.some(0.05, { index: [false] }) },
      value,
    }
  },
  boolean: (random) => ({ mapping: { type: 'boolean' }, value: () => random.chance(0.6) }),
  ip: (random) => ({
    mapping: { type: 'ip' },
    value: () =>
      random.chance(0.8) ? `10.${random.int(0, 2)}.0.${random.int(0, 9)}` : `2001:db8::${random.int(1, 9)}`,
  }),
  span: (random) => ({
    mapping: { type: random.pick(['integer_range', 'double_range']) },
    value() {
      const start = random.int(-10, 30)
      return { gte: start, [random.pick(['lt', 'lte'])]: start + random.int(1, 20) }
    },
  }),
  point: (random) => ({
    mapping: { type: 'geo_point' },
    value: () => ({ lat: random.int(-6000, 6000) / 97, lon: random.int(-17_000, 17_000) / 97 }),
  }),
}
