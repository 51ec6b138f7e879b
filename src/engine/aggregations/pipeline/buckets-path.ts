import type { Flavor } from '../../../flavor.js'
import { ServerError, validationError } from '../../errors.js'
import type { Node } from '../aggregation.js'

/** A `buckets_path` such as `sales['hat']>price.avg`. */
export interface BucketsPath {
  readonly text: string
  /** The aggregations on the way: `sales` and `price`. */
  readonly names: readonly string[]
  /** Those, with every bucket key and metric in its place: `sales`, `'hat'`, `price`, `avg`. */
  readonly steps: readonly string[]
}

export function parseBucketsPath(text: string, flavor: Flavor): BucketsPath {
  const elements = text
    .split('>')
    .map((element) => element.trim())
    .filter((element) => element !== '')
  if (elements.length === 0) throw validationError(`Invalid path [${text}]`)
  const parts = elements.map((element, position) => {
    const steps = splitElement(element, position === elements.length - 1, flavor)
    if (steps && !steps.includes('')) return steps
    const reason = `Invalid path element [${element}] in path [${text}]`
    throw flavor === 'elasticsearch'
      ? validationError(reason)
      : new ServerError('aggregation_execution_exception', reason, { status: 500 })
  })
  return { text, names: parts.map(([name]) => name), steps: parts.flat() }
}

/** The name of the sibling that a path starts from. */
export function firstName(text: string, flavor: Flavor): string {
  return parseBucketsPath(text, flavor).names[0]
}

/** Splits `name[key]`, and at the end of a path `name.metric`. Elasticsearch also takes `name[key].metric` there. */
function splitElement(element: string, last: boolean, flavor: Flavor): string[] | undefined {
  const [open, close, dot] = [element.indexOf('['), element.lastIndexOf(']'), element.lastIndexOf('.')]
  if (open < 0) return last && dot >= 0 ? [element.slice(0, dot), element.slice(dot + 1)] : [element]
  const steps = [element.slice(0, open), element.slice(open + 1, close)]
  if (close === element.length - 1) return steps
  return last && flavor === 'elasticsearch' && close > open && dot > close
    ? [...steps, element.slice(dot + 1)]
    : undefined
}

/** Checks that the aggregations that a path names exist. What they yield is known only when they have run. */
export function requireTargets({ text, names }: BucketsPath, siblings: readonly Node[]): void {
  if (text === '_count' || text === '_key') return
  const first = siblings.find((node) => node.name === names[0])
  if (!first) throw validationError(`No aggregation found for path [${text}]`)
  if (isPipeline(first)) return
  let node = first
  for (let depth = 1; depth < names.length; depth++) {
    const name = names[depth]
    const last = depth === names.length - 1
    if (last && (name.toLowerCase() === '_count' || name === '_key')) return
    const child = node.children.find((candidate) => candidate.name === name && (last || !isPipeline(candidate)))
    if (!child) throw validationError(`No aggregation [${name}] found for path [${text}]`)
    node = child
  }
}

/** The key that a step such as `'hat'` selects. */
export function selectedKey(step: string | undefined): string | undefined {
  return step !== undefined && step.length > 1 && step.startsWith("'") && step.endsWith("'")
    ? step.slice(1, -1)
    : undefined
}

function isPipeline({ body }: Node): boolean {
  return body.shape === 'parent pipeline' || body.shape === 'sibling pipeline'
}
