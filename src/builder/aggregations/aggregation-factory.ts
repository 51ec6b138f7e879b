import type { Path } from '../../errors.js'
import { camelCase, gatherOptions } from '../arguments.js'
import { runCallback } from '../callbacks.js'
import { withQueries } from '../queries/query-factory.js'
import { describe } from '../refuse.js'
import { AGGREGATION, isPlainObject, listOf, print, snapshot, type Options } from '../snapshot.js'
import { isUserSchema } from '../state.js'
import { writeAggregation, type Aggregation, type Aggregations } from './aggregation.js'
import { KINDS, rulesOf, type Kind } from './kinds.js'

/** Stands for an aggregation that cannot be built, until the search that it joins refuses it with its full path. */
const mistaken = (message: string, path: Path = []): Aggregation => ({
  kind: 'raw',
  options: {},
  mistake: { message, path },
})

class AggregationNode {
  readonly [AGGREGATION]: Aggregation

  constructor(aggregation: Aggregation) {
    this[AGGREGATION] = aggregation
    Object.freeze(this)
  }

  aggs(build: unknown): AggregationNode {
    const aggregation = this[AGGREGATION]
    const children = addAggregations(aggregation.children, build)
    return new AggregationNode(
      typeof children === 'string' ? mistaken(children, ['aggs']) : { ...aggregation, children },
    )
  }

  order(path: unknown, direction: unknown = 'asc'): AggregationNode {
    const aggregation = this[AGGREGATION]
    const options = aggregation.options as Options
    const criterion = { [String(path)]: direction }
    const order = options['order'] === undefined ? criterion : [...listOf(options['order']), criterion]
    return new AggregationNode({ ...aggregation, options: { ...options, order } })
  }

  meta(meta: unknown): AggregationNode {
    return new AggregationNode({ ...this[AGGREGATION], meta: snapshot(meta) })
  }

  toJSON(): unknown {
    return print(writeAggregation(this[AGGREGATION]))
  }
}

/** Calls an `.aggs()` callback and adds what it returns. Gives a message where there is nothing to add. */
export function addAggregations(earlier: Aggregations | undefined, build: unknown): Aggregations | string {
  if (typeof build !== 'function') return `.aggs() takes a function, as in a => ({ … }), not ${describe(build)}`
  const added = runCallback((): unknown => build(aggregationFactory()))
  if (!isPlainObject(added)) return 'The callback of .aggs() must return an object of named aggregations: a => ({ … })'
  const all = new Map<string, Aggregation>()
  for (const [name, node] of Object.entries(added)) {
    if (node === undefined || node === null || node === false) continue
    const aggregation = (node as Partial<AggregationNode>)[AGGREGATION]
    all.set(name, aggregation ?? mistaken(`Expected an aggregation, not ${describe(node)}: a.raw() takes JSON`))
  }
  return mergeAggregations(earlier, all)
}

export function mergeAggregations(earlier: Aggregations | undefined, added: Aggregations): Aggregations {
  const all = new Map(earlier)
  for (const [name, aggregation] of added) {
    all.set(name, all.has(name) ? mistaken(`There is already an aggregation named '${name}' here`) : aggregation)
  }
  return all
}

function leadingOptions(kind: Kind): readonly string[] {
  const { leading, options } = rulesOf(kind)
  return leading ? [leading] : options.filter((name) => name === 'field' || name === 'buckets_path')
}

function withSchema(aggregation: Aggregation, schema: unknown): Aggregation {
  if (schema === undefined) return aggregation
  return isUserSchema(schema) ? { ...aggregation, schema } : mistaken(`Expected a zod schema, not ${describe(schema)}`)
}

function build(kind: Kind, args: readonly unknown[]): Aggregation {
  if (kind === 'filter') return { kind, options: withQueries(args[0]) }
  const aggregation = { kind, options: withQueries(gatherOptions(leadingOptions(kind), args)) }
  return kind === 'scripted_metric' ? withSchema(aggregation, args[1]) : aggregation
}

type AggregationFactory = Readonly<Record<string, (...args: unknown[]) => AggregationNode>>
let factory: AggregationFactory | undefined

/** The `a` of a callback. It knows no index: an aggregation is checked when it joins a search. */
function aggregationFactory(): AggregationFactory {
  return (factory ??= Object.freeze({
    ...Object.fromEntries(
      (Object.keys(KINDS) as Kind[]).map((kind) => [
        camelCase(kind),
        (...args: unknown[]) => new AggregationNode(build(kind, args)),
      ]),
    ),
    raw: (json: unknown, schema: unknown) =>
      new AggregationNode(withSchema({ kind: 'raw', options: withQueries(json) }, schema)),
  }))
}
