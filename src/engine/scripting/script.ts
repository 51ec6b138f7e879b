import type { Path } from '../../errors.js'
import type { JsonObject } from '../../json/json.js'
import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'

/** A script as a request gives it: read, but neither looked up nor compiled. */
export interface Script {
  readonly origin: { readonly source: string; readonly lang: string } | { readonly id: string }
  readonly params: JsonObject
  readonly path: Path
}

export function parseScript(input: Input): Script {
  const { value, path } = input
  if (typeof value === 'string') return { origin: { source: value, lang: 'painless' }, params: {}, path }
  return readOptions(input, 'script', 'declared', (options) => {
    const source = options.string('source') ?? options.string('inline')
    const id = options.string('id') ?? options.string('stored')
    const lang = options.string('lang')
    const params = options.get('params', (member) => member.object()) ?? {}
    options.get('options', (member) => member.object())
    options.finish()
    if (source !== undefined) return { origin: { source, lang: lang ?? 'painless' }, params, path }
    if (id !== undefined) return { origin: { id }, params, path }
    throw illegalArgument('must specify either [source] for an inline script or [id] for a stored script', path)
  })
}
