import { isJsonObject, setMember, type Json, type JsonObject, type JsonScalar } from '../../json/json.js'
import type { DataFile, Entry } from '../input/data-file.js'

/** All that one file holds under one field. */
export interface FieldValues {
  readonly file: DataFile
  readonly path: string
  readonly values: JsonScalar[]
  /** The line of each value. */
  readonly lines: number[]
}

type Replace = (value: JsonScalar, path: string) => Json

function documentsOf({ body, action }: Entry): JsonObject[] {
  if (action?.verb === 'update') return [body?.doc, body?.upsert].filter(isJsonObject)
  return body ? [body] : []
}

function replaceIn(value: Json, path: string, replace: Replace): Json {
  if (value === null) return value
  if (Array.isArray(value)) {
    for (const [position, item] of value.entries()) value[position] = replaceIn(item, path, replace)
  } else if (isJsonObject(value)) {
    for (const name of Object.keys(value)) {
      const member = value[name] ?? null
      const replaced = replaceIn(member, path === '' ? name : `${path}.${name}`, replace)
      if (replaced !== member) setMember(value, name, replaced)
    }
  } else {
    return replace(value, path)
  }
  return value
}

/** Replaces each plain value in an entry's documents, in place. */
export function replaceValues(entry: Entry, replace: Replace): void {
  for (const document of documentsOf(entry)) replaceIn(document, '', replace)
}

/** Gathers a file's values by field. */
export function surveyFields(file: DataFile): FieldValues[] {
  const empty = (path: string): FieldValues => ({ file, path, values: [], lines: [] })
  const fields = new Map(file.table?.columns.map((column) => [column, empty(column)]))
  for (const entry of file.entries) {
    replaceValues(entry, (value, path) => {
      let field = fields.get(path)
      if (!field) fields.set(path, (field = empty(path)))
      field.values.push(value)
      field.lines.push(entry.line)
      return value
    })
  }
  return [...fields.values()]
}
