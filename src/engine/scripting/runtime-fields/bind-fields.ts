import { SpelledNumber, isJsonObject, type Json } from '../../../json/json.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { dateFormat } from '../../time/date-format.js'
import type { FieldDefinition } from './definitions.js'
import { RuntimeField } from './runtime-field.js'
import { compositePart, objectPart, scriptSupply, sourceSupply, type Chain, type Supply } from './supplies.js'

/** How many documents OpenSearch looks at, to guess the type of an object's member. */
const SAMPLE_SIZE = 150

/** The runtime or derived fields of one shard, for one request. Of two with one name, the later counts. */
export class ComputedFields {
  private readonly declared = new Map<string, Field>()
  private readonly guessed = new Map<string, Field>()
  private readonly objects: { definition: FieldDefinition; supply: Supply }[] = []

  constructor(
    definitions: readonly FieldDefinition[],
    private readonly shard: Shard,
  ) {
    const chain: Chain = []
    for (const definition of definitions) {
      const { name, type, script, parts, params } = definition
      const supply = script ? scriptSupply(definition, script, shard, chain) : sourceSupply(definition, shard)
      if (type !== 'composite') this.declared.set(name, new RuntimeField(definition, supply, shard))
      if (type === 'object') this.objects.unshift({ definition, supply })
      for (const [key, part] of parts) {
        const field =
          type === 'composite'
            ? new RuntimeField(part, compositePart(supply, key, part.type), shard)
            : new RuntimeField({ ...part, params }, objectPart(supply, key, part.type), shard)
        this.declared.set(part.name, field)
      }
    }
  }

  /** Those that a pattern can stand for. The members of a derived object must be named. */
  names(): string[] {
    return [...this.declared.keys()].filter((name) => !this.ownerOf(name))
  }

  field(name: string): Field | undefined {
    return this.declared.get(name) ?? this.guessed.get(name) ?? this.guess(name)
  }

  private ownerOf(name: string): { definition: FieldDefinition; supply: Supply } | undefined {
    return this.objects.find(({ definition }) => name.startsWith(`${definition.name}.`))
  }

  /** A member of a derived object that its `properties` leave out gets the type that dynamic mapping would give it. */
  private guess(name: string): Field | undefined {
    const owner = this.ownerOf(name)
    if (!owner) return undefined
    const { shard } = this
    const supply = objectPart(owner.supply, name.slice(owner.definition.name.length + 1), 'object')
    const sample = Array.from(shard.reader.docsAt('').subarray(0, SAMPLE_SIZE)).flatMap((doc) => supply.values(doc))
    const type = guessedType(sample.find((value) => value !== null))
    const field = new RuntimeField({ name, type, params: owner.definition.params }, supply, shard)
    this.guessed.set(name, field)
    return field
  }
}

function guessedType(value: Json | undefined): string {
  if (value === undefined) return 'keyword'
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value === 'string') {
    const isDate =
      /\D/.test(value) && dateFormat('strict_date_optional_time', 'opensearch').tryParse(value) !== undefined
    return isDate ? 'date' : 'text'
  }
  if (isJsonObject(value)) return 'object'
  return value instanceof SpelledNumber || !Number.isInteger(Number(value)) ? 'float' : 'long'
}
