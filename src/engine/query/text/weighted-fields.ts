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

/** Reads names such as `title^2`. */
function parseFieldWeights(names: readonly string[]): FieldWeights {
  return new Map(
    names.map((name) => {
      const caret = name.indexOf('^')
      if (caret < 0) return [name, 1]
      const weight = parseDouble(name.slice(caret + 1))
      if (weight === undefined) throw numberFormatError(name.slice(caret + 1))
      if (weight < 0) throw illegalArgument(`negative [boost] are not allowed in [${name}]`)
      return [name.slice(0, caret), Math.fround(weight)]
    }),
  )
}

export const readFieldWeights = (input: Input): FieldWeights =>
  parseFieldWeights(input.oneOrMany().map((name) => name.string()))

/** The fields that a clause searches where it names none. */
export function defaultFields({ reader }: Shard): FieldWeights {
  return parseFieldWeights(reader.settingList('index.query.default_field') ?? ['*'])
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
