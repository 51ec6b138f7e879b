import { scalarText, type JsonObject } from '../../json/json.js'
import { badData, quote } from '../failure.js'
import type { DataFile, InputOptions } from '../input/data-file.js'
import { addField, findField, mappingFor } from './mappings.js'
import { readNumber, type DecimalMark } from './numbers.js'
import { asNumberedDates, isPlaceholder, provenMark, readField, type Reading } from './reading.js'
import { simplified, withoutSubfield, type RequestNeeds, type WantedType } from './request-needs.js'
import { replaceValues, surveyFields, type FieldValues } from './survey.js'

interface Preparation {
  readonly options: InputOptions
  /** The user's own mappings. JSON then goes in untouched, and a table's other columns are added to them. */
  readonly mappings: JsonObject | undefined
  /** Absent where any request may come. */
  readonly needs: RequestNeeds | undefined
  readonly say: (message: string) => void
}

interface Column {
  readonly field: FieldValues
  reading: Reading
}

const MOST_LISTED_FIELDS = 30
const NUMERIC_TYPE = /^(byte|short|integer|(unsigned_)?long|(half_|scaled_)?float|double)$/
const isNumeric = (type: unknown): boolean => NUMERIC_TYPE.test(String(type))

/** Picks each field's type from all its values, converts the values in place, and returns the mappings. */
export function prepareFields(files: readonly DataFile[], preparation: Preparation): JsonObject {
  const { mappings: given, needs, say } = preparation
  const columns = files.filter((file) => file.table ?? !given).flatMap((file) => readColumns(file, preparation))
  const byPath = new Map<string, Column[]>()
  for (const column of columns) byPath.set(column.field.path, [...(byPath.get(column.field.path) ?? []), column])

  const mappings = given ?? {}
  const aliases = needs && !given ? matchNames(needs, [...byPath.keys()], say) : new Map<string, string>()
  const pathOf = (name: string): string => aliases.get(name) ?? name
  const wanted = new Map(given ? [] : Array.from(needs?.wanted ?? [], ([name, type]) => [pathOf(name), type]))
  // Dates are found in the values themselves. The rest must be in place before the fields inside them.
  for (const [path, type] of wanted) if (type !== 'date') addField(mappings, path, { type })

  const addsFields = mappings.dynamic_templates === undefined && String(mappings.dynamic ?? true) === 'true'
  const keywords: string[] = []
  for (const [path, inFiles] of byPath) {
    for (const column of inFiles) column.reading = asWanted(column, wanted.get(path))
    const isUsed = !needs || needs.mentions(path) || needs.mentions(`${path}.keyword`)
    voiceDoubts(inFiles, isUsed || [...aliases.values()].includes(path), say)
    if (findField(mappings, path)) continue
    const type = commonType(inFiles)
    if (type === 'keyword') for (const column of inFiles) column.reading = {}
    if (!addsFields) continue
    addField(mappings, path, mappingFor(type))
    if (type === 'keyword' && (!needs || needs.searchedAsText.has(path))) keywords.push(path)
  }
  if (keywords.length > 0) say(describeKeywords(keywords))
  for (const [alias, path] of aliases) addField(mappings, alias, { type: 'alias', path })

  for (const file of files) convert(file, columns)
  return mappings
}

const listOf = (paths: string[]): string => paths.slice(0, MOST_LISTED_FIELDS).map(quote).join(', ')

/** A server would map these as `text`, so a full-text query finds less here than the user may expect. */
function describeKeywords(paths: string[]): string {
  const way = `name ${quote(`${paths[0]}.text`)}`
  return paths.length === 1
    ? `${listOf(paths)} matches whole values only. To search its words, ${way}`
    : `Text fields (${listOf(paths)}) match whole values only. To search their words, ${way} and so on`
}

function asWanted({ field, reading }: Column, wanted: WantedType | undefined): Reading {
  if (wanted === undefined) return reading
  // The cluster reads addresses and points as they are written.
  if (wanted !== 'date') return {}
  return (isNumeric(reading.type) && asNumberedDates(field, reading)) || reading
}

/** An ambiguity stops only a request that would depend on it. */
function voiceDoubts(columns: Column[], isUsed: boolean, say: (message: string) => void): void {
  for (const { ambiguity, note } of columns.map(({ reading }) => reading)) {
    if (ambiguity && isUsed) throw badData(ambiguity)
    if (ambiguity) say(`${ambiguity}. Until then the field is text`)
    if (note && isUsed) say(note)
  }
}

function readColumns(file: DataFile, { options, mappings, needs }: Preparation): Column[] {
  const fields = surveyFields(file)
  const marks = new Set(file.table && fields.flatMap((field) => provenMark(field) ?? []))
  const fileMark = marks.size === 1 ? [...marks][0] : undefined
  return fields.map((field) => {
    const reading = readField(field, {
      ...options,
      fileMark,
      isUsedAsNumber: needs?.usedAsNumber.has(field.path) ?? false,
    })
    const mapped = mappings && findField(mappings, field.path)
    return { field, reading: mapped ? asMapped(reading, mapped, options.decimal ?? fileMark) : reading }
  })
}

/** Respells a column for the type that the user gave it. What does not fit stays, for the cluster to refuse. */
function asMapped(reading: Reading, { type, format }: JsonObject, mark: DecimalMark = '.'): Reading {
  const isDate = (type === 'date' || type === 'date_nanos') && format === undefined
  if (reading.ambiguity) return isDate || isNumeric(type) ? reading : {}
  if (isDate) return reading.type === 'date' ? reading : {}
  if (!isNumeric(type)) return type === 'boolean' && reading.type === type ? reading : {}
  if (isNumeric(reading.type)) return reading
  return { convert: (value) => (isPlaceholder(value) ? null : (readNumber(scalarText(value), mark) ?? value)) }
}

/** The type that holds a field's values from every file. A column with no values suits any numeric aggregation. */
function commonType(columns: Column[]): string {
  const types = [...new Set(columns.flatMap(({ reading }) => reading.type ?? []))]
  if (types.length === 1 && types[0]) return types[0]
  return types.every(isNumeric) ? 'double' : 'keyword'
}

/** Finds `Temp Max` for `temp_max`. A server says nothing of a field that it lacks, which here is likely a slip. */
function matchNames(needs: RequestNeeds, paths: string[], say: (message: string) => void): Map<string, string> {
  const aliases = new Map<string, string>()
  for (const name of needs.fields) {
    const base = withoutSubfield(name)
    const isKnown = paths.some((path) => path === name || path === base || path.startsWith(`${name}.`))
    if (isKnown || name.startsWith('_') || name.includes('*')) continue
    const [match, ...others] = paths.filter((path) => simplified(path) === simplified(name))
    if (match !== undefined && others.length === 0) aliases.set(name, match)
    else say(`The data has no field ${quote(name)}. It has ${listOf(paths) || 'none'}`)
  }
  return aliases
}

function convert(file: DataFile, columns: Column[]): void {
  const own = columns.filter(({ field, reading }) => field.file === file && reading.convert)
  if (own.length === 0) return
  const converters = new Map(own.map(({ field, reading }) => [field.path, reading.convert]))
  for (const entry of file.entries) {
    replaceValues(entry, (value, path) => {
      const converter = converters.get(path)
      return converter ? converter(value) : value
    })
  }
}
