import { TypedAggsError, type Path } from '../errors.js'
import type { Step } from './traverse.js'

/** The depth of the level that an argument names. Where a path has the name twice, it means the inner level. */
export function depthOf(names: readonly string[], name: string, argument: Path): number {
  const depth = names.lastIndexOf(name) + 1
  if (depth > 0) return depth
  throw new TypedAggsError('invalid_request', `The path '${names.join('>')}' has no level named '${name}'`, argument)
}

export function requireKey(step: Step): void {
  if (step.hasKey) return
  throw new TypedAggsError('invalid_request', `'${step.name}' is a single bucket, so it has no keys`, [step.path])
}
