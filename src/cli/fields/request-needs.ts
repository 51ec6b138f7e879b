import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'

/** A type that values alone do not show, but that a request plainly expects. */
export type WantedType = 'date' | 'ip' | 'geo_point' | 'nested'

const WANTED_BY = new Map<string, WantedType>([
  ...['date_histogram', 'auto_date_histogram', 'date_range'].map((kind) => [kind, 'date'] as const),
  ...['ip_range', 'ip_prefix'].map((kind) => [kind, 'ip'] as const),
  ...['geohash_grid', 'geotile_grid', 'geohex_grid', 'geo_bounds', 'geo_centroid', 'geo_distance'].map(
    (kind) => [kind, 'geo_point'] as const,
  ),
])
const ARITHMETIC = /^(avg|sum|min|max|(extended_)?stats|percentile(s|_ranks)|boxplot|histogram|range)$/
const FULL_TEXT_QUERIES = new Set(['match', 'match_phrase', 'match_phrase_prefix', 'match_bool_prefix', 'intervals'])
const TERM_QUERIES = new Set(['term', 'terms', 'range', 'prefix', 'wildcard', 'regexp', 'fuzzy'])
const QUERY_HOLDERS = new Set(['query', 'post_filter', 'filter', 'filters'])
const DECLARES_FIELDS = new Set(['runtime_mappings', 'derived'])
const HOLDS_USER_DATA = new Set(['meta', 'params'])

/** What `Temp Max` and `temp_max` have in common. */
export const simplified = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

export const withoutSubfield = (name: string): string => name.replace(/\.(keyword|text)$/, '')

/** What a search expects of the data. It guides the choice of field types, and which doubts are worth a message. */
export class RequestNeeds {
  /** The fields that it names outright. */
  readonly fields = new Set<string>()
  readonly wanted = new Map<string, WantedType>()
  readonly usedAsNumber = new Set<string>()
  readonly searchedAsText = new Set<string>()
  private readonly declared = new Set<string>()
  /** Every string and name in it: scripts and query strings name fields too. */
  private readonly texts = new Set<string>()

  constructor(request: JsonObject) {
    this.scan(request, '', false)
    for (const field of this.fields) if (this.declared.has(field.split('.', 1)[0] ?? '')) this.fields.delete(field)
  }

  mentions(path: string): boolean {
    const spellings = [`'${path}'`, `"${path}"`, `${path}:`]
    return this.texts.has(path) || [...this.texts].some((text) => spellings.some((each) => text.includes(each)))
  }

  /** Those of its fields that columns of these names would supply. */
  fieldsAmong(columns: readonly string[]): string[] {
    const names = new Set(columns.map(simplified))
    return [...this.fields].filter((field) => names.has(simplified(withoutSubfield(field))))
  }

  private scan(value: Json | undefined, holder: string, inQuery: boolean): void {
    if (typeof value === 'string') this.texts.add(value)
    if (Array.isArray(value)) for (const item of value) this.scan(item, holder, inQuery)
    if (!isJsonObject(value) || HOLDS_USER_DATA.has(holder)) return

    const names = Object.keys(value)
    if (typeof value.field === 'string') this.use(value.field, holder)
    else if (holder === 'nested' && typeof value.path === 'string') this.wanted.set(value.path, 'nested')
    else if (DECLARES_FIELDS.has(holder)) for (const name of names) this.declared.add(name)
    else if (inQuery && names.length === 1) this.useInQuery(names[0] ?? '', holder)

    for (const name of names) {
      this.texts.add(name)
      const isAggregations = name === 'aggs' || name === 'aggregations'
      const namesAreOurs = holder !== 'aggs' && holder !== 'aggregations'
      this.scan(
        value[name],
        namesAreOurs ? name : '',
        !isAggregations && (inQuery || (namesAreOurs && QUERY_HOLDERS.has(name))),
      )
    }
  }

  private useInQuery(field: string, query: string): void {
    if (FULL_TEXT_QUERIES.has(query)) this.searchedAsText.add(field)
    if (FULL_TEXT_QUERIES.has(query) || TERM_QUERIES.has(query)) this.use(field, '')
  }

  private use(field: string, aggregation: string): void {
    const type = WANTED_BY.get(aggregation)
    if (ARITHMETIC.test(aggregation)) this.usedAsNumber.add(field)
    this.fields.add(field)
    if (type) this.wanted.set(field, type)
  }
}
