import { isJsonObject } from '../../json/json.js'
import { lowerBound } from '../doc-set.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import type { Corpus } from '../search/corpus.js'
import { parseDistanceSort, parseScriptSort, positionSort, readDirection, scoreSort } from './computed-sorts.js'
import { fieldSortClause, readFieldSort } from './field-sort.js'
import type { SortClause, SortKey, Sorter } from './sort-key.js'

/** Reads a `sort`: a name, an object of criteria, or a list of those. */
export function parseSort(input: Input): SortClause[] {
  return input.oneOrMany().flatMap((item) => {
    if (typeof item.value === 'string') return [plainClause(item.value, undefined)]
    if (!isJsonObject(item.value))
      throw illegalArgument('malformed sort format: an object or a string is allowed', item.path)
    return item.entries().map(([name, definition]) => parseClause(name, definition))
  })
}

function plainClause(name: string, descending: boolean | undefined): SortClause {
  if (name === '_score') return scoreSort(descending ?? true)
  if (name === '_doc' || name === '_shard_doc') return positionSort(name, descending ?? false)
  return fieldSortClause({ name, descending: descending ?? false })
}

function parseClause(name: string, input: Input): SortClause {
  if (typeof input.value === 'string') return plainClause(name, input.choice(['asc', 'desc']) === 'desc')
  if (name === '_script') return parseScriptSort(input)
  if (name === '_geo_distance' || name === '_geoDistance') return parseDistanceSort(input)
  return readOptions(input, name === '_score' ? name : 'field_sort', 'declared', (options) => {
    const descending = readDirection(options)
    if (name === '_score') return plainClause(name, descending)
    const sort = readFieldSort(name, descending ?? false, options)
    return name === '_doc' || name === '_shard_doc' ? plainClause(name, descending) : fieldSortClause(sort)
  })
}

const DOCS_PER_SHARD = 2 ** 32

/** Ties a criterion to every index of a corpus. */
export function bindSort(clause: SortClause, corpus: Corpus, nestedPath: string): Sorter {
  const sorters = corpus.parts.map(({ shard }) => clause.bind(shard, nestedPath))
  if (sorters.length === 1) return sorters[0]
  const types = new Set(sorters.map(({ type }) => (type === 'int' ? 'long' : type)))
  if (types.size > 1) throw unsupported(`sorting by [${clause.name}], which has unlike types in the searched indices`)
  return {
    ...(sorters.find(({ format }) => format.kind !== 'raw') ?? sorters[0]),
    keys(docs, scoreOf) {
      const keys = new Array<SortKey>(docs.length)
      corpus.parts.forEach((part, position) => {
        const own = sorters[position].keys(corpus.localDocs(part, docs), (doc) => scoreOf(part.base + doc))
        const first = lowerBound(docs, part.base)
        for (let i = 0; i < own.length; i++) {
          keys[first + i] = clause.name === '_shard_doc' ? position * DOCS_PER_SHARD + Number(own[i]) : own[i]
        }
      })
      return keys
    },
  }
}
