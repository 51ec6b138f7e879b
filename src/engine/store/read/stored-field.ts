import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, isRejection } from '../../errors.js'
import type { FormatRequest, ValueFormat } from '../../formats/value-format.js'
import { TermColumnBuilder } from '../column-builders.js'
import type { Column, NumberColumn } from '../columns.js'
import type { Family, Field, FieldRole, FieldText, SourceFetcher, SummaryPart } from '../field.js'
import type { Log, ValueLog } from '../logs.js'
import type { Placement } from '../placement.js'
import type { Codec } from '../types/field-type.js'
import { frequentTerms } from './fielddata.js'

export interface FieldValues {
  readonly log: Log
  readonly placement: Placement
}

export interface FieldDescription {
  readonly name: string
  readonly type: string
  readonly params: JsonObject
  readonly codec: Codec
  readonly nestedPath: string
  readonly sourcePaths: readonly string[]
  readonly role?: FieldRole
  /** Whether values can be read from the inverted index where there are no doc values. */
  readonly fielddata: boolean
  /** Finds the values. It is called when they are first needed. */
  values(): FieldValues
}

export class StoredField implements Field {
  readonly name: string
  readonly type: string
  readonly family: Family
  readonly params: JsonObject
  readonly nestedPath: string
  readonly integral: boolean
  readonly computed = false
  readonly sourcePaths: readonly string[]
  readonly indexed: boolean
  readonly docValues: boolean
  readonly text: FieldText | undefined
  readonly role: FieldRole | undefined
  readonly summary: Field['summary']
  private knownValues: FieldValues | undefined
  private knownColumn: Column | undefined

  constructor(
    private readonly description: FieldDescription,
    private readonly indexName: string,
  ) {
    const { codec, params } = description
    this.name = description.name
    this.type = description.type
    this.family = codec.family
    this.params = params
    this.nestedPath = description.nestedPath
    this.integral = codec.integral ?? false
    this.sourcePaths = description.sourcePaths
    this.indexed = params.index !== false && codec.family !== 'binary' && codec.family !== 'histogram'
    this.docValues = codec.docValues
    this.role = codec.role ?? description.role
    const summarize = codec.summary?.bind(codec)
    const summaries: Partial<Record<SummaryPart, NumberColumn>> = {}
    this.summary =
      summarize && ((part) => (summaries[part] ??= summarize(this.values.log, this.values.placement, part)))
    const { analysis } = codec
    this.text = analysis && {
      ...analysis,
      values: (doc) => this.texts(doc),
      tokens: (doc) => analysis.index.tokensOfAll(this.texts(doc), codec.positionGap),
    }
  }

  requireDocValues(): void {
    const { name, family, type } = this
    this.description.codec.checkDocValues?.()
    if (this.docValues || this.description.fielddata) return
    if (family === 'text') {
      throw illegalArgument(
        `Fielddata is disabled on [${name}] in [${this.indexName}]. Text fields are not optimised for operations that require per-document field data like aggregations and sorting, so these operations are disabled by default. Please use a keyword field instead. Alternatively, set fielddata=true on [${name}] in order to load field data by uninverting the inverted index. Note that this can use significant memory.`,
      )
    }
    if (name === '_id') {
      throw illegalArgument(
        'Fielddata access on the _id field is disallowed, you can re-enable it by updating the dynamic cluster setting: indices.id_field_data.enabled',
      )
    }
    if (type.startsWith('_')) throw illegalArgument(`Fielddata is not supported on field [${name}] of type [${type}]`)
    throw illegalArgument(
      `Can't load fielddata on [${name}] because fielddata is unsupported on fields of type [${type}]. Use doc values instead.`,
    )
  }

  column(): Column {
    if (this.knownColumn) return this.knownColumn
    const { log, placement } = this.values
    const analysed = this.family === 'text' && !this.docValues
    return (this.knownColumn = analysed ? this.tokenColumn() : this.description.codec.column(log, placement))
  }

  format(request: FormatRequest = {}): ValueFormat {
    return this.description.codec.format(request)
  }

  fetcher(format?: string): SourceFetcher {
    return sourceFetcher(this.description.codec, format)
  }

  private get values(): FieldValues {
    return (this.knownValues ??= this.description.values())
  }

  private texts(doc: number): string[] {
    const { starts, positions } = this.values.placement
    const logged = (this.values.log as ValueLog<string>).values
    const texts: string[] = []
    for (let at = starts[doc]; at < starts[doc + 1]; at++) texts.push(logged[positions[at]])
    return texts
  }

  private tokenColumn(): Column {
    const docCount = this.values.placement.starts.length - 1
    const builder = new TermColumnBuilder()
    for (let doc = 0; doc < docCount; doc++) for (const { term } of this.text?.tokens(doc) ?? []) builder.add(doc, term)
    const filter = this.params.fielddata_frequency_filter
    return isJsonObject(filter) ? frequentTerms(builder.build(docCount), filter) : builder.build(docCount)
  }
}

/** Turns what `_source` holds for a field into the values to send. Those that it leaves out go to `ignored`. */
export function sourceFetcher(codec: Codec, format: string | undefined): SourceFetcher {
  const fetch = codec.fetcher(format)
  const fetchOne = (value: Json): Json | undefined => {
    try {
      return fetch(value)
    } catch (error) {
      if (isRejection(error)) return undefined
      throw error
    }
  }
  const isList = (value: Json): value is Json[] => Array.isArray(value) && !codec.isOneValue?.(value)
  const fetchAll: SourceFetcher = (source, ignored) => {
    if (isList(source)) {
      // A server takes arrays apart level by level, so the values of inner ones come last.
      const inner = source.filter(isList)
      const own = source.flatMap((item) => (isList(item) ? [] : fetchAll(item, ignored)))
      return inner.length > 0 ? [...own, ...fetchAll(inner.flat(), ignored)] : own
    }
    const value = source ?? codec.nullValue
    const fetched = value === undefined ? undefined : fetchOne(value)
    if (fetched === undefined && source !== null && codec.family !== 'point') ignored?.push(source)
    return fetched === undefined ? [] : [fetched]
  }
  return fetchAll
}
