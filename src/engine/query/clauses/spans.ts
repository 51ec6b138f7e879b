import { getMember, isJsonObject } from '../../../json/json.js'
import { illegalArgument, parsingError, unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { searchField } from '../fields/search-field.js'
import { termText } from '../fields/word-search.js'
import { checkClauseCount } from '../limits.js'
import { SpanMatcher, type SpanSource } from '../positions/span-matcher.js'
import { contains, mergeSpans, nearInAnyOrder, nearInOrder, overlaps, termSpans } from '../positions/spans.js'
import type { ClauseParser, InnerParser, QueryScope } from '../query.js'
import { expand, parseRewrite } from '../text/expansion.js'
import type { TermField } from '../text/term-field.js'
import { fieldBody, readClause, readFieldClause, required } from './clause.js'
import { readPattern } from './patterns.js'
import { readValue } from './term-level.js'

type SpanBinder = (scope: QueryScope) => SpanSource

/** Reads a clause that must be one of the span family. */
function readInnerSpan(input: Input, inner: InnerParser): SpanBinder {
  const query = inner(input)
  const [[name, body]] = input.entries()
  if (!name.includes('span')) throw input.error(`[${name}] must be of type span query`)
  const boosts = [body.value, ...Object.values(body.object())].map((part) =>
    isJsonObject(part) ? part.boost : undefined,
  )
  if (boosts.some((boost) => boost !== undefined && Number(JSON.stringify(boost)) !== 1)) {
    throw input.error(`a nested span clause can't have non-default boost value`)
  }
  return (scope) => (query.bind(scope) as SpanMatcher).source
}

function spanClause(
  name: string,
  read: (options: Options, span: (input: Input) => SpanBinder) => SpanBinder,
): ClauseParser {
  return (input, inner) =>
    readClause(input, name, (options) => {
      const bind = read(options, (clause) => readInnerSpan(clause, inner))
      return (scope) => new SpanMatcher(bind(scope), scope.shard)
    })
}

function termsSource({ shard }: QueryScope, name: string, termsIn: (words: TermField) => string[]): SpanSource {
  const search = searchField(shard, name)
  if (!search) return { field: name, sought: [], find: () => [] }
  if (search.field.type !== 'text' || !search.words)
    throw unsupported(`span queries on a field of type [${search.field.type}]`)
  const words = search.words()
  if (!words.hasPositions && shard.flavor === 'elasticsearch') {
    throw illegalArgument(`Span term query requires position data, but field ${name} was indexed without position data`)
  }
  const terms = termsIn(words)
  return { field: words.name, sought: [{ words, terms }], find: (positions) => termSpans(terms, positions(words)) }
}

function combined(sources: readonly SpanSource[], find: SpanSource['find']): SpanSource {
  const [{ field }] = sources
  if (sources.some((source) => source.field !== field)) throw illegalArgument('Clauses must have same field.')
  return { field, sought: sources.flatMap(({ sought }) => sought), find }
}

export const spanTerm: ClauseParser = (input) =>
  readFieldClause(input, 'span_term', 'value', (name, options) => {
    const value = required(options, readValue(options, 'term', 'value'), 'value')
    return (scope) =>
      new SpanMatcher(
        termsSource(scope, name, ({ field }) => [termText(field, value)]),
        scope.shard,
      )
  })

export const spanMulti = spanClause('span_multi', (options) => {
  const [kind, body] = required(
    options,
    options.get('match', (match) => match.entries()[0]),
    'match',
    parsingError,
  )
  if (kind === 'range') throw unsupported('[range] in [span_multi]', body.path)
  if (kind !== 'prefix' && kind !== 'wildcard' && kind !== 'regexp' && kind !== 'fuzzy') {
    throw body.error('[span_multi] [match] must be of type multi term query')
  }
  const [name, patternBody] = fieldBody(body, kind, 'value')
  const pattern = readOptions(patternBody, kind, 'custom', (inside) => {
    inside.refuse('boost', '_name')
    return readPattern(kind, inside)
  })
  return (scope) =>
    termsSource(scope, name, (words) => {
      const search = searchField(scope.shard, name)
      const size = parseRewrite(pattern.rewrite)?.size ?? pattern.size
      const terms = search ? expand(words, pattern.choice(search), size).map(({ term }) => term) : []
      checkClauseCount(scope.shard, terms.length)
      return terms
    })
})

function readClauses<Clause>(options: Options, read: (input: Input) => Clause): Clause[] {
  const clauses = options.get('clauses', (list) => list.array().map(read))
  return required(options, clauses?.length ? clauses : undefined, 'clauses', parsingError)
}

export const spanOr = spanClause('span_or', (options, span) => {
  const clauses = readClauses(options, span)
  return (scope) => {
    const sources = clauses.map((bind) => bind(scope))
    return combined(sources, (positions) => mergeSpans(sources.map((source) => source.find(positions))))
  }
})

export const spanNear = spanClause('span_near', (options, span) => {
  const slop = options.int('slop') ?? 0
  const inOrder = options.boolean('in_order') ?? true
  const clauses = readClauses(options, (clause) => {
    const gap = getMember(clause.object(), 'span_gap')
    return gap === undefined ? span(clause) : (clause.child('span_gap', gap).entries()[0]?.[1].int() ?? 0)
  })
  if (typeof clauses[0] === 'number') throw unsupported('a [span_gap] that opens a [span_near]', options.path)
  return (scope) => {
    const parts = clauses.map((clause) => (typeof clause === 'number' ? clause : clause(scope)))
    const sources = parts.filter((part) => typeof part !== 'number')
    if (parts.length === 1) return sources[0]
    if (!inOrder && sources.length < parts.length)
      throw illegalArgument('Gaps can only be added to ordered near queries')
    return combined(sources, (positions) =>
      inOrder
        ? nearInOrder(
            parts.map((part) => (typeof part === 'number' ? part : part.find(positions))),
            slop,
          )
        : nearInAnyOrder(
            sources.map((source) => source.find(positions)),
            slop,
          ),
    )
  }
})

/** Reads the clauses under some names, all of which must be there. */
function readNamed(
  options: Options,
  span: (input: Input) => SpanBinder,
  ...keys: string[]
): (scope: QueryScope) => SpanSource[] {
  const clauses = keys
    .map((key) => options.get(key, span))
    .map((clause, i) => required(options, clause, keys[i], parsingError))
  return (scope) => clauses.map((bind) => bind(scope))
}

export const spanFirst = spanClause('span_first', (options, span) => {
  const given = options.int('end', { min: 0 })
  const bind = readNamed(options, span, 'match')
  const limit = required(options, given, 'end', parsingError)
  return (scope) => {
    const [source] = bind(scope)
    return combined([source], (positions) => source.find(positions).filter(({ end }) => end < limit))
  }
})

export const spanNot = spanClause('span_not', (options, span) => {
  const [dist, pre, post] = ['dist', 'pre', 'post'].map((key) => options.int(key))
  const [before, after] = [pre, post].map((margin) => Math.max(0, dist ?? margin ?? 0))
  const bind = readNamed(options, span, 'include', 'exclude')
  if (dist !== undefined && (pre ?? post) !== undefined)
    throw parsingError('span_not can either use [dist] or [pre] & [post] (or none)', options.path)
  return (scope) => {
    const [include, exclude] = bind(scope)
    const find: SpanSource['find'] = (positions) => {
      const excluded = exclude.find(positions)
      return include
        .find(positions)
        .filter(
          (kept) =>
            !excluded.some((other) => overlaps({ ...kept, start: kept.start - before, end: kept.end + after }, other)),
        )
    }
    return { ...combined([include, exclude], find), sought: include.sought }
  }
})

function containment(name: string, keep: 'big' | 'little'): ClauseParser {
  return spanClause(name, (options, span) => {
    const bind = readNamed(options, span, 'big', 'little')
    return (scope) => {
      const [big, little] = bind(scope)
      return combined([big, little], (positions) => {
        const [bigs, littles] = [big.find(positions), little.find(positions)]
        return (keep === 'big' ? bigs : littles).flatMap((kept) => {
          const other =
            keep === 'big' ? littles.find(({ start }) => start >= kept.start) : bigs.find(({ end }) => end >= kept.end)
          const fits = other && (keep === 'big' ? contains(kept, other) : contains(other, kept))
          return fits ? [{ ...kept, words: [...kept.words, ...other.words] }] : []
        })
      })
    }
  })
}

export const spanContaining = containment('span_containing', 'big')
export const spanWithin = containment('span_within', 'little')

export const spanFieldMasking = spanClause('span_field_masking', (options, span) => {
  const given = options.string('field')
  const bind = readNamed(options, span, 'query')
  const name = required(options, given, 'field', parsingError)
  return (scope) => {
    const [source] = bind(scope)
    return { ...source, field: scope.shard.field(name)?.name ?? name, unmasked: source.unmasked ?? source.field }
  }
})

export const spanGap: ClauseParser = (input) => ({
  bind() {
    throw illegalArgument('[span_gap] can only stand in a [span_near]', input.path)
  },
})
