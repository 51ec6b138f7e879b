import { scalarText, type JsonScalar } from '../../../json/json.js'
import { illegalArgument, queryShardError, type ServerError } from '../../errors.js'
import { matchesPattern } from '../../name-pattern.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { EVERYTHING, NOTHING } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { FieldSearch } from './field-search.js'
import { ipSearch } from './ip-search.js'
import { hasValue, numberSearch } from './number-search.js'
import { rangeSearch } from './range-search.js'
import { wordSearch } from './word-search.js'

const NEVER_SEARCHABLE = ['_source', '_version']

/** How a named field is searched, or undefined where the index has no such field. */
export function searchField(shard: Shard, name: string): FieldSearch | undefined {
  if (NEVER_SEARCHABLE.includes(name)) throw queryShardError(`The ${name} field is not searchable`)
  const field = shard.field(name)
  if (!field) return undefined
  const search = searchByType(field, shard)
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
  if (field.name === '_id') return { ...wordSearch(field, shard), range: lacking('range'), words: undefined }
  if (field.name === '_index') return { ...indexNameSearch(field, shard), range: lacking('range') }
  switch (field.family) {
    case 'keyword':
    case 'text':
      return wordSearch(field, shard)
    case 'number':
    case 'date':
    case 'boolean':
      return numberSearch(field, shard)
    case 'ip':
      return ipSearch(field)
    case 'range':
      return rangeSearch(field, shard)
    default: {
      const term = lacking('term')
      const stored = field.docValues !== false || (field.family === 'point' && field.indexed !== false)
      return { field, term, terms: term, range: lacking('range'), exists: () => (stored ? hasValue(field) : NOTHING) }
    }
  }
}

function indexNameSearch(field: Field, shard: Shard): FieldSearch {
  const terms = (values: readonly JsonScalar[]): Matcher =>
    values.some((value) => matchesPattern(scalarText(value), shard.reader.name)) ? EVERYTHING : NOTHING
  return { ...wordSearch(field, shard), term: (value) => terms([value]), terms }
}

/** Documents with a value in any field that a name or pattern stands for, or inside the object that it names. */
export function existsIn(shard: Shard, pattern: string): Matcher[] {
  const named = pattern.includes('*') ? shard.fieldNames(pattern) : [pattern]
  const searches = (names: string[]): FieldSearch[] => names.flatMap((name) => searchField(shard, name) ?? [])
  const direct = searches(named)
  return (direct.length > 0 ? direct : searches(shard.fieldNames(`${pattern}.*`))).map((search) => search.exists())
}
