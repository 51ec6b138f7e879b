import { illegalArgument, validationError } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { matchesPattern } from '../../name-pattern.js'
import { readOptions, type Options } from '../../engine/options.js'
import { flattenSettings, type SettingValue } from '../../engine/store/settings/flat-settings.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { parseError } from '../rest/body.js'
import { parseAliases, type Aliases } from './aliases.js'
import type { ClusterState } from './cluster-state.js'

/** What a request, or one template, gives a new index. */
export interface IndexParts {
  readonly settings?: ReadonlyMap<string, SettingValue | null>
  readonly mappings?: JsonObject
  readonly aliases?: Aliases
}

/** An index template, a component template or a legacy template. */
export interface Template {
  readonly parts: IndexParts | undefined
  readonly patterns: readonly string[]
  readonly composedOf: readonly string[]
  /** The `priority`, or a legacy template's `order`. */
  readonly rank: number
  /** Members that are only echoed. */
  readonly rest: JsonObject
}

export function readIndexParts(options: Options): IndexParts {
  return {
    settings: options.get('settings', (input) => flattenSettings(input.object())),
    mappings: options.get('mappings', (input) => input.object()),
    aliases: options.get('aliases', parseAliases),
  }
}

/** Reads a body whose unknown members are a `parse_exception`. */
export function readMap<Result>(
  input: Input,
  known: readonly string[],
  what: string,
  read: (options: Options) => Result,
): Result {
  for (const [key, member] of input.entries()) {
    if (!known.includes(key)) throw parseError(`unknown key [${key}] ${what}; it takes [${known.join(', ')}]`)
    if (PART_NAMES.includes(key) && !isJsonObject(member.value)) throw parseError(`key [${key}] must be an object`)
  }
  return readOptions(input, 'body', 'custom', read)
}

export const PART_NAMES = ['settings', 'mappings', 'aliases']

function readTemplateMember(options: Options): IndexParts | undefined {
  return options.get('template', (input) =>
    readOptions(input, 'template', 'declared', (members) => {
      if (members.flavor === 'elasticsearch') members.refuse('lifecycle', 'data_stream_options')
      return readIndexParts(members)
    }),
  )
}

function readLabels(options: Options): JsonObject {
  return {
    version: options.count('version'),
    _meta: options.get('_meta', (input) => input.object()),
    deprecated: options.flavor === 'elasticsearch' ? options.boolean('deprecated') : undefined,
  }
}

export function parseIndexTemplate(input: Input): Template {
  return readOptions(input, 'index_template', 'declared', (options) => {
    const elastic = options.flavor === 'elasticsearch'
    options.refuse('data_stream', elastic ? 'allow_auto_create' : 'context')
    const patterns = options.strings('index_patterns')
    const parts = readTemplateMember(options)
    const composedOf = options.strings('composed_of') ?? []
    const priority = options.count('priority')
    const optional = elastic ? options.strings('ignore_missing_component_templates') : undefined
    const rest = { priority, ...readLabels(options), ignore_missing_component_templates: optional }
    options.finish()
    if (patterns === undefined) throw illegalArgument('Required [index_patterns]')
    if (patterns.length === 0) throw validationError('index patterns are missing')
    if (priority !== undefined && priority < 0) throw validationError('index template priority must be >= 0')
    return { parts, patterns, composedOf, rank: priority ?? 0, rest }
  })
}

export function parseComponentTemplate(input: Input): Template {
  return readOptions(input, 'component_template', 'declared', (options) => {
    const [parts, rest] = [readTemplateMember(options), readLabels(options)]
    options.finish()
    if (parts === undefined) throw illegalArgument('Required [template]')
    return { parts, patterns: [], composedOf: [], rank: 0, rest }
  })
}

export function parseLegacyTemplate(input: Input, order = 0): Template {
  return readMap(input, ['index_patterns', 'order', 'version', ...PART_NAMES], 'in the template', (options) => {
    const patterns = options.strings('index_patterns') ?? []
    if (patterns.length === 0) throw validationError('index patterns are missing')
    const rest = { version: options.int('version') }
    return { parts: readIndexParts(options), patterns, composedOf: [], rank: options.int('order') ?? order, rest }
  })
}

/** An index template's parts, each overriding those before it. */
export function composedParts(cluster: ClusterState, template: Template): IndexParts[] {
  const components = template.composedOf.map((name) => cluster.componentTemplates.get(name)?.parts)
  return [...components, template.parts].filter((parts) => parts !== undefined)
}

/** What the templates give an index: the one index template of highest priority, or else all legacy ones, in order. */
export function templateParts(cluster: ClusterState, name: string): IndexParts[] {
  const fitting = (templates: Map<string, Template>): Template[] =>
    [...templates.values()]
      .filter(({ patterns }) => patterns.some((pattern) => matchesPattern(pattern, name)))
      .sort((a, b) => a.rank - b.rank)
  const highest = fitting(cluster.indexTemplates).slice(-1)
  return (highest.length > 0 ? highest : fitting(cluster.legacyTemplates)).flatMap((template) =>
    composedParts(cluster, template),
  )
}
