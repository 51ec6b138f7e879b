import type { Flavor } from '../../../flavor.js'
import { isJsonObject, type JsonObject } from '../../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { dateFormat } from '../../time/date-format.js'
import type { FieldContext } from '../api/emitter.js'
import { parseScript, type Script } from '../script.js'

/** One of Elasticsearch's runtime fields, or of OpenSearch's derived fields. */
export interface FieldDefinition {
  readonly name: string
  readonly type: string
  /** The mapping, as it was given. */
  readonly params: JsonObject
  /** Without one, Elasticsearch reads the field from `_source`. */
  readonly script?: Script
  /** Whether a document on which the script fails just has no values. */
  readonly forgiving: boolean
  /** For a `composite` or an `object`: its parts, by their own names. */
  readonly parts: ReadonlyMap<string, FieldDefinition>
}

const LEAF_TYPES = ['boolean', 'date', 'double', 'geo_point', 'ip', 'keyword', 'long']

const TYPES: Readonly<Record<Flavor, readonly string[]>> = {
  elasticsearch: [...LEAF_TYPES, 'composite'],
  opensearch: [...LEAF_TYPES, 'float', 'text', 'object'],
}

const mappingError = (reason: string, { path }: Input): ServerError =>
  new ServerError('mapper_parsing_exception', reason, { path })

export function contextOf({ type }: FieldDefinition, flavor: Flavor): FieldContext {
  return flavor === 'opensearch' ? 'derived_field' : (`${type}_field` as FieldContext)
}

function knownParameters(type: string, flavor: Flavor): string[] {
  if (flavor === 'opensearch') return ['format', 'properties', 'prefilter_field', 'ignore_malformed', 'meta']
  return [
    'on_script_error',
    'meta',
    ...(type === 'date' ? ['format', 'locale'] : type === 'composite' ? ['fields'] : []),
  ]
}

export function readDefinitions(input: Input): FieldDefinition[] {
  return input.entries().map(([name, field]) => readDefinition(name, field))
}

function readDefinition(name: string, input: Input): FieldDefinition {
  const { value: params, flavor, path } = input
  if (params === null)
    throw mappingError(
      `Runtime field [${name}] was set to null but its removal is not supported in this context`,
      input,
    )
  if (!isJsonObject(params)) throw mappingError(`Expected map for runtime field [${name}] definition`, input)
  const type = readType(name, params, input)
  const members = new Map(input.entries())
  const unknown = [...members.keys()].find((key) => !['type', 'script', ...knownParameters(type, flavor)].includes(key))
  if (unknown !== undefined)
    throw mappingError(`unknown parameter [${unknown}] on runtime field [${name}] of type [${type}]`, input)
  if (type === 'date' && members.has('format'))
    dateFormat(String(params.format), flavor, members.get('locale')?.string())

  const script = readScript(name, members.get('script'))
  const onError = members.get('on_script_error')?.choice(['fail', 'continue'])
  if (!script && onError)
    throw illegalArgument('Field [on_script_error] requires field [script] to be configured', path)
  if (!script && type === 'composite')
    throw illegalArgument(`composite runtime field [${name}] must declare a [script]`, path)
  const parts = new Map(
    (members.get('fields') ?? members.get('properties'))
      ?.entries()
      .map(([key, part]) => [key, readPart(`${name}.${key}`, part)]),
  )
  if (type === 'composite' && parts.size === 0)
    throw illegalArgument(`composite runtime field [${name}] must declare its [fields]`, path)
  return { name, type, params, script, forgiving: onError === 'continue' || params.ignore_malformed === true, parts }
}

function readType(name: string, { type }: JsonObject, input: Input): string {
  const { flavor, path } = input
  if (typeof type === 'string' && TYPES[flavor].includes(type)) return type
  if (flavor === 'opensearch')
    throw illegalArgument(`Type [${String(type ?? '')}] isn't supported in Derived field context.`, path)
  if (type === 'lookup' || type === 'geo_shape') throw unsupported(`a runtime field of type [${type}]`, path)
  if (type === undefined) throw mappingError(`No type specified for runtime field [${name}]`, input)
  throw mappingError(`The mapper type [${String(type)}] declared on runtime field [${name}] does not exist.`, input)
}

function readScript(name: string, input: Input | undefined): Script | undefined {
  if (!input) return undefined
  const unknown = isJsonObject(input.value) && Object.keys(input.value).find((key) => !SCRIPT_MEMBERS.includes(key))
  if (unknown) throw new ServerError('parse_exception', `Unsupported field [${unknown}]`, { path: input.path })
  const script = parseScript(input)
  if ('id' in script.origin && input.flavor === 'elasticsearch') {
    throw illegalArgument(`stored scripts are not supported for runtime field [${name}]`, input.path)
  }
  return script
}

const SCRIPT_MEMBERS = ['source', 'inline', 'id', 'stored', 'lang', 'params', 'options']

/** OpenSearch gives a part's type alone, and Elasticsearch a mapping. */
function readPart(name: string, input: Input): FieldDefinition {
  const part = readDefinition(
    name,
    typeof input.value === 'string' ? input.child('type', { type: input.value }) : input,
  )
  if (part.script || part.type === 'composite') {
    throw illegalArgument(`Cannot use [script] parameter on sub-field [${name}] of composite field`, input.path)
  }
  return part
}
