import type { Path } from '../../errors.js'
import { getMember } from '../../json/json.js'
import { checkOptions, onlyMember } from '../check-options.js'
import type { Field } from '../fields/field-table.js'
import { checkField, enterNested, type Scope } from '../fields/scope.js'
import { checkHitOptions, INNER_HITS_OPTIONS } from '../hits/check-hits.js'
import { describe, expectArray, expectObject, expectString, forEachItem, refuse } from '../refuse.js'
import { QUERY, isBuiltQuery, isPlainObject, type Options } from '../snapshot.js'
import { CLAUSES, UNCHECKED_CLAUSES, type Clause } from './clauses.js'

/** Well above the servers' own limits, of 20 to 30 levels. */
const MAX_QUERY_DEPTH = 100
const COMMON_OPTIONS = ['boost', '_name']

/** Checks a query, built or pasted, against the fields that can be seen from `scope`. */
export function checkQuery(query: unknown, scope: Scope, path: Path, depth = 1): void {
  if (depth > MAX_QUERY_DEPTH) refuse(`Queries are nested more than ${MAX_QUERY_DEPTH} levels deep`, path)
  const { json, raw } = isBuiltQuery(query) ? query[QUERY] : { json: query, raw: false }
  if (!isPlainObject(json)) {
    refuse(Number.isNaN(json) ? 'This gave no query' : `Expected a query, not ${describe(json)}`, path)
  }
  if (raw) return
  const [name, body] = onlyMember(json, 'query clause', path)
  if (UNCHECKED_CLAUSES.some((unchecked) => unchecked === name)) return
  const clause =
    getMember<Clause>(CLAUSES, name) ?? refuse(`Unknown query '${name}': q.raw() takes any`, [...path, name])
  const at = [...path, name]
  if (clause.form === 'keyed') checkKeyed(name, clause, body, scope, at)
  else if (clause.form === 'inline') checkInline(name, clause, expectObject(body, at), scope, at)
  else checkCompound(name, clause, body, scope, at, depth)
}

function checkClauseOptions(name: string, clause: Clause, body: unknown, path: Path): Options {
  return checkOptions(body, name, { ...clause, options: [...clause.options, ...COMMON_OPTIONS] }, path)
}

function checkKeyed(name: string, clause: Clause, body: unknown, scope: Scope, path: Path): void {
  const [fieldName, given] = onlyMember(body, 'field', path)
  const at = [...path, fieldName]
  const field = checkField(scope, fieldName, clause.needs ?? 'any', at)
  const main = clause.leading?.[0]
  if (!isPlainObject(given) && (main === 'value' || main === 'query')) return checkValue(given, field, at)
  const options = checkClauseOptions(name, clause, given, at)
  // With `lenient`, the server ignores a value that does not fit its field.
  const expected = options['lenient'] === true ? undefined : field
  for (const option of ['value', 'query', 'terms']) {
    forEachItem(options[option], [...at, option], (value, where) => checkValue(value, expected, where))
  }
  for (const bound of ['gt', 'gte', 'lt', 'lte']) {
    if (options[bound] !== undefined && options[bound] !== null) checkValue(options[bound], field, [...at, bound])
  }
}

function checkInline(name: string, clause: Clause, body: Options, scope: Scope, path: Path): void {
  const members = Object.entries(body)
  const isOption = ([key, value]: [string, unknown]): boolean =>
    (clause.options.includes(key) || COMMON_OPTIONS.includes(key)) && typeof value !== 'object'
  const [member, stray] = members.filter((candidate) => !isOption(candidate))
  if (!member) return refuse(`${name} needs a field`, path)
  if (stray) refuse(`${name} takes one field, and has no option '${stray[0]}'`, [...path, stray[0]])
  checkClauseOptions(name, clause, Object.fromEntries(members.filter(isOption)), path)
  const [fieldName, value] = member
  const at = [...path, fieldName]
  const field = checkField(scope, fieldName, clause.needs ?? 'any', at)
  if (value === null) refuse(`${name} needs a value for '${fieldName}'`, at)
  if (name === 'terms' && !isPlainObject(value)) {
    expectArray(value, at).forEach((item, position) => checkValue(item, field, [...at, position]))
  }
}

function checkCompound(name: string, clause: Clause, body: unknown, scope: Scope, path: Path, depth: number): void {
  const options = checkClauseOptions(name, clause, body, path)
  const field = options['field']
  if (clause.needs && !String(field).includes('*')) checkField(scope, field, clause.needs, [...path, 'field'])
  forEachItem(options['fields'], [...path, 'fields'], (weighted, at) => {
    const [pattern = ''] = expectString(weighted, at).split('^')
    if (!pattern.includes('*')) checkField(scope, pattern, 'searchable', at)
  })
  const inner = name === 'nested' ? enterNested(scope, options['path'], [...path, 'path']) : scope
  const checkInner = (query: unknown, at: Path): void => checkQuery(query, inner, at, depth + 1)
  for (const option of clause.queries ?? []) forEachItem(options[option], [...path, option], checkInner)
  forEachItem(options['functions'], [...path, 'functions'], (scoring, at) => {
    forEachItem(expectObject(scoring, at)['filter'], [...at, 'filter'], checkInner)
  })
  forEachItem(options['inner_hits'], [...path, 'inner_hits'], (innerHits, at) => {
    checkHitOptions(checkOptions(innerHits, 'inner_hits', INNER_HITS_OPTIONS, at), inner, at)
  })
}

function checkValue(value: unknown, field: Field | undefined, path: Path): void {
  const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof value)
  if (!isScalar) refuse(`Expected a value to search for, not ${describe(value)}`, path)
  if (field && !fitsKind(value, field)) refuse(`${describe(value)} is no value of a ${field.type} field`, path)
}

function fitsKind(value: unknown, { kind }: Field): boolean {
  switch (kind) {
    case 'integer':
    case 'long':
    case 'float':
    case 'number_range':
      return typeof value !== 'boolean' && value !== '' && !Number.isNaN(Number(value))
    case 'boolean':
      return String(value) === 'true' || String(value) === 'false'
    case 'date':
    case 'date_range':
      return typeof value !== 'boolean'
    case 'ip':
    case 'ip_range':
      return typeof value === 'string'
    default:
      return true
  }
}
