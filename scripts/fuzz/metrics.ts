import type { JsonObject } from '../../src/json/json.js'
import type { Sort, World } from './data.js'
import { makeHitOptions } from './hits.js'
import { numberScript, textScript } from './scripts.js'

/** An aggregation, with the ends of the paths that lead to a number in it. */
export interface Made {
  readonly body: JsonObject
  readonly values: readonly string[]
}

/** A `field` with, now and then, `missing` or a script. */
export function makeSource(world: World, scope: string, ...sorts: Sort[]): JsonObject {
  const { random } = world
  const { name, sort, value } = world.field(scope, ...sorts)
  if (world.flavor === 'opensearch' && random.chance(0.1)) {
    if (sort === 'keyword') return { script: textScript(world, scope) }
    if (sort === 'whole' || sort === 'decimal')
      return random.chance(0.7) ? { script: numberScript(world, scope) } : { field: name, script: '_value * 2 - 1' }
  }
  return { field: name, ...random.some(sort === 'point' || sort === 'span' ? 0 : 0.15, { missing: value }) }
}

export function makeMetric(world: World, scope: string): Made {
  const { random } = world
  const number = (): JsonObject => makeSource(world, scope, 'whole', 'decimal')
  const formatted = (): JsonObject =>
    random.chance(0.15)
      ? makeSource(world, scope, 'date', 'boolean')
      : { ...number(), ...random.some(0.1, { format: ['0.0', '#,##0.00'] }) }
  const single = (): Made => ({ body: { [random.pick(['avg', 'min', 'max', 'sum'])]: formatted() }, values: [''] })
  const method = (): JsonObject => ({
    ...random.some(0.2, { keyed: [false] }),
    ...random.some(
      0.2,
      random.chance(0.6) ? { tdigest: [{ compression: 20 }] } : { hdr: [{ number_of_significant_value_digits: 2 }] },
    ),
  })
  return random.one<Made>(
    single,
    single,
    single,
    () => ({
      body: {
        [random.pick(['value_count', 'cardinality'])]: makeSource(
          world,
          scope,
          'keyword',
          'whole',
          'decimal',
          'date',
          'ip',
          'boolean',
          'span',
        ),
      },
      values: [''],
    }),
    () => ({ body: { stats: formatted() }, values: ['.avg', '.min', '.count', '.sum'] }),
    () => ({
      body: { extended_stats: { ...number(), ...random.some(0.3, { sigma: [1.5] }) } },
      values: ['.max', '.sum_of_squares'],
    }),
    () => ({
      body: { percentiles: { ...number(), percents: [50, random.pick([0, 1, 99.9, 100])], ...method() } },
      values: ['.50'],
    }),
    () => ({
      body: { percentile_ranks: { ...number(), values: [3, random.int(4, 60)], ...method() } },
      values: ['.3'],
    }),
    () => ({ body: { median_absolute_deviation: number() }, values: [''] }),
    () => ({
      body: { weighted_avg: { value: number(), weight: { field: world.field(scope, 'whole').name } } },
      values: [''],
    }),
    () => ({ body: { [random.pick(['geo_bounds', 'geo_centroid'])]: makeSource(world, scope, 'point') }, values: [] }),
    () => {
      if (world.flavor === 'elasticsearch' || random.chance(0.6)) return single()
      const fields = [world.field(scope, 'whole').name, world.field(scope, 'decimal').name]
      return { body: { matrix_stats: { fields, ...random.some(0.3, { mode: ['min', 'sum', 'median'] }) } }, values: [] }
    },
    () => ({ body: { top_hits: makeHitOptions(world, scope) }, values: [] }),
  )
}
