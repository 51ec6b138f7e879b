import type { Path } from '../../errors.js'
import { getMember } from '../../json/json.js'
import { expectObject, expectString } from '../refuse.js'
import type { Options } from '../snapshot.js'
import { matchesPattern } from '../../name-pattern.js'
import { KIND_OF_TYPE, METADATA_FIELDS, type FieldKind } from './field-kinds.js'

export interface Field {
  /** The mapping's `type`. For an alias, that of its target. */
  readonly type: string
  readonly kind: FieldKind
  /** The path of the innermost nested field that holds it, or `''`. */
  readonly nested: string
  /** The nested paths from which it can be used: more than one under `include_in_parent` or `include_in_root`. */
  readonly scopes: readonly string[]
  readonly docValues: boolean
  /** False where the index holds other terms than the document shows: under a normalizer, `null_value` or analysis. */
  readonly verbatim: boolean
}

const ROOT = ['']
const VERBATIM_TYPES = ['keyword', 'byte', 'short', 'integer', 'long']

function plainField(type: string, scopes: readonly string[]): Field {
  const kind = getMember<FieldKind>(KIND_OF_TYPE, type) ?? 'unknown'
  return { type, kind, nested: scopes[0] ?? '', scopes, docValues: kind !== 'text', verbatim: false }
}

function mappedField(type: string, property: Options, scopes: readonly string[]): Field {
  const field = plainField(type, scopes)
  const docValues = field.docValues ? property['doc_values'] !== false : property['fielddata'] === true
  const verbatim = VERBATIM_TYPES.includes(type) && !('normalizer' in property || 'null_value' in property)
  return { ...field, docValues, verbatim }
}

/** The fields of an index, by their full names. */
export class FieldTable {
  private readonly named = new Map<string, Field>()
  private readonly patterns = new Map<string, Field>()

  /** An open table takes any field: there is no mapping to check it against. */
  private constructor(readonly open: boolean) {}

  static of(mappings: Options | undefined, extraFields: Options = {}): FieldTable {
    const table = new FieldTable(mappings?.['properties'] === undefined)
    for (const [name, type] of Object.entries(METADATA_FIELDS)) table.named.set(name, plainField(type, ROOT))
    const aliases = new Map<string, string>()
    table.addProperties(mappings?.['properties'], '', ROOT, aliases, ['mappings', 'properties'])
    for (const [name, target] of aliases) {
      table.named.set(name, { ...(table.get(target) ?? plainField('alias', ROOT)), verbatim: false })
    }
    for (const [name, type] of Object.entries(extraFields)) {
      const field = plainField(expectString(type, ['extraFields', name]), table.scopesAround(name))
      const entries = name.includes('*') ? table.patterns : table.named
      if (!entries.has(name)) entries.set(name, { ...field, verbatim: VERBATIM_TYPES.includes(field.type) })
    }
    for (const section of ['runtime', 'derived']) table.addRuntime(mappings?.[section], ['mappings', section])
    return table
  }

  get(name: string): Field | undefined {
    const field = this.named.get(name)
    if (field) return field
    for (const [pattern, match] of this.patterns) if (matchesPattern(pattern, name)) return match
    return undefined
  }

  /** Whether a document may have a member at this path: a field, an object around one, or a part of one, as `at.lat` is. */
  mayBeInSource(path: string): boolean {
    const names = [...this.named.keys(), ...this.patterns.keys()]
    const holdsFields = (name: string): boolean => names.some((other) => other.startsWith(`${name}.`))
    if (this.open || this.get(path) || holdsFields(path)) return true
    return names.some((name) => path.startsWith(`${name}.`) && !holdsFields(name))
  }

  /** A table that also holds a request's runtime fields, which hide mapped fields of the same name. */
  withRuntime(fields: unknown, path: Path): FieldTable {
    if (fields === undefined) return this
    const table = new FieldTable(this.open)
    for (const [name, field] of this.named) table.named.set(name, field)
    for (const [pattern, field] of this.patterns) table.patterns.set(pattern, field)
    table.addRuntime(fields, path)
    return table
  }

  private addRuntime(fields: unknown, path: Path, prefix = ''): void {
    for (const [name, value] of Object.entries(expectObject(fields ?? {}, path))) {
      const field = expectObject(value, [...path, name])
      const type = expectString(field['type'], [...path, name, 'type'])
      if (type === 'composite') this.addRuntime(field['fields'], [...path, name, 'fields'], `${prefix}${name}.`)
      else this.named.set(prefix + name, plainField(type, ROOT))
    }
  }

  private addProperties(
    properties: unknown,
    prefix: string,
    outerScopes: readonly string[],
    aliases: Map<string, string>,
    path: Path,
  ): void {
    for (const [key, value] of Object.entries(expectObject(properties ?? {}, path))) {
      const name = prefix + key
      const property = expectObject(value, [...path, key])
      const type = expectString(property['type'] ?? 'object', [...path, key, 'type'])
      const scopes = type === 'nested' ? nestedScopes(name, property, outerScopes) : outerScopes
      if (type === 'alias') aliases.set(name, expectString(property['path'], [...path, key, 'path']))
      this.named.set(name, mappedField(type, property, scopes))
      this.addImplied(name, type, scopes)
      for (const section of ['properties', 'fields']) {
        this.addProperties(property[section], `${name}.`, scopes, aliases, [...path, key, section])
      }
    }
  }

  /** Fields that the server knows although the mapping does not list them. */
  private addImplied(name: string, type: string, scopes: readonly string[]): void {
    if (type === 'flattened' || type === 'flat_object') this.patterns.set(`${name}.*`, plainField('keyword', scopes))
    if (type === 'join') this.patterns.set(`${name}#*`, plainField('keyword', scopes))
    if (type === 'search_as_you_type') this.patterns.set(`${name}._*`, plainField('text', scopes))
  }

  private scopesAround(name: string): readonly string[] {
    for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
      const parent = this.named.get(name.slice(0, end))
      if (parent) return parent.scopes
    }
    return ROOT
  }
}

function nestedScopes(name: string, property: Options, outerScopes: readonly string[]): readonly string[] {
  return [
    name,
    ...(property['include_in_parent'] === true ? outerScopes : []),
    ...(property['include_in_root'] === true ? ROOT : []),
  ]
}
