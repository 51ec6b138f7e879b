import type { Path } from '../../errors.js'
import { expectString, refuse } from '../refuse.js'
import type { Aggregation, Aggregations } from './aggregation.js'
import { rulesOf } from './kinds.js'

/** `order` sorts buckets, `bucket` reads a value in each of them, and `sibling` starts at a multi-bucket aggregation. */
type PathUse = 'order' | 'bucket' | 'sibling'

interface Step {
  readonly name: string
  /** What follows the name, in brackets or after a dot. */
  readonly key: string | undefined
}

/** As on the server, only the last step is split at a dot, and then at its last one. */
function readStep(text: string, isLast: boolean): Step {
  const bracket = text.indexOf('[')
  if (bracket > 0) return { name: text.slice(0, bracket), key: text.slice(bracket + 1, text.lastIndexOf(']')) }
  const dot = isLast ? text.lastIndexOf('.') : -1
  return dot > 0 ? { name: text.slice(0, dot), key: text.slice(dot + 1) } : { name: text, key: undefined }
}

const isBuiltIn = (name: string): boolean => name === '_count' || name === '_key'

/** The aggregation at the end of a list of names, if there is one. */
export function targetOf(
  [name = '', ...rest]: readonly string[],
  within: Aggregations | undefined,
): Aggregation | undefined {
  const found = within?.get(name)
  return rest.length > 0 ? targetOf(rest, found?.children) : found
}

/** What is wrong with a path, or `undefined`. */
function findMistake(steps: readonly string[], within: Aggregations | undefined, use: PathUse): string | undefined {
  const [first = '', ...rest] = steps
  if (use !== 'sibling' && rest.length === 0 && isBuiltIn(first)) return undefined
  const { name, key } = readStep(first, rest.length === 0)
  const found = within?.get(name)
  if (!found) return `There is no aggregation '${name}' here: add it in an earlier .aggs() call`
  if (found.kind === 'raw') return undefined
  const { family, values = [] } = rulesOf(found.kind)
  const isDotted = key !== undefined && !first.includes('[')
  const onward = rest.length > 0 ? rest : isDotted ? [key] : []

  if (use === 'sibling') {
    if (family !== 'single' && family !== 'multi')
      return `'${name}' has no buckets: start at a multi-bucket aggregation`
    if (onward.length === 0) return `Name a value in the buckets of '${name}', as in '${name}>_count'`
    return findMistake(onward, found.children, family === 'multi' ? 'bucket' : 'sibling')
  }
  if (family === 'multi') {
    if (use === 'bucket' && key === '_bucket_count') return undefined
    const picksBucket = use === 'bucket' && key !== undefined && !isDotted
    if (!picksBucket) return `'${name}' has many buckets, so it gives no one value`
    return rest.length > 0 ? findMistake(rest, found.children, use) : undefined
  }
  if (family === 'single') {
    if (use === 'order' && rest.length === 0) {
      return key === undefined || key === 'doc_count' ? undefined : `Write '${name}>${key}'`
    }
    if (use === 'order' && isBuiltIn(rest[0] ?? '')) return `Write '${name}' to order by its count`
    if (onward.length === 0) return `Name a value in '${name}', as in '${name}>_count'`
    return findMistake(onward, found.children, use)
  }
  if (use === 'order' && family !== 'metric') return `'${name}' is a pipeline, which only bucket_sort can order by`
  if (rest.length > 0) return `'${name}' has no sub-aggregations`
  if (values.includes('*') || values.includes(key ?? 'value')) return undefined
  if (values.length === 0) return `'${name}' gives no value`
  return key === undefined
    ? `Name one value of '${name}', as in '${name}.${values[0]}'`
    : `'${name}' has no value '${key}'`
}

/** Checks an `order` key or a `buckets_path` against the aggregations that it starts from. */
export function checkPath(text: unknown, within: Aggregations | undefined, use: PathUse, path: Path): void {
  const mistake = findMistake(expectString(text, path).split('>'), within, use)
  if (mistake) refuse(mistake, path)
}
