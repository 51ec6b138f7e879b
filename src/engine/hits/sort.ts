import { isJsonObject } from '../../json/json.js'
import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import { ID_FIELDDATA, renamed, warn } from '../warnings.js'
import { parseDistanceSort, parseScriptSort, positionSort, readDirection, scoreSort } from './computed-sorts.js'
import { fieldSortClause, readFieldSort } from './field-sort.js'
import type { SortClause } from './sort-key.js'

/** Reads a `sort`: a name, an object of criteria, or a list of those. */
export function parseSort(input: Input): SortClause[] {
  const clauses = input.oneOrMany().flatMap((item) => {
    if (typeof item.value === 'string') return [plainClause(item.value, undefined)]
    if (!isJsonObject(item.value))
      throw illegalArgument('malformed sort format: an object or a string is allowed', item.path)
    return item.entries().map(([name, definition]) => parseClause(name, definition))
  })
  if (clauses.some(({ name }) => name === '_id')) warn(ID_FIELDDATA)
  return clauses
}

function plainClause(name: string, descending: boolean | undefined): SortClause {
  if (name === '_score') return scoreSort(descending ?? true)
  if (name === '_doc' || name === '_shard_doc') return positionSort(name, descending ?? false)
  return fieldSortClause({ name, descending: descending ?? false })
}

function parseClause(name: string, input: Input): SortClause {
  if (typeof input.value === 'string') return plainClause(name, input.choice(['asc', 'desc']) === 'desc')
  if (name === '_script') return parseScriptSort(input)
  if (name === '_geoDistance' && input.flavor === 'opensearch') warn(renamed(name, '_geo_distance'))
  if (name === '_geo_distance' || name === '_geoDistance') return parseDistanceSort(input)
  return readOptions(input, name === '_score' ? name : 'field_sort', 'declared', (options) => {
    const descending = readDirection(options)
    if (name === '_score') return plainClause(name, descending)
    const sort = readFieldSort(name, descending ?? false, options)
    return name === '_doc' || name === '_shard_doc' ? plainClause(name, descending) : fieldSortClause(sort)
  })
}
