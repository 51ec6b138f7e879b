import { parseDouble } from '../../../java/parse-number.js'
import { illegalArgument, numberFormatError } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Shard } from '../../shard.js'
import type { FieldSearch } from '../fields/field-search.js'
import { searchField } from '../fields/search-field.js'
import { clauseLimit } from '../limits.js'
import { holdsNoTerms } from './text-search.js'

/** Field names or patterns, each with its boost. */
export type FieldWeights = ReadonlyMap<string, number>

export interface WeightedField {
  readonly search: FieldSearch
  readonly weight: number
}

function parseFieldWeight(text: string): [name: string, weight: number] {
  const caret = text.indexOf('^')
  if (caret < 0) return [text, 1]
  const weight = parseDouble(text.slice(caret + 1))
  if (weight === undefined) throw numberFormatError(text.slice(caret + 1))
  if (weight < 0) throw illegalArgument(`negative [boost] are not allowed in [${text}]`)
  return [text.slice(0, caret), Math.fround(weight)]
}

/** Reads names such as `title^2`. Of a name that stands twice, the later boost counts. */
export const readFieldWeights = (input: Input): FieldWeights =>
  new Map(input.oneOrMany().map((name) => parseFieldWeight(name.string())))

/** In a query string's list, a repeated name with no boost keeps the one before. */
export function listedFieldWeights(names: readonly string[]): FieldWeights {
  const weights = new Map<string, number>()
  for (const text of names) if (!weights.has(text)) weights.set(...parseFieldWeight(text))
  return weights
}

/** The fields that a clause searches where it names none. */
export function defaultFields({ reader }: Shard): FieldWeights {
  return listedFieldWeights(reader.settingList('index.query.default_field') ?? ['*'])
}

/** Types that the offline cluster lacks, and that a server passes over when it expands a pattern. */
const TERMLESS_TYPES = [
  'geo_shape',
  'shape',
  'point',
  'xy_shape',
  'xy_point',
  'dense_vector',
  'knn_vector',
  'percolator',
]

function takesText(search: FieldSearch): boolean {
  return !holdsNoTerms(search) && (search.field.indexed !== false || search.field.docValues === true)
}

/** The fields that names and patterns stand for. With a `suffix`, a field gives way to its namesake that ends so. */
export function resolveFields(shard: Shard, weights: FieldWeights, suffix = ''): WeightedField[] {
  const resolved = new Map<string, WeightedField>()
  for (const [pattern, weight] of weights) {
    const isPattern = pattern.includes('*')
    const names = isPattern
      ? shard.fieldNames(pattern).filter((name) => pattern !== '*' || !name.startsWith('_'))
      : [pattern]
    const found = names.flatMap((name) => {
      if (isPattern && TERMLESS_TYPES.includes(shard.reader.lackingType(name) ?? '')) return []
      const full = shard.field(name + suffix) ? name + suffix : name
      const search = searchField(shard, full)
      // A pattern takes in an alias and its target only once.
      return search && (!isPattern || takesText(search))
        ? [[isPattern ? search.field.name : full, search] as const]
        : []
    })
    for (const [name, search] of new Map(found)) {
      resolved.set(name, { search, weight: Math.fround(weight * (resolved.get(name)?.weight ?? 1)) })
    }
  }
  if (resolved.size > clauseLimit(shard)) {
    throw illegalArgument(
      `field expansion matches too many fields, limit: ${clauseLimit(shard)}, got: ${resolved.size}`,
    )
  }
  return [...resolved.values()]
}
