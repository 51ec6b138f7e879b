import type { Path } from '../../errors.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { stringifyJson } from '../../json/stringify.js'
import { contentError, illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'

export interface ScriptText {
  readonly lang: string
  readonly source: string
}

/** A script as a request gives it: read, but neither looked up nor compiled. */
export interface Script {
  readonly origin: ScriptText | { readonly id: string }
  readonly params: JsonObject
  readonly path: Path
}

export function parseScript(input: Input): Script {
  const { value, path } = input
  if (typeof value === 'string') return { origin: { source: value, lang: 'painless' }, params: {}, path }
  if (!isJsonObject(value)) throw contentError('[script] must be a string or an object', path)
  return readOptions(input, 'script', 'declared', (options) => {
    const source = options.get('source', readSource) ?? options.get('inline', readSource)
    const id = options.string('id') ?? options.string('stored')
    const lang = options.string('lang')
    const params = options.get('params', (member) => member.object()) ?? {}
    const compilerOptions = Object.keys(options.get('options', (member) => member.object()) ?? {})
    options.finish()
    if (source !== undefined && id !== undefined) {
      throw contentError('must only use one of [source, id] when specifying a script', path)
    }
    if (compilerOptions.length > 0)
      throw illegalArgument(`illegal compiler options [${compilerOptions}] specified`, path)
    if (source !== undefined) return { origin: { source, lang: lang ?? 'painless' }, params, path }
    if (id === undefined) {
      throw illegalArgument('must specify either [source] for an inline script or [id] for a stored script', path)
    }
    if (lang !== undefined) throw illegalArgument('illegally specified <lang> for a stored script', path)
    return { origin: { id }, params, path }
  })
}

/** An object is the source of a template. Painless refuses it later, as it compiles. */
function readSource(input: Input): string {
  return isJsonObject(input.value) ? stringifyJson(input.value) : input.string()
}
