import { scalarText, type JsonScalar } from '../../../json/json.js'
import { illegalArgument, parsingError, queryShardError, rethrowing } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import { zoneNamed } from '../../time/zone.js'
import type { RangeBound, RangeRequest } from '../fields/field-search.js'
import { existsIn, searchField } from '../fields/search-field.js'
import { termText } from '../fields/word-search.js'
import { anyOf } from '../matchers/boolean.js'
import { common } from '../matchers/doc-search.js'
import { NOTHING, constantScore, filtering } from '../matchers/simple.js'
import type { ClauseParser } from '../query.js'
import { escapeWildcard, luceneWildcard } from '../regex/wildcard.js'
import { termsFitting } from '../text/term-choice.js'
import { readClause, readFieldClause, required, withParsingErrors } from './clause.js'

export const scalarOrAbsent = (input: Input): JsonScalar | undefined =>
  input.value === null ? undefined : input.scalar()

/** The value of a clause, which may go by any of some names. */
export function readValue(options: Options, ...keys: string[]): JsonScalar | undefined {
  return keys.map((key) => options.get(key, scalarOrAbsent)).findLast((value) => value !== undefined)
}

export const term: ClauseParser = (input) =>
  readFieldClause(input, 'term', 'value', (name, options) => {
    const caseInsensitive = options.boolean('case_insensitive')
    const value = required(options, readValue(options, 'term', 'value'), 'value')
    return ({ shard }) => {
      const search = searchField(shard, name)
      if (!search) return NOTHING
      if (!caseInsensitive) return search.term(value)
      const { field, words } = search
      if (!words) {
        throw queryShardError(
          `[${name}] field which is of type [${field.type}], does not support case insensitive term queries`,
        )
      }
      const text = termText(field, value)
      return words().choose(termsFitting(luceneWildcard(escapeWildcard(text), 'ascii')), text)
    }
  })

export function readTimeZone(options: Options): string | undefined {
  return options.get('time_zone', (input) =>
    rethrowing(
      () => zoneNamed(input.string()).id,
      (cause) => illegalArgument(cause.reason, input.path),
    ),
  )
}

/** One end of a range. Where it is given twice, Elasticsearch takes the later and OpenSearch refuses. */
function readBound(options: Options, body: Input, side: 'lower' | 'upper'): RangeBound | undefined {
  const [open, closed, old] = side === 'lower' ? ['gt', 'gte', 'from'] : ['lt', 'lte', 'to']
  const isOpenSearch = options.flavor === 'opensearch'
  const names = isOpenSearch ? [open, closed, old] : [open, closed]
  const given = Object.keys(body.object()).filter((key) => names.includes(key) && options.has(key))
  if (isOpenSearch && given.length > 1) throw body.error(`invalid ${side} bound for [range] query`)
  const value = given.map((key) => options.get(key, scalarOrAbsent)).at(-1)
  const included = isOpenSearch ? options.boolean(`include_${side}`) : undefined
  return value === undefined ? undefined : { value, inclusive: included ?? given.at(-1) !== open }
}

export const range: ClauseParser = (input) =>
  readFieldClause(input, 'range', undefined, (name, options) => {
    const body = input.child(name, input.object()[name] ?? null)
    const timeZone = readTimeZone(options)
    const pattern = options.string('format')
    const request: RangeRequest = {
      lower: readBound(options, body, 'lower'),
      upper: readBound(options, body, 'upper'),
      format: pattern === undefined && timeZone === undefined ? undefined : { pattern, timeZone },
      relation: options.choice('relation', ['intersects', 'contains', 'within']),
    }
    return ({ shard }) => {
      const search = searchField(shard, name)
      if (!search) return NOTHING
      return request.lower || request.upper ? search.range(request) : search.exists()
    }
  })

export const exists: ClauseParser = (input) =>
  readClause(input, 'exists', (options) => {
    const pattern = required(options, options.string('field'), 'field', parsingError)
    if (pattern === '') throw illegalArgument('[exists] field name is null or empty', input.path)
    return ({ shard }) => {
      if (pattern === '*')
        throw illegalArgument('Cannot run an exists query on [*], which takes in the metadata fields')
      return constantScore(anyOf(existsIn(shard, pattern)))
    }
  })

export const ids: ClauseParser = (input) =>
  withParsingErrors(input, () =>
    readClause(input, 'ids', (options) => {
      const values = options.get('values', (list) => list.oneOrMany().map((id) => scalarText(id.scalar()))) ?? []
      return ({ shard }) => {
        const docs = Int32Array.from(new Set(values.flatMap((id) => shard.reader.find(id) ?? []))).sort()
        return filtering((candidates) => common(candidates, docs))
      }
    }),
  )
