import type { Flavor } from '../../../flavor.js'
import { plainCopy } from '../../../json/copy.js'
import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, isRejection } from '../../errors.js'
import { re2 } from '../../libraries.js'
import { matchesPattern } from '../../../name-pattern.js'
import { mappingError, type MappingContext } from './nodes.js'
import { parseNode } from './object-mapping.js'
import { valueText } from './params.js'

const VALUE_KINDS = ['object', 'string', 'long', 'double', 'boolean', 'date', 'binary'] as const

/** What dynamic mapping takes a JSON value for. */
export type ValueKind = (typeof VALUE_KINDS)[number]

export interface DynamicTemplate {
  readonly name: string
  /** Whether it makes runtime fields. */
  readonly runtime: boolean
  readonly mapping: JsonObject
  /** The kinds of value that it can apply to. */
  readonly kinds: readonly ValueKind[]
  readonly echo: JsonObject
  matches(path: string, key: string, kind: ValueKind): boolean
}

const OBJECT_KEYS = ['type', 'properties', 'dynamic', 'enabled', 'subobjects', 'disable_objects']
const CONDITIONS = ['match', 'unmatch', 'path_match', 'path_unmatch', 'match_mapping_type']

export function parseDynamicTemplates(json: Json, context: MappingContext): DynamicTemplate[] {
  if (!Array.isArray(json)) throw mappingError('Dynamic template syntax error. An array of named objects is expected.')
  const templates = json.map((item) => {
    const entries = isJsonObject(item) ? Object.entries(item) : []
    if (entries.length !== 1) throw mappingError('A dynamic template must be defined with a name')
    const [[name, body]] = entries
    if (!isJsonObject(body)) throw mappingError(`The dynamic template [${name}] must be an object`)
    return parseTemplate(name, body, context.flavor)
  })
  if (context.flavor === 'opensearch') return templates
  for (const template of templates) checkTemplate(template, context)
  return [...new Map(templates.map((template) => [template.name, template])).values()]
}

/** Elasticsearch requires that a template give a valid mapping for some kind of value. */
function checkTemplate(template: DynamicTemplate, context: MappingContext): void {
  if (template.runtime || valueText(template.mapping).includes('{name}')) return
  let problem: string | undefined
  for (const kind of template.kinds) {
    const json = templateMapping(template, template.name, kind)
    if (kind === 'object' && template.mapping.type === undefined && template.kinds.length > 1) continue
    try {
      return void parseNode(`__dynamic__${template.name}`, json, context)
    } catch (error) {
      if (!isRejection(error)) throw error
      problem = error.reason
    }
  }
  if (problem !== undefined)
    throw illegalArgument(`dynamic template [${template.name}] has invalid content: ${problem}`)
}

function parseTemplate(name: string, body: JsonObject, flavor: Flavor): DynamicTemplate {
  const elastic = flavor === 'elasticsearch'
  const conditions = elastic ? [...CONDITIONS, 'unmatch_mapping_type'] : CONDITIONS
  const known = [...conditions, 'match_pattern', 'mapping', ...(elastic ? ['runtime'] : [])]
  const unknown = Object.keys(body).find((key) => !known.includes(key))
  if (unknown !== undefined) throw illegalArgument(`Illegal dynamic template parameter: [${unknown}]`)
  const mapping = body.mapping ?? body.runtime
  if (!isJsonObject(mapping)) throw mappingError(`template [${name}] must have either mapping or runtime set`)
  if (body.mapping && body.runtime) {
    throw mappingError(`mapping and runtime cannot be both specified in the same dynamic template [${name}]`)
  }

  const list = (key: string): string[] => {
    const value = body[key] ?? []
    if (elastic || !Array.isArray(body[key])) return [value].flat().map(valueText)
    return [`[${body[key].map(valueText).join(', ')}]`]
  }
  const style = valueText(body.match_pattern ?? 'simple')
  if (style !== 'simple' && style !== 'regex') throw illegalArgument(`No matching pattern matched on [${style}]`)
  const [match, unmatch, pathMatch, pathUnmatch] = CONDITIONS.slice(0, 4).map((key) =>
    list(key).map((pattern) => nameTest(pattern, style, name)),
  )
  const runtime = body.runtime !== undefined
  const kinds = templateKinds(list('match_mapping_type'), list('unmatch_mapping_type'), runtime)
  const unconditional = ['match', 'path_match', 'match_mapping_type', 'unmatch_mapping_type'].every(
    (key) => list(key).length === 0,
  )

  if (unconditional && !elastic) throw mappingError('template must have match, path_match or match_mapping_type set')

  const echo: JsonObject = {}
  for (const key of conditions) if (list(key).length > 0) echo[key] = list(key).length === 1 ? list(key)[0] : list(key)
  if (style === 'regex' || (elastic && body.match_pattern !== undefined)) echo.match_pattern = style
  echo[runtime ? 'runtime' : 'mapping'] = plainCopy(mapping)

  const passes = (wanted: NameTest[], unwanted: NameTest[], text: string): boolean =>
    (wanted.length === 0 || wanted.some((test) => test(text))) && !unwanted.some((test) => test(text))
  return {
    name,
    runtime,
    mapping: plainCopy(mapping) as JsonObject,
    kinds,
    echo,
    matches: (path, key, kind) =>
      !unconditional && kinds.includes(kind) && passes(match, unmatch, key) && passes(pathMatch, pathUnmatch, path),
  }
}

type NameTest = (name: string) => boolean

function nameTest(pattern: string, style: string, template: string): NameTest {
  if (style === 'simple') return (name) => matchesPattern(pattern, name)
  try {
    const regex = re2().RE2JS.compile(pattern)
    return (name) => regex.matches(name)
  } catch {
    throw illegalArgument(
      `Pattern [${pattern}] of type [regex] is invalid. Cannot create dynamic template [${template}].`,
    )
  }
}

function templateKinds(wanted: string[], unwanted: string[], runtime: boolean): ValueKind[] {
  const possible = VALUE_KINDS.filter((kind) => !runtime || (kind !== 'object' && kind !== 'binary'))
  const all = wanted.length === 0 || wanted.includes('*')
  for (const word of [...(all ? [] : wanted), ...unwanted]) {
    if (
      possible.some((kind) => kind === word) ||
      (unwanted.includes(word) && VALUE_KINDS.some((kind) => kind === word))
    )
      continue
    throw illegalArgument(`No field type matched on [${word}], possible values are [${possible.join(', ')}]`)
  }
  return possible.filter((kind) => (all || wanted.includes(kind)) && !unwanted.includes(kind))
}

/** The type that a kind of value is mapped as, where nothing says otherwise. */
export function defaultType(kind: ValueKind, runtime: boolean): string {
  if (kind === 'string') return runtime ? 'keyword' : 'text'
  return kind === 'double' && !runtime ? 'float' : kind
}

/** A template's mapping for one field, with its placeholders filled in. */
export function templateMapping(template: DynamicTemplate, key: string, kind: ValueKind): JsonObject {
  const type = defaultType(kind, template.runtime)
  const fillText = (text: string): string =>
    text.replace(/\{(name|dynamic_type|dynamicType)\}/g, (_, word) => (word === 'name' ? key : type))
  const fillObject = (object: JsonObject): JsonObject =>
    Object.fromEntries(Object.entries(object).map(([name, value]) => [fillText(name), fill(value ?? null)]))
  const fill = (value: Json): Json =>
    typeof value === 'string'
      ? fillText(value)
      : Array.isArray(value)
        ? value.map(fill)
        : isJsonObject(value)
          ? fillObject(value)
          : value
  const json = { type, ...fillObject(template.mapping) }
  // One template can serve fields and objects alike, since an object passes over the parameters of fields.
  return json.type === 'object'
    ? Object.fromEntries(Object.entries(json).filter(([name]) => OBJECT_KEYS.includes(name)))
    : json
}
