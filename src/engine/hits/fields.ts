import { doubleText } from '../../java/number-text.js'
import { plainCopy } from '../../json/copy.js'
import { isJsonObject, narrowLong, setMember, wireDouble, type Json, type JsonObject } from '../../json/json.js'
import { illegalArgument, rethrowing, unsupported } from '../errors.js'
import type { ValueFormat } from '../formats/value-format.js'
import type { Input } from '../input.js'
import { matchesPattern } from '../name-pattern.js'
import { readOptions } from '../options.js'
import { ancestorAt } from '../search/nesting.js'
import type { Shard } from '../shard.js'
import type { Field } from '../store/field.js'
import { objectsAt, valuesAt } from './source-paths.js'

/** An entry of `fields` or `docvalue_fields`. */
export interface FieldPattern {
  readonly pattern: string
  readonly format?: string
  readonly includeUnmapped?: boolean
}

/** Adds a hit's values to its `fields`. */
export type FieldsWriter = (doc: number, source: JsonObject, fields: Map<string, Json[]>) => void

const META_FIELDS = ['_id', '_index', '_routing', '_ignored', '_version', '_seq_no']

export function parseFieldPatterns(input: Input): FieldPattern[] {
  return input.array().map((item) => {
    if (!isJsonObject(item.value)) return { pattern: item.string() }
    return readOptions(item, 'fetch_field_and_format', 'declared', (options) => {
      const pattern = options.string('field')
      const format = options.get('format', (member) => (member.value === null ? undefined : member.string()))
      const includeUnmapped = item.flavor === 'elasticsearch' ? options.boolean('include_unmapped') : undefined
      options.finish()
      if (pattern === undefined) throw illegalArgument('Required [field]', item.path)
      return { pattern, format, includeUnmapped }
    })
  })
}

interface Named {
  readonly name: string
  readonly field: Field
  readonly format: string | undefined
}

function expand(patterns: readonly FieldPattern[], shard: Shard): Named[] {
  return patterns.flatMap(({ pattern, format }) =>
    (pattern.includes('*') ? shard.fieldNames(pattern) : [pattern]).flatMap((name) => {
      const field = shard.field(name)
      return field ? [{ name, field, format }] : []
    }),
  )
}

/** The `docvalue_fields` option. */
export function bindDocValueFields(patterns: readonly FieldPattern[], shard: Shard): FieldsWriter {
  const listed = expand(patterns, shard)
  const named =
    shard.flavor === 'elasticsearch' ? [...new Map(listed.map((entry) => [entry.name, entry])).values()] : listed
  const limit = Number(shard.reader.setting('index.max_docvalue_fields_search') ?? 100)
  if (named.length > limit) {
    throw illegalArgument(
      `Trying to retrieve too many docvalue_fields. Must be less than or equal to: [${limit}] but was [${named.length}].`,
    )
  }
  return (doc, _, fields) => {
    for (const { name, field, format } of named) {
      field.requireDocValues()
      const values = columnValues(
        field,
        doc,
        field.format({ pattern: format === 'use_field_mapping' && shard.flavor === 'opensearch' ? undefined : format }),
      )
      if (values.length > 0) fields.set(name, [...(fields.get(name) ?? []), ...values])
    }
  }
}

export function columnValues(field: Field, doc: number, format: ValueFormat): Json[] {
  const column = field.column(Int32Array.of(doc))
  const valueAt = (at: number): Json => {
    if (column.kind === 'terms') return format.term(column.terms[column.ordinals[at]])
    if (column.kind === 'points') return `${doubleText(column.lats[at])}, ${doubleText(column.lons[at])}`
    if (column.kind !== 'numbers')
      throw unsupported(`the doc values of the ${field.type} field [${field.name}] in a hit`)
    if (column.nanos && format.nanos) return format.nanos.print(column.nanos[at])
    if (field.integral) return format.long(column.exact ? narrowLong(column.exact[at]) : column.values[at])
    return format.kind === 'raw' ? wireDouble(column.values[at]) : format.double(column.values[at])
  }
  const values = Array.from({ length: column.starts[doc + 1] - column.starts[doc] }, (_, i) =>
    valueAt(column.starts[doc] + i),
  )
  return column.kind === 'points' && !field.computed ? values.sort() : values
}

/** The `stored_fields` option. */
export function bindStoredFields(patterns: readonly string[], shard: Shard, nestedPath: string): FieldsWriter {
  const stored = expand(
    patterns.map((pattern) => ({ pattern })),
    shard,
  )
    .filter(({ field }) => field.params.store === true && field.nestedPath === nestedPath)
    .map(({ name, field }) => ({ name, read: sourceReader(field, undefined, '') }))
  return (_, source, fields) => {
    for (const { name, read } of stored) if (read(source).length > 0) fields.set(name, read(source).map(storedForm))
  }
}

/** A stored point is kept as text, latitude first. */
function storedForm(value: Json): Json {
  return isJsonObject(value) && Array.isArray(value.coordinates)
    ? value.coordinates
        .map((part) => doubleText(Number(part)))
        .reverse()
        .join(', ')
    : value
}

/** The values of the wanted fields that `ignore_above` or `ignore_malformed` left out. */
export function ignoredValues(
  patterns: readonly FieldPattern[],
  source: JsonObject,
  shard: Shard,
): Map<string, Json[]> {
  const ignored = new Map<string, Json[]>()
  for (const { name, field, format } of expand(patterns, shard)) {
    if (field.computed || field.nestedPath !== '') continue
    const values: Json[] = []
    for (const path of field.sourcePaths)
      for (const value of valuesAt(source, path)) field.fetcher(format)(value, values)
    if (values.length > 0) ignored.set(name, values.map(plainCopy))
  }
  return ignored
}

/** Reads a field from the source of the object at `scope`, a nested path. */
function sourceReader(field: Field, format: string | undefined, scope: string): (source: JsonObject) => Json[] {
  const fetch = rethrowing(
    () => field.fetcher(format),
    (cause) => illegalArgument(`error fetching [${field.name}]: ${cause.reason}`),
  )
  const paths = field.sourcePaths.map((path) =>
    scope && path.startsWith(`${scope}.`) ? path.slice(scope.length + 1) : path,
  )
  if (field.type === 'constant_keyword') return () => fetch(null)
  return (source) => paths.flatMap((path) => valuesAt(source, path).flatMap((value) => fetch(value).map(plainCopy)))
}

/** The `fields` option. */
export function bindSourceFields(patterns: readonly FieldPattern[], shard: Shard): FieldsWriter {
  const named = expand(patterns, shard)
  const isStored = ({ field }: Named): boolean => !field.computed && !META_FIELDS.includes(field.name)
  const readSource = nestedReader(named.filter(isStored), '', shard)
  const unmapped = patterns.filter(({ includeUnmapped }) => includeUnmapped).map(({ pattern }) => pattern)
  const others = named.filter(
    (entry) =>
      !isStored(entry) && (entry.field.computed || (shard.flavor === 'elasticsearch' && entry.name !== '_routing')),
  )
  if (others.some(({ name }) => name === '_seq_no'))
    throw illegalArgument('Cannot fetch values for internal field [_seq_no].')
  return (doc, source, fields) => {
    // OpenSearch leaves a field out whole where any of its values was ignored.
    const { ignored } = shard.reader.document(ancestorAt(shard.reader, doc, ''))
    for (const [name, values] of readSource(source))
      if (shard.flavor === 'elasticsearch' || !ignored.includes(name)) fields.set(name, values)
    for (const { name, field, format } of others) {
      const owner = field.computed ? doc : ancestorAt(shard.reader, doc, '')
      const values = columnValues(field, owner, field.format({ pattern: format }))
      if (values.length > 0)
        fields.set(name, field.family === 'point' ? values.flatMap((value) => field.fetcher(format)(value)) : values)
    }
    if (unmapped.length > 0) addUnmapped(source, '', unmapped, shard, fields)
  }
}

/** Elasticsearch lists the fields of each nested object together, under the nested path. */
function nestedReader(
  named: readonly Named[],
  scope: string,
  shard: Shard,
): (source: JsonObject) => Map<string, Json[]> {
  const relative = (path: string): string => (scope ? path.slice(scope.length + 1) : path)
  const groupOf = ({ field }: Named): string | undefined => {
    if (shard.flavor === 'opensearch' || field.nestedPath === scope) return undefined
    const steps = field.nestedPath.split('.').map((_, last, all) => all.slice(0, last + 1).join('.'))
    return steps.find((path) => path.length > scope.length && shard.reader.objectKind(path) === 'nested')
  }
  const readers = named
    .filter((entry) => groupOf(entry) === undefined)
    .map(({ name, field, format }) => [relative(name), sourceReader(field, format, scope)] as const)
  for (const path of new Set(named.map(groupOf))) {
    if (path === undefined) continue
    const readObject = nestedReader(
      named.filter((entry) => groupOf(entry) === path),
      path,
      shard,
    )
    const read = (source: JsonObject): Json[] =>
      objectsAt(source, relative(path))
        .map(readObject)
        .filter((fields) => fields.size > 0)
        .map(fieldsObject)
    readers.push([relative(path), read])
  }
  return (source) =>
    new Map(readers.map(([name, read]) => [name, read(source)] as const).filter(([, values]) => values.length > 0))
}

function addUnmapped(
  value: Json,
  path: string,
  patterns: readonly string[],
  shard: Shard,
  fields: Map<string, Json[]>,
): void {
  if (value === null || (path && shard.field(path))) return
  if (Array.isArray(value)) for (const item of value) addUnmapped(item, path, patterns, shard, fields)
  else if (isJsonObject(value)) {
    if (shard.reader.objectKind(path) === 'nested') throw unsupported('[include_unmapped] over nested objects')
    for (const [key, member = null] of Object.entries(value))
      addUnmapped(member, path ? `${path}.${key}` : key, patterns, shard, fields)
  } else if (patterns.some((pattern) => matchesPattern(pattern, path)))
    fields.set(path, [...(fields.get(path) ?? []), plainCopy(value)])
}

export function fieldsObject(fields: ReadonlyMap<string, Json>): JsonObject {
  const object: JsonObject = {}
  for (const [name, values] of fields) setMember(object, name, values)
  return object
}
