import { getMember, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { filterSource } from '../../hits/source-filter.js'
import { rebuildsSource } from '../modes/mode-settings.js'
import { syntheticSource } from '../modes/synthetic-source.js'
import { parseDynamicTemplates, type DynamicTemplate } from './dynamic-templates.js'
import { mappingError } from './nodes.js'
import type { AliasMapping, FieldMapping, MappingContext, MappingNode, ObjectMapping } from './nodes.js'
import { echoNode, mergeObjects, parseObject } from './object-mapping.js'
import { ROOT_MEMBERS, echoRootMembers, mergeRootMembers } from './root-members.js'

/** A node with what its surroundings say about it. */
export interface Located<Node extends MappingNode> {
  readonly node: Node
  /** The innermost nested object around it, or '' for none. */
  readonly nestedPath: string
  /** For a multi-field, the name of the field that holds it in the end. */
  readonly host?: string
}

interface Directory {
  readonly fields: Map<string, Located<FieldMapping>>
  readonly aliases: Map<string, Located<AliasMapping>>
  readonly objects: Map<string, Located<ObjectMapping>>
}

/** The whole mapping of an index. It never changes: an update makes another. */
export class Mapping {
  private knownDirectory: Directory | undefined
  private knownEcho: JsonObject | undefined

  constructor(
    readonly context: MappingContext,
    readonly root: ObjectMapping,
    /** Root members such as `_source`, `date_detection` and `runtime`, as they are echoed. */
    readonly members: JsonObject,
    readonly templates: readonly DynamicTemplate[] | undefined,
  ) {}

  static parse(json: JsonObject, context: MappingContext): Mapping {
    const { dynamic_templates: templates, ...rest } = json
    if (rest.type !== undefined) {
      throw mappingError('Root mapping definition has unsupported parameters:  [type]')
    }
    const members: JsonObject = {}
    const others: [string, Json | undefined][] = []
    for (const [name, value] of Object.entries(rest)) {
      const member = getMember(ROOT_MEMBERS[context.flavor], name)
      if (member && value !== undefined) members[name] = member.read(value, name, context.flavor)
      else others.push([name, value])
    }
    const root = parseObject('', Object.fromEntries(others), context)
    return new Mapping(
      context,
      root,
      members,
      templates === undefined ? undefined : parseDynamicTemplates(templates, context),
    )
  }

  merge(update: Mapping): Mapping {
    const { context } = this
    const members = mergeRootMembers(this.members, update.members, context.flavor)
    return new Mapping(
      context,
      mergeObjects(this.root, update.root, context.flavor),
      members,
      update.templates ?? this.templates,
    )
  }

  /** The mapping as the server echoes it. It is shared, so copy it before it leaves the cluster. */
  get echo(): JsonObject {
    if (this.knownEcho) return this.knownEcho
    const { properties, ...params } = echoNode(this.root, this.context.flavor)
    const echo = { ...params, ...echoRootMembers(this.members) }
    if (this.templates) echo.dynamic_templates = this.templates.map((template) => ({ [template.name]: template.echo }))
    if (properties) echo.properties = properties
    return (this.knownEcho = echo)
  }

  /** The definitions of the runtime or derived fields, by name. */
  get runtimeFields(): JsonObject {
    const fields = this.members.runtime ?? this.members.derived
    return isJsonObject(fields) ? fields : {}
  }

  /** What the index can give back of a document: what the `_source` filter keeps, or what its fields hold. */
  keptSource(source: JsonObject): JsonObject {
    if (rebuildsSource(this.context.settings)) return syntheticSource(source, this)
    const { includes = [], excludes = [] } = isJsonObject(this.members._source) ? this.members._source : {}
    const filter = { includes: [includes].flat().map(String), excludes: [excludes].flat().map(String) }
    return filter.includes.length + filter.excludes.length > 0
      ? filterSource(source, filter, this.context.flavor)
      : source
  }

  /** Every node by its full name. */
  get directory(): Directory {
    if (this.knownDirectory) return this.knownDirectory
    const directory: Directory = { fields: new Map(), aliases: new Map(), objects: new Map() }
    const visit = (node: MappingNode, nestedPath: string, host?: string): void => {
      if (node.kind === 'alias') directory.aliases.set(node.name, { node, nestedPath })
      else if (node.kind === 'field') {
        directory.fields.set(node.name, { node, nestedPath, host })
        for (const inner of node.multiFields.values()) visit(inner, nestedPath, host ?? node.name)
      } else {
        directory.objects.set(node.name, { node, nestedPath })
        for (const inner of node.properties.values()) visit(inner, node.nested ? node.name : nestedPath)
      }
    }
    for (const node of this.root.properties.values()) visit(node, '')
    return (this.knownDirectory = directory)
  }

  /** The innermost nested object around a name, which need not be mapped. */
  nestedPathOf(name: string): string {
    for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      if (this.directory.objects.get(name.slice(0, dot))?.node.nested) return name.slice(0, dot)
    }
    return ''
  }
}
