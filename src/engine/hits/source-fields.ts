import { doubleText } from '../../java/number-text.js'
import { plainCopy } from '../../json/copy.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { illegalArgument, rethrowing, unsupported } from '../errors.js'
import { matchesPattern } from '../../name-pattern.js'
import { RuntimeField } from '../scripting/runtime-fields/runtime-field.js'
import { ancestorAt } from '../search/nesting.js'
import type { Shard } from '../shard.js'
import type { Field } from '../store/field.js'
import { columnValues } from './doc-value-fields.js'
import {
  expandPatterns,
  fieldsObject,
  type FieldPattern,
  type FieldsWriter,
  type NamedField,
} from './field-patterns.js'
import { objectsAt, valuesAt } from './source-paths.js'

const META_FIELDS = ['_id', '_index', '_routing', '_ignored', '_version', '_seq_no', '_tsid', '_ts_routing_hash']

/** The `stored_fields` option. */
export function bindStoredFields(patterns: readonly string[], shard: Shard, nestedPath: string): FieldsWriter {
  const stored = expandPatterns(
    patterns.map((pattern) => ({ pattern })),
    shard,
  )
    .filter(({ field }) => field.params.store === true && field.nestedPath === nestedPath)
    .map(({ name, field }) => ({ name, read: storedReader(field) }))
  return (_, source, fields) => {
    for (const { name, read } of stored) if (read(source).length > 0) fields.set(name, read(source))
  }
}

function storedReader(field: Field): (source: JsonObject) => Json[] {
  if (field.family === 'range') throw unsupported(`the stored range field [${field.name}]`)
  const read = sourceReader(field, undefined, '')
  return (source) => read(source).map(storedForm)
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
  for (const { name, field, format } of expandPatterns(patterns, shard)) {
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

/** OpenSearch gives a field that others are copied to only where all of them, and it too, have a value. */
function fieldReader(
  field: Field,
  format: string | undefined,
  scope: string,
  { flavor }: Shard,
): (source: JsonObject) => Json[] {
  const read = sourceReader(field, format, scope)
  if (flavor === 'elasticsearch' || field.sourcePaths.length < 2) return read
  return (source) => (field.sourcePaths.every((path) => valuesAt(source, path).length > 0) ? read(source) : [])
}

const isInSource = ({ field }: NamedField): boolean => !field.computed && !META_FIELDS.includes(field.name)

/** Whether the `fields` option makes a server parse a hit's source. */
export const parsesSource = (patterns: readonly FieldPattern[], shard: Shard): boolean =>
  patterns.some(({ includeUnmapped }) => includeUnmapped) || expandPatterns(patterns, shard).some(isInSource)

/** The `fields` option. */
export function bindSourceFields(patterns: readonly FieldPattern[], shard: Shard): FieldsWriter {
  const named = expandPatterns(patterns, shard)
  const readSource = nestedReader(named.filter(isInSource), '', shard)
  const unmapped = patterns.filter(({ includeUnmapped }) => includeUnmapped).map(({ pattern }) => pattern)
  const others = named.filter(
    (entry) =>
      !isInSource(entry) && (entry.field.computed || (shard.flavor === 'elasticsearch' && entry.name !== '_routing')),
  )
  if (others.some(({ name }) => name === '_seq_no'))
    throw illegalArgument('Cannot fetch values for internal field [_seq_no].')
  return (doc, source, fields) => {
    const root = ancestorAt(shard.reader, doc, '')
    // OpenSearch leaves a field out whole where any of its values was ignored.
    const { ignored } = shard.reader.document(root)
    for (const [name, values] of readSource(source))
      if (shard.flavor === 'elasticsearch' || !ignored.includes(name)) fields.set(name, values)
    for (const { name, field, format } of others) {
      const values =
        field instanceof RuntimeField
          ? field.fetch(doc, format)
          : columnValues(field, root, field.format({ pattern: format }))
      if (values.length > 0) fields.set(name, values)
    }
    if (unmapped.length > 0) addUnmapped(source, '', unmapped, shard, fields)
  }
}

/** Elasticsearch lists the fields of each nested object together, under the nested path. */
function nestedReader(
  named: readonly NamedField[],
  scope: string,
  shard: Shard,
): (source: JsonObject) => Map<string, Json[]> {
  const relative = (path: string): string => (scope ? path.slice(scope.length + 1) : path)
  const groupOf = ({ field }: NamedField): string | undefined => {
    if (shard.flavor === 'opensearch' || field.nestedPath === scope) return undefined
    const steps = field.nestedPath.split('.').map((_, last, all) => all.slice(0, last + 1).join('.'))
    return steps.find((path) => path.length > scope.length && shard.reader.objectKind(path) === 'nested')
  }
  const readers = named
    .filter((entry) => groupOf(entry) === undefined)
    .map(({ name, field, format }) => [relative(name), fieldReader(field, format, scope, shard)] as const)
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
