import type { Json, JsonObject } from '../../src/json/json.js'
import { WORDS, type World } from './data.js'
import { booleanScript, numberScript } from './scripts.js'

export const ZONES = [
  'America/New_York',
  'Europe/Berlin',
  'Asia/Kathmandu',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  '-03:30',
  'UTC',
]

export function makeQuery(world: World, scope: string, depth = 2): JsonObject {
  const { random } = world
  if (depth === 0 || random.chance(0.5)) return random.chance(0.65) ? termLevel(world, scope) : fullText(world, scope)
  const inner = (): JsonObject => makeQuery(world, scope, depth - 1)
  const several = (): Json => random.list(1, 3, inner)
  const bool = (): JsonObject => ({
    bool: {
      ...random.some(0.4, { must: several, should: several, filter: inner, must_not: inner }),
      ...random.some(0.12, { minimum_should_match: [1, 2, '50%'], boost: [2] }),
    },
  })
  return random.one<JsonObject>(
    bool,
    bool,
    bool,
    () => ({ constant_score: { filter: inner(), boost: 1.5 } }),
    () => ({ dis_max: { queries: several(), ...random.some(0.5, { tie_breaker: [0.25] }) } }),
    () => ({ boosting: { positive: inner(), negative: inner(), negative_boost: 0.5 } }),
    () => ({
      function_score: {
        query: inner(),
        functions: random.list(1, 2, () => ({ ...random.some(0.5, { filter: inner }), weight: random.int(1, 4) })),
        ...random.some(0.4, { score_mode: ['sum', 'avg', 'max', 'first'], boost_mode: ['sum', 'replace', 'min'] }),
        ...random.some(0.15, { min_score: [1.3] }),
      },
    }),
    () => {
      const path = random.pick(world.pathsIn(scope))
      if (path === undefined) return inner()
      return {
        nested: {
          path,
          query: makeQuery(world, path, depth - 1),
          ...random.some(0.4, { score_mode: ['max', 'sum', 'min', 'none'] }),
        },
      }
    },
    () => {
      if (world.flavor === 'elasticsearch') return inner()
      return random.chance(0.5)
        ? { script: { script: booleanScript(world, scope) } }
        : {
            script_score: { query: inner(), script: { source: `Math.abs(${numberScript(world, scope, 1)}) + _score` } },
          }
    },
  )
}

function termLevel(world: World, scope: string): JsonObject {
  const { random } = world
  const field = world.field(scope, 'keyword', 'whole', 'decimal', 'date', 'boolean', 'ip')
  const { name, value } = field
  const keyword = world.field(scope, 'keyword').name
  const range = (): JsonObject => ({
    range: {
      [name]: { ...random.some(0.7, { [random.pick(['gt', 'gte'])]: value, [random.pick(['lt', 'lte'])]: value }) },
    },
  })
  return random.one<JsonObject>(
    () => ({ term: { [name]: value() } }),
    () => ({ terms: { [name]: random.list(1, 4, value) } }),
    range,
    range,
    () => {
      const date = world.field(scope, 'date')
      const edge = `${date.value()}||${random.pick(['/d', '+1d/d', '-1M', '/w', '/h'])}`
      return {
        range: {
          [date.name]: { [random.pick(['gt', 'gte', 'lt', 'lte'])]: edge, ...random.some(0.5, { time_zone: ZONES }) },
        },
      }
    },
    () => ({ exists: { field: random.pick(world.fields).name } }),
    () => ({ ids: { values: random.list(1, 6, () => String(random.int(1, 20))) } }),
    () =>
      random.pick<JsonObject>([
        { prefix: { [keyword]: random.pick(['a', 'b', 'A']) } },
        { wildcard: { [keyword]: random.pick(['*e*', '?sh', 'c*r']) } },
        { regexp: { [keyword]: random.pick(['[a-c].*', '.{3}', '[0-9]+']) } },
        { fuzzy: { [keyword]: random.pick(['birh', 'ceder', 'ask']) } },
        { match_all: {} },
      ]),
    () => {
      const point = world.field(scope, 'point')
      return random.chance(0.5)
        ? { geo_distance: { distance: `${random.int(500, 9000)}km`, [point.name]: point.value() } }
        : {
            geo_bounding_box: {
              [point.name]: {
                top: random.int(1, 70),
                bottom: random.int(-70, 0),
                left: random.int(-180, 180),
                right: random.int(-180, 180),
              },
            },
          }
    },
  )
}

function fullText(world: World, scope: string): JsonObject {
  const { random } = world
  const { name } = world.field(scope, 'text')
  const word = (): string => random.skewed(WORDS)
  const query = random.list(1, 3, word).join(' ')
  const fields = [name, `${world.field(scope, 'text', 'keyword').name}^2`]
  return random.one<JsonObject>(
    () => ({ match: { [name]: query } }),
    () => ({
      match: {
        [name]: { query, ...random.some(0.4, { operator: ['and'], minimum_should_match: [2], fuzziness: ['AUTO'] }) },
      },
    }),
    () => ({ match_phrase: { [name]: { query, slop: random.int(0, 2) } } }),
    () => ({ [random.pick(['match_phrase_prefix', 'match_bool_prefix'])]: { [name]: query.slice(0, -1) } }),
    () => ({
      multi_match: { query, fields, type: random.pick(['best_fields', 'most_fields', 'cross_fields', 'phrase']) },
    }),
    () => ({
      query_string: { query: `${word()} ${random.pick(['AND ', 'OR ', '-', '+'])}(${word()} "${query}")`, fields },
    }),
    () => ({
      simple_query_string: {
        query: `${word()} ${random.pick(['+', '| ', '-'])}${word()}${random.pick(['', '*'])}`,
        fields,
      },
    }),
    () => ({ intervals: { [name]: { match: { query, max_gaps: random.int(0, 3), ordered: random.chance(0.5) } } } }),
  )
}
