import { NO_DOCS, keepDocs, lowerBound, type DocSet } from '../../doc-set.js'
import { ServerError, illegalArgument, queryShardError } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import { joinIndex, type JoinIndex } from '../join-index.js'
import { checkExpensive } from '../limits.js'
import { common } from '../matchers/doc-search.js'
import { SCORE_MODES, joinToOwners, type ScoreMode } from '../matchers/join.js'
import { NOTHING, constantScore, filtering, lazy } from '../matchers/simple.js'
import type { ClauseParser, InnerHitsSource, InnerParser, Matcher, Query, QueryScope } from '../query.js'
import { TermField } from '../text/term-field.js'
import { readClause, required } from './clause.js'

/** What the joining clauses share. `name` is a nested path or a relation. */
interface Joining {
  readonly name: string
  readonly query: Query
  readonly innerHits: Input | undefined
  readonly ignoreUnmapped: boolean
}

function readJoining(options: Options, nameKey: string, inner: InnerParser): Joining {
  const name = options.string(nameKey)
  const query = options.get('query', inner)
  const innerHits = options.get('inner_hits', (input) => (input.object(), input))
  const ignoreUnmapped = options.boolean('ignore_unmapped') ?? false
  return { name: required(options, name, nameKey), query: required(options, query, 'query'), innerHits, ignoreUnmapped }
}

function readScoreMode(options: Options): ScoreMode | undefined {
  return options.get('score_mode', (input) => {
    const mode = SCORE_MODES.find((candidate) => candidate === input.string())
    if (!mode) throw illegalArgument(`No score mode for child query [${input.string()}] found`, input.path)
    return mode
  })
}

/** Binds the inner clause, and offers it for inner hits where those are asked for. */
function bindInner(
  { name, query, innerHits }: Joining,
  outer: QueryScope,
  relation: InnerHitsSource['relation'],
  related: (doc: number) => DocSet,
): Matcher {
  checkExpensive(outer.shard, 'joining')
  const named = new Map<string, Matcher>()
  const nestedPath = relation === 'nested' ? name : ''
  // A clause with no inner hits of its own drops those further down.
  const scope: QueryScope = { shard: outer.shard, nestedPath, named, innerHits: innerHits && [] }
  const matcher = query.bind(scope)
  named.forEach((clause, label) => outer.named?.set(label, clause))
  if (innerHits)
    outer.innerHits?.push({ relation, defaultName: name, options: innerHits, query, matcher, scope, related })
  return matcher
}

export const nested: ClauseParser = (input, inner) =>
  readClause(input, 'nested', (options) => {
    const scoreMode = readScoreMode(options) ?? 'avg'
    const joining = readJoining(options, 'path', inner)
    const path = joining.name
    return (scope) => {
      const { reader, flavor } = scope.shard
      const kind = reader.objectKind(path)
      if (kind !== 'nested') {
        if (joining.ignoreUnmapped && (kind === undefined || flavor === 'elasticsearch')) return NOTHING
        throw new ServerError('illegal_state_exception', `[nested] failed to find nested object under path [${path}]`)
      }
      const members = reader.docsAt(path)
      // Nested objects lie just before the document that holds them.
      const related = (doc: number): DocSet => {
        const owners = reader.docsAt(reader.pathOf(doc))
        const previous = owners[lowerBound(owners, doc) - 1] ?? -1
        return members.subarray(lowerBound(members, previous + 1), lowerBound(members, doc))
      }
      const owners = reader.docsAt(scope.nestedPath)
      const ownerOf = (member: number): number => {
        const owner = owners[lowerBound(owners, member)] ?? -1
        if (owner !== member) return owner
        const reason = `Child query must not match same docs with parent filter: [${path}] is nested inside itself`
        throw new ServerError('illegal_state_exception', reason, { status: 500 })
      }
      const matcher = bindInner(joining, scope, 'nested', related)
      return { ...joinToOwners({ inner: matcher, members, ownerOf, scoreMode }), parts: [matcher] }
    }
  })

/** Runs `bind` where the index has a fitting relation. */
function withRelation(
  { shard }: QueryScope,
  clause: string,
  { name, ignoreUnmapped }: Pick<Joining, 'name' | 'ignoreUnmapped'>,
  bind: (join: JoinIndex) => Matcher,
): Matcher {
  const join = joinIndex(shard.reader)
  const role = clause === 'has_parent' ? 'parent' : 'child'
  if (join && (role === 'parent' ? join.childRelations(name).length > 0 : join.parentRelation(name))) return bind(join)
  if (ignoreUnmapped) return NOTHING
  if (!join) throw queryShardError(`[${clause}] no join field has been configured`)
  throw queryShardError(`[${clause}] join field [${join.field.name}] doesn't hold [${name}] as a ${role}`)
}

export const hasChild: ClauseParser = (input, inner) =>
  readClause(input, 'has_child', (options) => {
    const scoreMode = readScoreMode(options) ?? 'none'
    const counts = {
      min: options.int('min_children', { min: options.flavor === 'opensearch' ? 0 : 1 }) ?? 1,
      max: options.int('max_children', { min: 0 }) ?? Infinity,
    }
    const joining = readJoining(options, 'type', inner)
    if (counts.max < counts.min)
      throw illegalArgument("[has_child] 'max_children' is less than 'min_children'", input.path)
    return (scope) =>
      withRelation(scope, 'has_child', joining, (join) => {
        const members = join.docsOf(joining.name)
        const { parents } = join
        const matcher = bindInner(joining, scope, 'join', (doc) => common(join.childrenOf(doc), members))
        const joined = joinToOwners({ inner: matcher, members, ownerOf: (child) => parents[child], scoreMode, counts })
        return scoreMode === 'none' ? constantScore(joined) : joined
      })
  })

export const hasParent: ClauseParser = (input, inner) =>
  readClause(input, 'has_parent', (options) => {
    const isScored = options.boolean('score') ?? false
    const joining = readJoining(options, 'parent_type', inner)
    return (scope) =>
      withRelation(scope, 'has_parent', joining, (join) => {
        const { parents } = join
        const candidates = join.docsOf(joining.name)
        const related = (doc: number): DocSet =>
          parents[doc] < 0 ? NO_DOCS : common(Int32Array.of(parents[doc]), candidates)
        const matcher = bindInner(joining, scope, 'join', related)
        const matching = lazy(() => new Set(matcher.filter(candidates)))
        const children = filtering((docs) => keepDocs(docs, (doc) => matching().has(parents[doc])))
        if (!isScored) return children
        const scores = (matches: DocSet, boost?: number): Float32Array => {
          const scored = Int32Array.from(new Set(matches.map((doc) => parents[doc]))).sort()
          const parentScores = matcher.scores(scored, boost)
          return Float32Array.from(matches, (doc) => parentScores[lowerBound(scored, parents[doc])])
        }
        return { ...children, scores }
      })
  })

export const parentId: ClauseParser = (input) =>
  readClause(input, 'parent_id', (options) => {
    const ignoreUnmapped = options.boolean('ignore_unmapped') ?? false
    const [name = '', id = ''] = [options.string('type'), options.string('id')]
    return (scope) =>
      withRelation(scope, 'parent_id', { name, ignoreUnmapped }, (join) => {
        checkExpensive(scope.shard, 'joining')
        const ids = scope.shard.field(`${join.field.name}#${join.parentRelation(name)}`)
        if (!ids) return NOTHING
        const named = new TermField(ids, scope.shard).scored(id)
        return { scores: named.scores, filter: (candidates) => named.filter(common(candidates, join.docsOf(name))) }
      })
  })
