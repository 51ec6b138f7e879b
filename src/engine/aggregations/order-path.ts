import type { Flavor } from '../../flavor.js'
import { ServerError, illegalArgument } from '../errors.js'
import type { Aggregation, Node, OrderValue } from './aggregation.js'
import { parsePath } from './path.js'
import type { Results } from './results.js'

export interface OrderPath {
  /** The sub-aggregation that the path starts at. */
  readonly first: string
  /** The aggregation that it ends at. */
  readonly last: Node
  valueIn(results: Results): OrderValue
}

const PATH_RULE =
  'Buckets can only be sorted on a sub-aggregator path that is built out of zero or more single-bucket aggregations ' +
  'within the path and a final single-bucket or a metrics aggregation at the path end.'

/** Checks a path that orders the buckets of `owner`: single-bucket aggregations down to one value. */
export function resolveOrderPath(path: string, owner: Node, flavor: Flavor): OrderPath {
  const refuse = (problem: string): ServerError => {
    const [type, status] = flavor === 'elasticsearch' ? ['invalid_path', 400] : ['aggregation_execution_exception', 500]
    return new ServerError(type, `Invalid aggregation order path [${path}]. ${problem}`, {
      status,
      path: [...owner.path, owner.kind, 'order'],
      cause: illegalArgument(problem),
    })
  }
  const steps = parsePath(path, refuse)
  const names = steps.map(({ name }) => name)
  let node = owner
  for (const [position, name] of names.entries()) {
    const child = node.children.find((candidate) => candidate.name === name)
    if (!child || child.body.shape.endsWith('pipeline')) {
      const { metric } = steps[position]
      throw refuse(
        `The provided aggregation [${metric ? `${name}.${metric}` : name}] either does not exist, or is a pipeline aggregation and cannot be used to sort the buckets.`,
      )
    }
    if (position < names.length - 1 && child.body.shape !== 'single') {
      throw refuse(`${PATH_RULE} [${name}] is not single-bucket.`)
    }
    node = child
  }
  const last = steps[steps.length - 1]
  const metric = last.metric ?? last.key ?? ''
  const { shape, orderBy } = node.body as Aggregation
  if (shape === 'multi' || (shape === 'metric' && !orderBy))
    throw refuse(`${PATH_RULE} Can't sort by a [${node.kind}] aggregation [${node.name}]`)
  const fits =
    typeof orderBy === 'function' ? orderBy(metric) : ['', shape === 'single' ? 'doc_count' : 'value'].includes(metric)
  if (!fits) throw refuse(wrongMetric(metric, node.name, node.body as Aggregation))
  return {
    first: names[0],
    last: node,
    valueIn(results) {
      let result = results.get(names[0])
      for (let i = 1; i < names.length && result?.shape === 'single'; i++) result = result.results.get(names[i])
      if (result?.shape === 'single') return result.docCount
      if (result?.shape !== 'metric') return NaN
      return (orderBy === 'value' ? result.value : (result.sortValue ?? result.metric)?.call(result, metric)) ?? NaN
    },
  }
}

function wrongMetric(metric: string, name: string, { shape, orderBy }: Aggregation): string {
  if (metric === '') return 'When ordering on a multi-value metrics aggregation a metric name must be specified.'
  if (typeof orderBy === 'function')
    return `Unknown metric name [${metric}] on multi-value metrics aggregation [${name}]`
  const [sort, value] = shape === 'single' ? ['single-bucket', 'doc_count'] : ['single-value metrics', 'value']
  return (
    `Ordering on a ${sort} aggregation can only be done on its ${value}. ` +
    `Either drop the key (a la "${name}") or change it to "${value}" (a la "${name}.${value}")`
  )
}
