import type { JsonObject } from '../../json/json.js'
import type { Environment } from '../environment.js'
import { unsupported } from '../errors.js'
import type { Script } from './script.js'

export type UpdateKind = 'update' | 'update_by_query' | 'reindex'

/**
 * Compiles a script that changes documents. The function takes `ctx` as JSON (`op`, `_source`, `_index`, `_id`,
 * `_version`, `_routing`, `_now`), leaves it unchanged, and gives `ctx` as the script left it.
 */
export function updateScript(
  script: Script,
  _environment: Environment,
  _kind: UpdateKind,
): (ctx: JsonObject) => JsonObject {
  throw unsupported('scripts', script.path)
}
