import { getMember, isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'
import { blockStart } from '../search/nesting.js'
import type { IndexReader } from '../store/reader.js'

/** What a document holds at a dotted path, through arrays and dotted names alike. An array at the end stays whole. */
export function valuesAt(source: Json, path: string): Json[] {
  if (Array.isArray(source)) return source.flatMap((item) => valuesAt(item, path))
  if (!isJsonObject(source)) return []
  const whole = getMember(source, path)
  const values: Json[] = whole === undefined ? [] : [whole]
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const member = getMember(source, path.slice(0, dot))
    if (member !== undefined) for (const value of valuesAt(member, path.slice(dot + 1))) values.push(value)
  }
  return values
}

export function objectsAt(source: Json, path: string): JsonObject[] {
  const flatten = (value: Json): JsonObject[] =>
    Array.isArray(value) ? value.flatMap(flatten) : isJsonObject(value) ? [value] : []
  return valuesAt(source, path).flatMap(flatten)
}

/** One step from a document down to a nested object. */
export interface NestedStep {
  /** The path from the enclosing document. */
  readonly field: string
  readonly offset: number
}

/** The steps from a nested object's top-level document down to it. None for a top-level document. */
export function nestedSteps(reader: IndexReader, doc: number): NestedStep[] {
  const parent = reader.parents?.[doc] ?? -1
  if (parent < 0) return []
  const [path, outer] = [reader.pathOf(doc), reader.pathOf(parent)]
  let offset = 0
  for (let sibling = blockStart(reader, parent); sibling < doc; sibling++) if (reader.pathOf(sibling) === path) offset++
  return [...nestedSteps(reader, parent), { field: outer ? path.slice(outer.length + 1) : path, offset }]
}

/** A source cut down to one nested object, which stays where it is in the tree. */
export function narrowSource(source: JsonObject, steps: readonly NestedStep[]): JsonObject {
  if (steps.length === 0) return source
  const [{ field, offset }, ...deeper] = steps
  const narrowed: JsonObject = {}
  setMember(narrowed, field, narrowSource(objectsAt(source, field)[offset] ?? {}, deeper))
  return narrowed
}
