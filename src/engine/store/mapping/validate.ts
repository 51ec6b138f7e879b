import { getMember } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { META_FIELDS } from '../meta-names.js'
import { checkModeMapping } from '../modes/mode-mapping.js'
import { MappingLimits } from './limits.js'
import type { Located, Mapping } from './mapping.js'
import { mappingError, type AliasMapping, type FieldMapping } from './nodes.js'
import { checkStarTree } from './star-tree.js'

/** Checks what only the whole of a mapping can show. */
export function validateMapping(mapping: Mapping): void {
  const { fields, aliases, objects } = mapping.directory
  for (const name of mapping.root.properties.keys()) {
    if (META_FIELDS[mapping.context.flavor].includes(name))
      throw mappingError(`Field [${name}] is defined more than once`)
  }
  for (const field of fields.values()) checkCopyTo(field, mapping)
  for (const alias of aliases.values()) checkAlias(alias, mapping)
  const joins = [...fields.values()].filter(({ node }) => node.type === 'join')
  if (joins.length > 1) {
    const refuse = mapping.context.flavor === 'elasticsearch' ? illegalArgument : mappingError
    throw refuse('Only one [parent-join] field can be defined per index')
  }
  if (joins[0]?.host !== undefined) throw illegalArgument(`join field [${joins[0].node.name}] cannot be a multi-field`)
  checkModeMapping(mapping)
  checkStarTree(mapping)

  const limits = new MappingLimits(mapping.context)
  limits.checkTotalFields(fieldCount(mapping))
  limits.checkNestedFields(nestedCount(mapping))
  for (const nodes of [objects, fields, aliases]) for (const { node } of nodes.values()) limits.checkNode(node)
}

export function fieldCount(mapping: Mapping): number {
  const { fields, aliases, objects } = mapping.directory
  return fields.size + aliases.size + objects.size + Object.keys(mapping.runtimeFields).length
}

export function nestedCount(mapping: Mapping): number {
  return [...mapping.directory.objects.values()].filter(({ node }) => node.nested).length
}

function checkCopyTo({ node, nestedPath, host }: Located<FieldMapping>, mapping: Mapping): void {
  const { fields, objects } = mapping.directory
  for (const target of node.copyTo) {
    if (host !== undefined)
      throw illegalArgument(`[copy_to] may not be used to copy from a multi-field: [${node.name}]`)
    if (fields.get(target)?.host !== undefined) {
      throw illegalArgument(`[copy_to] may not be used to copy to a multi-field: [${target}]`)
    }
    if (objects.has(target)) throw illegalArgument(`Cannot copy to field [${target}] since it is mapped as an object`)
    const targetPath = mapping.nestedPathOf(target)
    if (targetPath !== '' && targetPath !== nestedPath && !nestedPath.startsWith(`${targetPath}.`)) {
      throw illegalArgument(
        `Illegal combination of [copy_to] and [nested] mappings: [copy_to] may only copy data to the current nested document or any of its parents, but [${node.name}] copies to [${target}]`,
      )
    }
  }
}

function checkAlias({ node, nestedPath }: Located<AliasMapping>, mapping: Mapping): void {
  const { fields, aliases } = mapping.directory
  const invalid = `Invalid [path] value [${node.path}] for field alias [${node.name}]: an alias`
  if (node.path === node.name) throw mappingError(`${invalid} cannot refer to itself.`)
  if (aliases.has(node.path)) throw mappingError(`${invalid} cannot refer to another alias.`)
  const exists = fields.has(node.path) || META_FIELDS[mapping.context.flavor].includes(node.path)
  if (!exists && getMember(mapping.runtimeFields, node.path) === undefined) {
    throw mappingError(`${invalid} must refer to an existing field in the mappings.`)
  }
  if (mapping.nestedPathOf(node.path) !== nestedPath) {
    throw illegalArgument(`${invalid} must have the same nested scope as its target.`)
  }
}
