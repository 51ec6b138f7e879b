import type { ServerError } from '../errors.js'

/** One step of a path such as `sales>by_type['hat']>price.avg`. */
export interface PathStep {
  readonly name: string
  /** What stands in brackets: a bucket's key with its quotes, or a metric's name. */
  readonly key?: string
  /** What follows the last dot of the last step. */
  readonly metric?: string
}

/** Splits an `order` or `buckets_path` path. `refuse` makes the error for a malformed one. */
export function parsePath(path: string, refuse: (reason: string) => ServerError): PathStep[] {
  const parts = path
    .split('>')
    .map((part) => part.trim())
    .filter((part) => part !== '')
  if (parts.length === 0) throw refuse(`Invalid path [${path}]`)
  return parts.map((part, position) => {
    const step = splitStep(part, position === parts.length - 1)
    if (!step || Object.values(step).includes('')) throw refuse(`Invalid path element [${part}] in path [${path}]`)
    return step
  })
}

function splitStep(part: string, isLast: boolean): PathStep | undefined {
  const [open, close, dot] = [part.indexOf('['), part.lastIndexOf(']'), isLast ? part.lastIndexOf('.') : -1]
  if (open < 0) return dot < 0 ? { name: part } : { name: part.slice(0, dot), metric: part.slice(dot + 1) }
  const keyed = { name: part.slice(0, open), key: part.slice(open + 1, close) }
  if (close === part.length - 1) return keyed
  return close > open && dot === close + 1 ? { ...keyed, metric: part.slice(dot + 1) } : undefined
}
