import type { Json, JsonObject } from '../../json/json.js'
import type { Environment } from '../environment.js'
import { unsupported } from '../errors.js'
import type { IndexReader } from '../store/reader.js'

/** Gives a throw-away index with the mappings of `index`, holding `document` alone. Throws where there is no such index. */
export type TrialIndex = (index: string, document: JsonObject) => IndexReader

/** Answers `_scripts/painless/_execute`. */
export function executeScript(_body: Json, _environment: Environment, _trialIndex: TrialIndex): JsonObject {
  throw unsupported('scripts')
}

/** Checks a script that is about to be stored: its language, and with a `context` that it compiles there. */
export function checkStoredScript(
  _script: { readonly lang: string; readonly source: string },
  _environment: Environment,
  _context?: string,
): void {
  throw unsupported('scripts')
}
