import { illegalArgument, queryShardError, type ServerError } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { HistogramColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { anyOf } from '../matchers/boolean.js'
import { EVERYTHING, NOTHING, constantScore, filtering } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { constantSearch, isConstant } from './constant-search.js'
import type { FieldSearch } from './field-search.js'
import { withIds } from './id-search.js'
import { ipSearch } from './ip-search.js'
import { booleanSearch, hasValue, numberSearch } from './number-search.js'
import { rangeSearch } from './range-search.js'
import { versionSearch } from './version-search.js'
import { wordSearch } from './word-search.js'

export const isNeverSearchable = (name: string): boolean => name === '_source' || name === '_version'

/** How a named field is searched, or undefined where the index has no such field. */
export function searchField(shard: Shard, name: string): FieldSearch | undefined {
  if (isNeverSearchable(name)) throw queryShardError(`The ${name} field is not searchable`)
  const field = shard.field(name)
  if (!field) return undefined
  const search = searchByType(field, shard)
  // OpenSearch looks in the index for a derived field's values, and finds none.
  if (field.computed && shard.flavor === 'opensearch') return { ...search, exists: () => NOTHING }
  if (field.indexed !== false || field.docValues || field.name.startsWith('_')) return search
  if (!['keyword', 'text', 'number', 'date', 'boolean', 'ip', 'range'].includes(field.family)) return search
  const fail = failing(() =>
    illegalArgument(`Cannot search on field [${name}] since it is not indexed nor has doc values.`),
  )
  return { field, term: fail, terms: fail, range: fail, exists: () => NOTHING, words: search.words && fail }
}

function failing(error: () => ServerError): () => never {
  return () => {
    throw error()
  }
}

function searchByType(field: Field, shard: Shard): FieldSearch {
  const lacking = (kind: string): (() => never) =>
    failing(() => illegalArgument(`Field [${field.name}] of type [${field.type}] does not support ${kind} queries`))
  if (field.name === '_id') {
    const terms: FieldSearch['terms'] = (ids) => withIds(shard.reader, ids)
    return { field, term: (id) => terms([id]), terms, range: lacking('range'), exists: () => EVERYTHING }
  }
  if (field.name === '_index') return { ...constantSearch(field, shard), range: lacking('range') }
  if (isConstant(field)) return constantSearch(field, shard)
  if (field.type === 'wildcard' && shard.flavor === 'opensearch')
    return { ...wordSearch(field, shard), range: lacking('range') }
  if (field.type === 'version') return versionSearch(field, shard)
  switch (field.family) {
    case 'keyword':
    case 'text':
      return wordSearch(field, shard)
    case 'number':
    case 'date':
      return numberSearch(field, shard)
    case 'boolean':
      return booleanSearch(field, shard)
    case 'ip':
      return ipSearch(field)
    case 'range':
      return rangeSearch(field, shard)
    case 'histogram': {
      const term = lacking('term')
      return { field, term, terms: term, range: lacking('range'), exists: () => hasHistogram(field) }
    }
    default: {
      const inexact = `Geometry fields do not support exact searching, use dedicated geometry queries instead: [${field.name}]`
      const term = field.family === 'shape' ? failing(() => queryShardError(inexact)) : lacking('term')
      const stored = field.docValues !== false || (field.type.startsWith('geo_') && field.indexed !== false)
      return { field, term, terms: term, range: lacking('range'), exists: () => (stored ? hasValue(field) : NOTHING) }
    }
  }
}

const hasHistogram = (field: Field): Matcher =>
  filtering((candidates) => {
    const { isHeldBy } = field.column(candidates) as HistogramColumn
    return candidates.filter((doc) => isHeldBy?.(doc))
  })

/** The fields that a name or pattern stands for, or else those inside the object that it names. */
export function fieldsWithin(shard: Shard, pattern: string): string[] {
  const direct = pattern.includes('*') ? shard.fieldNames(pattern) : shard.field(pattern) ? [pattern] : []
  if (direct.length > 0 || (pattern.includes('*') && shard.flavor === 'opensearch')) return direct
  return shard.fieldNames(`${pattern}.*`)
}

/** Documents with a value in any such field. */
export function existsIn(shard: Shard, pattern: string): Matcher {
  const names = isNeverSearchable(pattern) ? [pattern] : fieldsWithin(shard, pattern)
  return constantScore(anyOf(names.flatMap((name) => searchField(shard, name)?.exists() ?? [])))
}
