import { isJsonObject } from '../../json/json.js'
import type { Environment } from '../environment.js'
import { Input } from '../input.js'
import { matchesPattern } from '../../name-pattern.js'
import type { Shard } from '../shard.js'
import { checkRuntimeName } from '../store/modes/mode-mapping.js'
import type { IndexReader } from '../store/reader.js'
import { compileScript } from './compile-script.js'
import { ComputedFields } from './runtime-fields/bind-fields.js'
import { contextOf, readDefinitions, type FieldDefinition } from './runtime-fields/definitions.js'

/** The runtime fields of a request. Each shard reads them for itself, so a fault in them is a shard's failure. */
export interface RuntimeFields {
  readonly input: Input
}

/** Takes a request's `runtime_mappings`; under OpenSearch, its `derived`. */
export function parseRuntimeFields(input: Input): RuntimeFields {
  input.object()
  return { input }
}

/** Reads the fields of a mapping or a request. Elasticsearch compiles their scripts at once, OpenSearch on first use. */
export function checkRuntimeFields(input: Input): FieldDefinition[] {
  const { flavor } = input
  const definitions = readDefinitions(input)
  for (const definition of flavor === 'elasticsearch' ? definitions : []) {
    if (definition.script) compileScript(definition.script, contextOf(definition, flavor), { flavor })
  }
  return definitions
}

export function openShard(reader: IndexReader, environment: Environment, runtimeFields?: RuntimeFields): Shard {
  const { flavor } = environment
  const member = flavor === 'elasticsearch' ? 'runtime' : 'derived'
  const mapped = reader.mappings[member]
  const inputs = [isJsonObject(mapped) ? new Input(mapped, flavor, [member]) : undefined, runtimeFields?.input]
  const definitions = inputs.flatMap((input) => (input ? checkRuntimeFields(input) : []))
  for (const [name] of runtimeFields?.input.entries() ?? []) checkRuntimeName(name, reader)
  const shard: Shard = {
    reader,
    environment,
    flavor,
    // A runtime field hides a mapped one of its name, but a derived field does not.
    field: (name) =>
      flavor === 'elasticsearch'
        ? (computed.field(name) ?? reader.field(name))
        : (reader.field(name) ?? computed.field(name)),
    fieldNames: (pattern) =>
      [...new Set([...reader.fieldNames, ...computed.names()])].filter((name) => matchesPattern(pattern, name)),
  }
  const computed = new ComputedFields(definitions, shard)
  return shard
}
