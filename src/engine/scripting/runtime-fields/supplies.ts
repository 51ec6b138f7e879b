import { isJsonNumber, type Json } from '../../../json/json.js'
import { JsonSyntaxError, parseJson } from '../../../json/parse.js'
import { illegalArgument, isRejection } from '../../errors.js'
import { valuesAt } from '../../hits/source-paths.js'
import type { Shard } from '../../shard.js'
import { DocumentView } from '../api/document-view.js'
import { Emitter } from '../api/emitter.js'
import { compileScript } from '../compile-script.js'
import { JsonWriter, cannotCast } from '../json-values.js'
import type { Script } from '../script.js'
import { contextOf, type FieldDefinition } from './definitions.js'

/** Where a field's values come from: what its script emitted, or what `_source` holds. */
export interface Supply {
  /** Whether a value that does not fit the type is left out, and no error. */
  readonly lenient: boolean
  /** Whether a number in a date field is epoch milliseconds, whatever the field's format. */
  readonly datesAreMillis: boolean
  values(doc: number): readonly Json[]
}

/** How long a chain of runtime fields that read each other may be. */
const MAX_CHAIN = 5

/** The names of the fields whose scripts are running, outermost first. All of a shard's fields share one. */
export type Chain = string[]

/** Arrays are spread, except that `[lon, lat]` is one point. */
function spread(values: readonly Json[], type: string): Json[] {
  return values.flatMap((value) =>
    Array.isArray(value) && !(type === 'geo_point' && isJsonNumber(value[0])) ? spread(value, type) : [value],
  )
}

export function sourceSupply({ name, type }: FieldDefinition, shard: Shard): Supply {
  const view = new DocumentView(shard)
  const values = (doc: number): Json[] => {
    view.doc = doc
    return shard.flavor === 'opensearch' ? [] : spread(valuesAt(view.sourceJson(), name), type)
  }
  return { lenient: true, datesAreMillis: false, values }
}

/** The script is compiled by the first document that needs it. */
export function scriptSupply(definition: FieldDefinition, script: Script, shard: Shard, chain: Chain): Supply {
  const { name, forgiving } = definition
  const view = new DocumentView(shard)
  let run: (() => Json[]) | undefined
  const values = (doc: number): Json[] => {
    run ??= bindScript(definition, script, view)
    if (chain.includes(name))
      throw illegalArgument(`Cyclic dependency detected resolving runtime fields: ${[...chain, name].join(' -> ')}`)
    if (chain.length >= MAX_CHAIN)
      throw illegalArgument(`Field requires resolving too many dependent fields: ${[...chain, name].join(' -> ')}`)
    view.doc = doc
    chain.push(name)
    try {
      return run()
    } catch (error) {
      if (forgiving && shard.flavor === 'elasticsearch' && isRejection(error)) return []
      throw error
    } finally {
      chain.pop()
    }
  }
  return { lenient: forgiving, datesAreMillis: true, values }
}

function bindScript(definition: FieldDefinition, script: Script, view: DocumentView): () => Json[] {
  const { flavor, environment } = view.shard
  const { name, type, params } = definition
  const compiled = compileScript(script, contextOf(definition, flavor), environment)
  const emitter = new Emitter(view, name, params.format?.toString())
  const run = compiled.runner({ ...compiled.inputsOn(view), this: emitter }, () => {
    const emitted = emitter.values
    const noLong = type === 'date' ? emitted.find((value) => typeof value !== 'object') : undefined
    if (noLong !== undefined) throw cannotCast(noLong, 'Long')
    const writer = new JsonWriter()
    return emitted.map((value) => writer.write(value))
  })
  return () => {
    emitter.reset()
    return run()
  }
}

/** One part of a `composite` field, whose script emits names and values in turn. */
export function compositePart(whole: Supply, key: string, type: string): Supply {
  const values = (doc: number): Json[] =>
    spread(
      whole.values(doc).filter((_, position, all) => position % 2 === 1 && all[position - 1] === key),
      type,
    )
  return { lenient: true, datesAreMillis: false, values }
}

/** One member of an `object` field, whose script emits JSON text. */
export function objectPart(whole: Supply, path: string, type: string): Supply {
  const parsed = (text: Json): Json => {
    try {
      return parseJson(String(text), { asServer: true })
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error
      if (whole.lenient) return null
      throw illegalArgument(`A derived field of type [object] emitted no JSON: ${error.message}`)
    }
  }
  return {
    lenient: whole.lenient,
    datesAreMillis: false,
    values: (doc) => spread(valuesAt(whole.values(doc).map(parsed), path), type),
  }
}
