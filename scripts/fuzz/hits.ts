import type { Json, JsonObject } from '../../src/json/json.js'
import type { World } from './data.js'
import { makeQuery } from './queries.js'
import { numberScript } from './scripts.js'

/** The options that a search and `top_hits` share. */
export function makeHitOptions(world: World, scope: string): JsonObject {
  const { random } = world
  const names = (): Json =>
    random.list(1, 3, () =>
      random.chance(0.3)
        ? random.pick(['k*', '*2', 'n', 'n.*', '*.m', '*.lat', 'n.m.*'])
        : random.pick(world.fields).name,
    )
  const sortable = (): string => world.field(scope, 'keyword', 'whole', 'decimal', 'date', 'boolean', 'ip').name
  return {
    size: random.int(1, 4),
    _source: random.chance(0.7) ? false : random.some(0.7, { includes: names, excludes: names }),
    ...random.some(0.6, { sort: () => random.list(1, 2, () => makeSort(world, scope)) }),
    ...random.some(0.1, {
      from: [1, 3],
      track_scores: [true],
      version: [true],
      fields: names,
      docvalue_fields: () => [sortable()],
    }),
  }
}

function makeSort(world: World, scope: string): Json {
  const { random } = world
  const order = random.pick(['asc', 'desc'])
  const fieldSort = (within: string, nested?: JsonObject): Json => {
    const { name, sort } = world.field(within, 'keyword', 'whole', 'decimal', 'date', 'boolean', 'ip')
    const isNumber = sort === 'whole' || sort === 'decimal'
    const extras = random.some(0.25, {
      missing: isNumber ? ['_first', 3] : ['_first'],
      mode: isNumber ? ['min', 'max', 'sum', 'avg', 'median'] : ['min', 'max'],
    })
    return { [name]: { order, ...extras, nested } }
  }
  const path = random.pick(world.pathsIn(scope))
  const roll = random.fraction()
  if (roll < 0.08) return { [random.pick(['_score', '_doc'])]: order }
  if (roll < 0.14)
    return {
      _geo_distance: {
        point12: [random.int(-170, 170), random.int(-60, 60)],
        order,
        ...random.some(0.3, { unit: ['km'], mode: ['avg', 'max'] }),
      },
    }
  if (roll < 0.2 && world.flavor === 'opensearch')
    return { _script: { type: 'number', script: numberScript(world, scope, 1), order } }
  if (roll < 0.35 && path)
    return fieldSort(path, { path, ...random.some(0.4, { filter: () => makeQuery(world, path, 0) }) })
  return fieldSort(scope)
}
