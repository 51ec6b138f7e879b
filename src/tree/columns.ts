import { shapeOf, type Node } from './node.js'
import { aggregationsIn, type Step } from './traverse.js'

export type Column = [name: string, value: unknown]

const OWN_COLUMN = new Set(['key', 'key_as_string', 'doc_count'])

/** A bucket's key under the name of its level, and with `details` whatever else describes the bucket. */
export function keyColumns({ hasKey, name, key, bucket }: Step, details = false): Column[] {
  if (!hasKey) return []
  const columns: Column[] = [[name, key]]
  if (bucket.key_as_string !== undefined) columns.push([`${name}_as_string`, bucket.key_as_string])
  if (!details) return columns
  for (const [member, value] of Object.entries(bucket)) {
    const isScalar = typeof value !== 'object' || value === null
    if (isScalar && !OWN_COLUMN.has(member)) columns.push([`${name}_${member}`, value])
  }
  return columns
}

/** The metrics directly inside a step, with single values unwrapped. */
export function metricColumns(step: Step): Column[] {
  const columns: Column[] = []
  for (const [name, result] of aggregationsIn(step)) {
    if (shapeOf(result) !== 'metric') continue
    if ('value' in result) columns.push([name, result.value], ...companionColumns(step, name, result))
    else columns.push([name, 'values' in result ? result.values : result])
  }
  return columns
}

/** What a single value comes with: `value_as_string` gives `<name>_as_string`, `keys` gives `<name>_keys`. */
function companionColumns(step: Step, name: string, metric: Node): Column[] {
  const columns: Column[] = []
  for (const member of Object.keys(metric)) {
    if (member === 'value' || member === 'meta') continue
    const column = `${name}_${member === 'value_as_string' ? 'as_string' : member}`
    columns.push([Object.hasOwn(step.bucket, column) ? `${name}>${member}` : column, metric[member]])
  }
  return columns
}
