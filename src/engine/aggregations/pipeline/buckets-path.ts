import { validationError } from '../../errors.js'
import { parsePath } from '../path.js'

/** A `buckets_path` as a flat list: `sales['hat']>price.avg` gives `sales`, `'hat'`, `price`, `avg`. */
export function pathSteps(path: string): string[] {
  return parsePath(path, validationError)
    .flatMap(({ name, key, metric }) => [name, key, metric])
    .filter((step) => step !== undefined)
}

/** The key that a step such as `'hat'` selects. */
export function selectedKey(step: string | undefined): string | undefined {
  return step !== undefined && step.length > 1 && step.startsWith("'") && step.endsWith("'")
    ? step.slice(1, -1)
    : undefined
}
