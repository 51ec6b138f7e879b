import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { ServerError, rethrowing } from '../../errors.js'
import { modeMappings, withStrictTimestamp } from '../modes/mode-mapping.js'
import { deepJson } from '../write/plain-values.js'
import { combineMappings } from './combine.js'
import { Mapping } from './mapping.js'
import { mappingError, type MappingContext } from './nodes.js'
import { parseWithStarTrees } from './star-tree.js'
import { validateMapping } from './validate.js'

function requireMapping(given: Json): JsonObject {
  const json = rethrowing(() => deepJson(given), failedToParse)
  if (!isJsonObject(json)) throw new ServerError('parse_exception', 'key [mappings] must be an object')
  return isJsonObject(json._doc) && Object.keys(json).length === 1 ? json._doc : json
}

const failedToParse = (cause: ServerError): ServerError =>
  mappingError(`Failed to parse mapping: ${cause.reason}`, cause)

/** The mapping of a new index, from those of its templates and then its own. */
export function createMapping(parts: readonly Json[], context: MappingContext): Mapping {
  const json = [...modeMappings(context.settings), ...parts.map(requireMapping)].reduce(combineMappings, {})
  const mapping = rethrowing(
    () => parseWithStarTrees(withStrictTimestamp(json, context.settings), context),
    failedToParse,
  )
  validateMapping(mapping)
  return mapping
}

export function updatedMapping(old: Mapping, update: Json): Mapping {
  const parse = (): Mapping => Mapping.parse(requireMapping(update), old.context)
  const elastic = old.context.flavor === 'elasticsearch'
  const parsed = elastic ? rethrowing(parse, failedToParse) : parse()
  // To Elasticsearch an empty mapping is none at all, so the first update may set anything.
  const mapping = elastic && Object.keys(old.echo).length === 0 ? parsed : old.merge(parsed)
  validateMapping(mapping)
  return mapping
}
