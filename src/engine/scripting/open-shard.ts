import type { Environment } from '../environment.js'
import { unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { matchesPattern } from '../name-pattern.js'
import type { Shard } from '../shard.js'
import type { IndexReader } from '../store/reader.js'

/** The runtime fields of a request, by name. */
export type RuntimeFields = ReadonlyMap<string, unknown>

/** Reads `runtime_mappings` or a mapping's `runtime`; under OpenSearch, `derived`. */
export function parseRuntimeFields(input: Input): RuntimeFields {
  throw unsupported('runtime fields', input.path)
}

export function openShard(reader: IndexReader, environment: Environment, _runtimeFields?: RuntimeFields): Shard {
  return {
    reader,
    environment,
    flavor: environment.flavor,
    field: (name) => reader.field(name),
    fieldNames: (pattern) => reader.fieldNames.filter((name) => matchesPattern(pattern, name)),
  }
}
