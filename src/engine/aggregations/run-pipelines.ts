import type { Path } from '../../errors.js'
import type { Flavor } from '../../flavor.js'
import { ServerError, illegalArgument, validationError } from '../errors.js'
import type { Corpus } from '../search/corpus.js'
import type { Node, Pipeline } from './aggregation.js'
import { isAggregation } from './find-node.js'
import { parsePath, type PathStep } from './path.js'
import type { MultiBucketResult, Results } from './results.js'

/** One level of the tree, with only what leads to pipelines, and those in the order in which they run. */
export interface PipelinePlan {
  readonly below: ReadonlyMap<string, PipelinePlan>
  readonly pipelines: readonly Node<Pipeline>[]
}

/** Checks every pipeline's place and paths. */
export function planPipelines(nodes: readonly Node[], flavor: Flavor, parent?: Node): PipelinePlan {
  const pipelines = inRunningOrder(nodes, flavor)
  for (const { body } of pipelines) body.validate({ parent, siblings: nodes })
  const below = new Map<string, PipelinePlan>()
  for (const node of nodes) {
    const plan = planPipelines(node.children, flavor, node)
    if (plan.pipelines.length > 0 || plan.below.size > 0) below.set(node.name, plan)
  }
  return { below, pipelines }
}

/** As written, but each after the pipelines that it reads. */
function inRunningOrder(siblings: readonly Node[], flavor: Flavor): Node<Pipeline>[] {
  const ordered = new Set<Node<Pipeline>>()
  const started = new Set<Node>()
  const visit = (node: Node): void => {
    if (isAggregation(node)) return
    const pipeline = node as Node<Pipeline>
    if (ordered.has(pipeline)) return
    if (started.has(node))
      throw validationError(`Cyclical dependency found with pipeline aggregator [${node.name}]`, node.path)
    started.add(node)
    for (const path of pipeline.body.paths) {
      if (path !== '_count' && path !== '_key') visit(startOf(path, siblings, node, flavor))
    }
    ordered.add(pipeline)
  }
  siblings.forEach(visit)
  return [...ordered]
}

/** The sibling at which a path starts, once every name on the path is known to exist. */
function startOf(path: string, siblings: readonly Node[], reader: Node, flavor: Flavor): Node {
  const place = [...reader.path, reader.kind, 'buckets_path']
  const [first, ...rest] = checkedSteps(path, place, flavor)
  const start = siblings.find(({ name }) => name === first.name)
  if (!start) throw validationError(`No aggregation found for path [${path}]`, place)
  let node = start
  for (const [position, { name }] of isAggregation(start) ? rest.entries() : []) {
    const isLast = position === rest.length - 1
    if (isLast && (name === '_count' || name === '_key')) break
    const child = node.children.find((candidate) => candidate.name === name && (isLast || isAggregation(candidate)))
    if (!child) throw validationError(`No aggregation [${name}] found for path [${path}]`, place)
    node = child
  }
  return start
}

function checkedSteps(path: string, place: Path, flavor: Flavor): PathStep[] {
  if (flavor === 'elasticsearch' || /^[\s>]*$/.test(path))
    return parsePath(path, (reason) => validationError(reason, place))
  const refuse = (reason: string): ServerError =>
    new ServerError('aggregation_execution_exception', reason, { status: 500, path: place })
  const steps = parsePath(path, refuse)
  if (steps.some(({ key, metric }) => key && metric)) throw refuse(`Invalid path element in path [${path}]`)
  return steps
}

export function runPipelines(plan: PipelinePlan, results: Results, corpus: Corpus): void {
  runLevel(plan, () => [results], undefined, corpus)
}

function runLevel(
  plan: PipelinePlan,
  buckets: () => Results[],
  parent: MultiBucketResult | undefined,
  corpus: Corpus,
): void {
  for (const [name, below] of plan.below) {
    for (const results of buckets()) {
      const result = results.get(name)
      if (result?.shape === 'single') runPipelines(below, result.results, corpus)
      if (result?.shape === 'multi')
        runLevel(below, () => result.buckets.map((bucket) => bucket.results), result, corpus)
    }
  }
  for (const { name, body, meta, path } of plan.pipelines) {
    if (body.shape === 'sibling pipeline') for (const results of buckets()) results.set(name, body.run(results, corpus))
    else if (parent) body.run(parent, corpus)
    else {
      const reason = `Expected a multi bucket aggregation above the pipeline [${name}]`
      throw corpus.flavor === 'elasticsearch'
        ? illegalArgument(reason, path)
        : new ServerError('class_cast_exception', reason, { status: 500, path })
    }
    for (const results of meta ? buckets() : []) {
      const result = results.get(name)
      if (result) result.meta = meta
    }
  }
}
