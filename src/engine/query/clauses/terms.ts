import { isJsonObject, isJsonScalar, type Json, type JsonScalar } from '../../../json/json.js'
import { keepDocs, type DocSet } from '../../doc-set.js'
import type { Environment } from '../../environment.js'
import { ServerError, contentError, illegalArgument, queryShardError } from '../../errors.js'
import { valuesAt } from '../../hits/source-paths.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { parseScript } from '../../scripting/script.js'
import { termsSetScript } from '../../scripting/search-scripts.js'
import type { Shard } from '../../shard.js'
import type { NumberColumn } from '../../store/columns.js'
import { requireNumbers } from '../fields/number-search.js'
import { searchField } from '../fields/search-field.js'
import { MAX_TERMS_COUNT, checkClauseCount } from '../limits.js'
import { BooleanMatcher, matchCounts } from '../matchers/boolean.js'
import { NOTHING, around } from '../matchers/simple.js'
import { minimumToMatch } from '../minimum-should-match.js'
import type { ClauseParser } from '../query.js'
import { fieldMember, onField, readClause, readFieldClause, required } from './clause.js'

type TermsLookup = (environment: Environment) => readonly JsonScalar[]

const readList = (input: Input): JsonScalar[] => input.array().map((item) => item.scalar())

const scalarsIn = (json: Json): JsonScalar[] =>
  Array.isArray(json) ? json.flatMap(scalarsIn) : isJsonScalar(json) ? [json] : []

function readLookup(input: Input): TermsLookup {
  return readOptions(input, 'terms_lookup', 'declared', (options) => {
    if (options.flavor === 'opensearch') options.refuse('query', 'store')
    const [index, id, path, routing] = ['index', 'id', 'path', 'routing'].map((key) => options.string(key))
    const missingId = options.flavor === 'opensearch' && index && path ? contentError : illegalArgument
    const place = [required(options, index, 'index'), required(options, id, 'id', missingId)] as const
    const field = required(options, path, 'path')
    return (environment) => scalarsIn(valuesAt(environment.document(...place, routing) ?? null, field))
  })
}

export const terms: ClauseParser = (input) =>
  readClause(input, 'terms', (options) => {
    const isOpenSearch = options.flavor === 'opensearch'
    const name = fieldMember(input, 'terms', isOpenSearch ? ['value_type'] : [])
    if (isOpenSearch && options.choice('value_type', ['default', 'bitmap']) === 'bitmap') options.refuse('value_type')
    const source = options.get(name ?? '', (member) =>
      isJsonObject(member.value) ? readLookup(member) : readList(member),
    )
    if (name === undefined || !source) {
      throw input.error(
        '[terms] query requires a field name, followed by array of terms or a document lookup specification',
      )
    }
    const valuesFor = ({ environment }: Shard): readonly JsonScalar[] =>
      typeof source === 'function' ? source(environment) : source
    const { bind, rewrite } = onField(name, (search, shard) => {
      const values = valuesFor(shard)
      const limit = Number(shard.reader.setting('index.max_terms_count') ?? MAX_TERMS_COUNT)
      if (values.length <= limit) return search.terms(values)
      throw illegalArgument(
        `The number of terms [${values.length}] used in the Terms Query request has exceeded the allowed maximum of [${limit}]. This maximum can be set by changing the [index.max_terms_count] index level setting.`,
      )
    })
    return {
      bind,
      rewrite: (shard) =>
        valuesFor(shard).length === 0
          ? 'nothing'
          : (rewrite(shard) ?? (typeof source === 'function' ? 'other' : undefined)),
    }
  })

/** How many terms each of some documents must hold, or undefined where it does not say and so cannot match. */
type Demand = (docs: DocSet) => (doc: number) => number | undefined

function demandInField(shard: Shard, name: string): Demand {
  const field = shard.field(name)
  if (!field) throw queryShardError(`failed to find minimum_should_match field [${name}]`)
  requireNumbers(field, 'terms_set')
  return (docs) => {
    const { starts, values } = field.column(docs) as NumberColumn
    return (doc) => (starts[doc + 1] > starts[doc] ? Math.trunc(values[starts[doc]]) : undefined)
  }
}

export const termsSet: ClauseParser = (input) =>
  readFieldClause(input, 'terms_set', undefined, (name, options) => {
    const values = options.get('terms', readList) ?? []
    const countField = options.string('minimum_should_match_field')
    const script = options.get('minimum_should_match_script', parseScript)
    const rule = options.flavor === 'elasticsearch' ? options.string('minimum_should_match') : undefined
    if ([countField, script, rule].filter((given) => given !== undefined).length > 1) {
      throw illegalArgument('[terms_set] takes only one way to set the minimum number of terms', options.path)
    }

    function demandOf(shard: Shard): Demand {
      if (countField !== undefined) return demandInField(shard, countField)
      if (rule !== undefined) return () => () => minimumToMatch(values.length, rule)
      if (!script) throw new ServerError('illegal_state_exception', 'No minimum should match has been specified')
      const run = termsSetScript(script, shard)
      return () => (doc) => run(doc, values.length)
    }

    return ({ shard }) => {
      if (values.length === 0) return NOTHING
      checkClauseCount(shard, values.length)
      const search = searchField(shard, name)
      const should = values.map((value) => search?.term(value) ?? NOTHING)
      const any = new BooleanMatcher({ should })
      const demand = demandOf(shard)
      return around(any, {
        filter(candidates) {
          const docs = any.filter(candidates)
          const counts = matchCounts(should, docs)
          const demanded = demand(docs)
          let place = 0
          return keepDocs(docs, (doc) => counts[place++] >= (demanded(doc) ?? Infinity))
        },
      })
    }
  })
