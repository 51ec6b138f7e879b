import { checkOptions } from '../builder/check-options.js'
import { describe, expectArray, refuse } from '../builder/refuse.js'
import type { Options } from '../builder/snapshot.js'
import type { Path } from '../errors.js'
import { bucketsOf, inEntry, type Facet, type FacetField, type Query } from './facet.js'

/**
 * Ranges are counted by the very queries that select them. A range aggregation rounds its edges in other ways than a
 * range query does, so its count could differ from the number of hits.
 */
export function rangeFacet(field: FacetField, spec: Options, selection: readonly unknown[], at: Path): Facet {
  const queries = new Map<unknown, Query>()
  for (const [position, given] of expectArray(spec.ranges, [...at, 'ranges']).entries()) {
    const path = [...at, 'ranges', position]
    const range = checkOptions(given, 'A range', { options: ['key', 'from', 'to'] }, path)
    if (typeof range.key !== 'string' || queries.has(range.key)) refuse('Each range needs a key of its own', path)
    queries.set(range.key, inEntry(field.nested, rangeQuery(field, range, spec)))
  }
  if (queries.size === 0) refuse('A range facet needs at least one range', [...at, 'ranges'])

  const chosen = new Set(selection)
  return {
    selected: selection.map((key) => queries.get(key) ?? refuse(`There is no range ${describe(key)} to select`, at)),
    counting: { ranges: { filters: { filters: [...queries.values()] } } },
    read(counted) {
      const counts = bucketsOf(counted, 'ranges').map((bucket) => Number(bucket.doc_count))
      return [...queries.keys()]
        .map((key, position) => ({ key, count: counts[position] ?? 0, selected: chosen.has(key) }))
        .filter((entry) => spec.zeroCounts !== false || entry.count > 0 || entry.selected)
    },
  }
}

function rangeQuery({ name }: FacetField, { from, to }: Options, { format, time_zone }: Options): Query {
  if (from == null && to == null) return { exists: { field: name } }
  const members = Object.entries({ gte: from, lt: to, format, time_zone }).filter(([, value]) => value != null)
  return { range: { [name]: Object.fromEntries(members) } }
}
