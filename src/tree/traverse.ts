import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { getMember, MAX_JSON_DEPTH } from '../json/json.js'
import { shapeOf, type Node } from './node.js'

/** The root or a bucket, with the way that leads to it. */
export interface Step {
  readonly parent: Step | undefined
  /** How many aggregations lie on the way: 0 at the root. */
  readonly depth: number
  /** The name of the aggregation that made the bucket. */
  readonly name: string
  /** The names on the way, joined with `>`. */
  readonly path: string
  /** Whether this is one bucket of many. The root and single buckets have no key. */
  readonly hasKey: boolean
  readonly key: unknown
  readonly bucket: Node
}

export function pathTo(parent: Step, name: string): string {
  return parent.depth === 0 ? name : `${parent.path}>${name}`
}

/** The aggregations directly inside a step, by name. */
export function aggregationsIn(step: Step): [name: string, result: Node][] {
  const notAnAggregation = step.depth === 0 ? undefined : step.hasKey ? 'key' : 'meta'
  const found: [string, Node][] = []
  for (const name of Object.keys(step.bucket)) {
    const member = step.bucket[name]
    if (isObject(member) && name !== notAnAggregation) found.push([name, member])
  }
  return found
}

/** The names of the bucket aggregations directly inside a step. */
export function levelsIn(step: Step): string[] {
  return aggregationsIn(step).flatMap(([name, result]) => (shapeOf(result) === 'metric' ? [] : [name]))
}

/** The steps from the outermost bucket down to this one that have a key. */
export function keyedSteps(step: Step): Step[] {
  const steps: Step[] = []
  for (let at: Step | undefined = step; at; at = at.parent) if (at.hasKey) steps.push(at)
  return steps.reverse()
}

/** The buckets of one aggregation inside a step. This is the only place that knows how buckets are laid out. */
export function* stepsInto(parent: Step, name: string): Generator<Step, void> {
  const result = getMember(parent.bucket, name)
  if (!isObject(result)) return
  const depth = parent.depth + 1
  const path = pathTo(parent, name)
  const shape = shapeOf(result)
  if (shape === 'bucket') yield { parent, depth, name, path, hasKey: false, key: undefined, bucket: result }
  if (shape !== 'buckets') return
  const buckets = Array.isArray(result.buckets) ? result.buckets.entries() : Object.entries(result.buckets as Node)
  for (const [place, bucket] of buckets) {
    if (!isObject(bucket)) throw new TypedAggsError('invalid_response', 'A bucket must be an object', [path, place])
    yield { parent, depth, name, path, hasKey: true, key: bucket.key === undefined ? place : bucket.key, bucket }
  }
}

function* stepsIntoAll(parent: Step, names: readonly string[]): Generator<Step, void> {
  for (const name of names) yield* stepsInto(parent, name)
}

/** Visits the root and then, depth first and in the response's order, the buckets of the levels that `follow` names. */
export function* traverse(tree: unknown, follow: (step: Step) => readonly string[]): Generator<Step, void> {
  if (!isObject(tree)) {
    throw new TypedAggsError('invalid_response', 'Expected the `aggregations` object of a response')
  }
  const root: Step = { parent: undefined, depth: 0, name: '', path: '', hasKey: false, key: undefined, bucket: tree }
  const open: Iterator<Step, void>[] = [[root].values()]
  for (let siblings = open.at(-1); siblings; siblings = open.at(-1)) {
    const next = siblings.next()
    if (next.done) {
      open.pop()
      continue
    }
    if (next.value.depth > MAX_JSON_DEPTH) {
      throw new TypedAggsError('invalid_response', `The tree holds itself, or is over ${MAX_JSON_DEPTH} levels deep`)
    }
    yield next.value
    const names = follow(next.value)
    if (names.length > 0) open.push(stepsIntoAll(next.value, names))
  }
}

export function namesOf(path: string): string[] {
  if (typeof path !== 'string') {
    throw new TypedAggsError('invalid_request', "A path must be text, such as 'per_month>by_type'")
  }
  const names = path === '' ? [] : path.split('>')
  if (names.length <= MAX_JSON_DEPTH) return names
  throw new TypedAggsError('invalid_request', `A path can have at most ${MAX_JSON_DEPTH} levels`)
}

/** Visits the steps of one path. Throws at the end if no bucket had the next name, which is then a mistake. */
export function* along(tree: unknown, names: readonly string[]): Generator<Step, void> {
  let deepest: Step | undefined
  let levelsFound = 0
  for (const step of traverse(tree, ({ depth }) => names.slice(depth, depth + 1))) {
    if (!deepest || step.depth > deepest.depth) deepest = step
    const next = names[step.depth]
    if (next !== undefined && step.depth === levelsFound && levelsIn(step).includes(next)) levelsFound++
    yield step
  }
  if (deepest?.depth === levelsFound && levelsFound < names.length) throw noSuchLevel(deepest, names)
}

function noSuchLevel(parent: Step, names: readonly string[]): TypedAggsError {
  const name = names[parent.depth] ?? ''
  const levels = levelsIn(parent).map((level) => `'${level}'`)
  const fault = aggregationsIn(parent).some(([other]) => other === name)
    ? `'${name}' is a metric, and a path names only bucket aggregations`
    : `There is no aggregation named '${name}'`
  const choice = levels.length > 0 ? `Choose from ${levels.join(', ')}` : 'There are no further levels here'
  return new TypedAggsError('invalid_request', `${fault}. ${choice}`, [pathTo(parent, name)])
}
