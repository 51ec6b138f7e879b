import { isJsonScalar, scalarText, type JsonObject } from '../../../json/json.js'
import type { Token } from '../../analysis/analyzer.js'
import { ServerError } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { FieldText } from '../../store/field.js'
import type { Supply } from './supplies.js'

/**
 * A derived text field is analysed with the index's default analyzer. With a `prefilter_field` a query must match that
 * field too, which comes to keeping only the words that both hold.
 */
export function derivedText(supply: Supply, params: JsonObject, { reader }: Shard): FieldText | undefined {
  const analyzer = reader.analyzer('default')
  if (!analyzer) return undefined
  const values = (doc: number): string[] =>
    reader.pathOf(doc) === '' ? supply.values(doc).filter(isJsonScalar).map(scalarText) : []
  const tokens = (doc: number): Token[] => {
    const all = analyzer.tokensOfAll(values(doc))
    if (params.prefilter_field === undefined) return all
    const name = String(params.prefilter_field)
    const prefilter = reader.field(name)
    if (prefilter?.family !== 'text') {
      throw new ServerError('mapper_exception', `prefilter_field[${name}] should be of type text.`)
    }
    const present = new Set(prefilter.text?.tokens(doc).map(({ term }) => term))
    return all.filter(({ term }) => present.has(term))
  }
  return { index: analyzer, search: analyzer, quote: analyzer, values, tokens }
}
