import type { JsonScalar } from '../../../json/json.js'
import { illegalArgument, parsingError, queryShardError, rethrowing } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import { dateFormat } from '../../time/date-format.js'
import { zoneNamed } from '../../time/zone.js'
import type { RangeBound, RangeRequest } from '../fields/field-search.js'
import { withIds } from '../fields/id-search.js'
import { dateCoverage } from '../fields/number-search.js'
import { literalFolding } from '../fields/pattern-search.js'
import { existsIn, fieldsWithin, isNeverSearchable } from '../fields/search-field.js'
import { termText, valueText } from '../fields/word-search.js'
import { constantScore } from '../matchers/simple.js'
import type { ClauseParser } from '../query.js'
import { escapeWildcard, luceneWildcard } from '../regex/wildcard.js'
import { termsFitting } from '../text/term-choice.js'
import { onField, readClause, readFieldClause, required, withParsingErrors } from './clause.js'

const scalarOrAbsent = (input: Input): JsonScalar | undefined => (input.value === null ? undefined : input.scalar())

/** The value of a clause, which may go by any of some names. */
export function readValue(options: Options, ...keys: string[]): JsonScalar | undefined {
  return keys.map((key) => options.get(key, scalarOrAbsent)).findLast((value) => value !== undefined)
}

export const term: ClauseParser = (input) =>
  readFieldClause(input, 'term', 'value', (name, options) => {
    const caseInsensitive = options.boolean('case_insensitive')
    const value = required(options, readValue(options, 'term', 'value'), 'value')
    return onField(name, (search) => {
      const { field, words } = search
      if (!caseInsensitive) return search.term(value)
      if (field.family === 'boolean') return constantScore(search.term(valueText(value).toLowerCase()))
      if (search.fitting) return search.fitting(valueText(value), true)
      if (!words) {
        throw queryShardError(
          `[${name}] field which is of type [${field.type}], does not support case insensitive term queries`,
        )
      }
      const text = termText(field, value)
      return words().choose(termsFitting(luceneWildcard(escapeWildcard(text), literalFolding(words()))), text)
    })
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
  const isTwice = given.length > 1 || (options.has(`include_${side}`) && given.some((key) => key !== old))
  if (isOpenSearch && isTwice) throw body.error(`invalid ${side} bound for [range] query`)
  const value = given.map((key) => options.get(key, scalarOrAbsent)).at(-1)
  const included = isOpenSearch ? options.boolean(`include_${side}`) : undefined
  return value === undefined ? undefined : { value, inclusive: included ?? given.at(-1) !== open }
}

export const range: ClauseParser = (input) =>
  readFieldClause(input, 'range', undefined, (name, options) => {
    const body = input.child(name, input.object()[name] ?? null)
    const timeZone = readTimeZone(options)
    const pattern = options.get('format', (format) => dateFormat(format.string(), format.flavor).pattern)
    const request: RangeRequest = {
      lower: readBound(options, body, 'lower'),
      upper: readBound(options, body, 'upper'),
      format: pattern === undefined && timeZone === undefined ? undefined : { pattern, timeZone },
      relation: options.choice('relation', ['intersects', 'contains', 'within']),
    }
    const isBounded = request.lower !== undefined || request.upper !== undefined
    const { bind, rewrite } = onField(name, (search) => (isBounded ? search.range(request) : search.exists()))
    return {
      bind,
      rewrite(shard) {
        const field = shard.field(name)
        if (!field) return rewrite(shard)
        const coverage = field.family === 'date' && field.indexed ? dateCoverage(field, shard, request) : 'some'
        return coverage === 'none'
          ? 'nothing'
          : coverage === 'all' && (isBounded || request.format)
            ? 'other'
            : undefined
      },
    }
  })

export const exists: ClauseParser = (input) =>
  readClause(input, 'exists', (options) => {
    const pattern = required(options, options.string('field'), 'field', parsingError)
    if (pattern === '') throw illegalArgument('[exists] field name is null or empty', input.path)
    return {
      rewrite: (shard) =>
        isNeverSearchable(pattern) || shard.reader.objectKind(pattern) || fieldsWithin(shard, pattern).length > 0
          ? undefined
          : 'nothing',
      bind({ shard }) {
        if (pattern === '*')
          throw illegalArgument('Cannot run an exists query on [*], which takes in the metadata fields')
        return existsIn(shard, pattern)
      },
    }
  })

export const ids: ClauseParser = (input) =>
  withParsingErrors(input, () =>
    readClause(input, 'ids', (options) => {
      const values = options.get('values', (list) => list.oneOrMany().map((id) => id.scalar())) ?? []
      return {
        bind: ({ shard }) => withIds(shard.reader, values),
        rewrite: () => (values.length === 0 ? 'nothing' : undefined),
      }
    }),
  )
