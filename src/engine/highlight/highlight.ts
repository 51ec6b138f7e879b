import type { JsonObject } from '../../json/json.js'
import { unsupported } from '../errors.js'
import type { Input } from '../input.js'
import type { Query, QueryScope } from '../query/query.js'

export interface Highlight {
  bind(scope: QueryScope, query: Query): (doc: number, source: JsonObject) => JsonObject | undefined
}

export function parseHighlight(input: Input): Highlight {
  throw unsupported('highlighting', input.path)
}
