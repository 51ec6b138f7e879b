import { isJsonObject } from '../../json/json.js'
import type { Environment } from '../environment.js'
import { unsupported } from '../errors.js'
import { Input } from '../input.js'
import { matchesPattern } from '../name-pattern.js'
import type { Shard } from '../shard.js'
import type { Field } from '../store/field.js'
import type { IndexReader } from '../store/reader.js'
import { compileScript } from './compile-script.js'
import { contextOf, readDefinitions, type FieldDefinition } from './runtime-fields/definitions.js'
import { RuntimeField, type Supply } from './runtime-fields/runtime-field.js'
import { compositePart, objectPart, scriptSupply, sourceSupply, type Chain } from './runtime-fields/supplies.js'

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
  const computed = new Map<string, Field>()
  const objects = new Map<string, Supply>()
  const shard: Shard = {
    reader,
    environment,
    flavor,
    field: (name) => computed.get(name) ?? reader.field(name) ?? objectMember(name, objects, shard),
    fieldNames: (pattern) =>
      [...new Set([...reader.fieldNames, ...computed.keys()])].filter((name) => matchesPattern(pattern, name)),
  }
  const chain: Chain = []
  for (const definition of definitions) {
    const { name, type, script, parts } = definition
    if (flavor === 'opensearch' && reader.field(name))
      throw unsupported(`the derived field [${name}], which is also mapped`)
    const supply = script ? scriptSupply(definition, script, shard, chain) : sourceSupply(definition, shard)
    if (type !== 'composite') computed.set(name, new RuntimeField(definition, supply, shard))
    if (type === 'object') objects.set(name, supply)
    const partOf = type === 'composite' ? compositePart : objectPart
    for (const [key, part] of parts)
      computed.set(part.name, new RuntimeField(part, partOf(supply, key, part.type), shard))
  }
  return shard
}

/** OpenSearch guesses the type of a member that `properties` leaves out. Here such a member can only be fetched. */
function objectMember(name: string, objects: ReadonlyMap<string, Supply>, shard: Shard): Field | undefined {
  for (const [prefix, supply] of objects) {
    if (!name.startsWith(`${prefix}.`)) continue
    return new RuntimeField(
      { name, type: 'object', params: {} },
      objectPart(supply, name.slice(prefix.length + 1), 'object'),
      shard,
    )
  }
  return undefined
}
