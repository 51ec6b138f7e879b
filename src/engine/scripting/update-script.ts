import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { HashMap } from '../../painless/runtime/collections/hash-map.js'
import { ReadOnlyMap } from '../../painless/runtime/collections/read-only.js'
import { box, isNumber, numberValue } from '../../painless/runtime/numbers.js'
import { toText } from '../../painless/runtime/values.js'
import type { Environment } from '../environment.js'
import { illegalArgument } from '../errors.js'
import { Metadata } from './api/update-host.js'
import { compileScript } from './compile-script.js'
import { JsonWriter, filled } from './json-values.js'
import type { Script } from './script.js'

type UpdateKind = 'update' | 'update_by_query' | 'reindex'

/**
 * Compiles a script that changes documents. The function takes `ctx` as JSON (`op`, `_source`, `_index`, `_id`,
 * `_version`, `_routing`, `_now`), leaves it unchanged, and gives `ctx` as the script left it.
 */
export function updateScript(
  script: Script,
  environment: Environment,
  kind: UpdateKind,
): (ctx: JsonObject) => JsonObject {
  const compiled = compileScript(script, kind, environment)
  let current = new HashMap()
  const run = compiled.runner(
    {
      params: new ReadOnlyMap(compiled.params()),
      ctx: { type: 'Map', read: () => current },
      this: { type: 'WriteScript', read: () => new Metadata(current) },
    },
    () => contextJson(current, environment.flavor),
  )
  return (ctx) => {
    current = compiled.guard(() => contextMap(ctx))
    return run()
  }
}

const CONTEXT_KEYS = ['op', '_source', '_index', '_type', '_id', '_version', '_routing', '_now']

/** OpenSearch passes over any other member that a script has put into `ctx`. */
function contextJson(ctx: HashMap, flavor: Flavor): JsonObject {
  const stray = ctx.entries().find(({ key }) => !CONTEXT_KEYS.includes(toText(key)))
  if (stray && flavor === 'elasticsearch') throw illegalArgument(`Cannot put key [${toText(stray.key)}] into ctx`)
  const writer = new JsonWriter()
  return Object.fromEntries(CONTEXT_KEYS.filter((key) => ctx.has(key)).map((key) => [key, writer.write(ctx.get(key))]))
}

/** The source keeps its order, and the version and the time are longs however small. */
function contextMap(ctx: JsonObject): HashMap {
  const map = filled(new HashMap(), ctx, 'LinkedHashMap')
  for (const key of ['_version', '_now']) {
    const value = map.get(key)
    if (isNumber(value)) map.put(key, box('long', numberValue(value, 'long')))
  }
  return map
}
