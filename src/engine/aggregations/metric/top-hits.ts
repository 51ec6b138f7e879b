import { getMember, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { stringifyJson } from '../../../json/stringify.js'
import { toDocSet } from '../../doc-set.js'
import { illegalArgument, rethrowing, type ServerError, unsupported } from '../../errors.js'
import { isFieldSort } from '../../hits/field-sort.js'
import { readHitOptions, usesScores } from '../../hits/hit-options.js'
import { bindHitList } from '../../hits/hits.js'
import { bindRanking } from '../../hits/ranking.js'
import { readOptions } from '../../options.js'
import { holds } from '../../query/matchers/simple.js'
import { MATCH_ALL } from '../../query/parse-query.js'
import type { Aggregation, Kind, Scope } from '../aggregation.js'
import { findAncestor } from '../find-node.js'
import type { Groups } from '../groups.js'
import type { MetricResult } from '../results.js'
import { checkUnsimplified } from '../unsimplified.js'
import { notNegative } from './bounded-input.js'

const DEFAULT_SIZE = 3

export const topHits: Kind = {
  parse(input, name): Aggregation {
    const options = readOptions(input, 'top_hits', 'custom', (members) => {
      for (const key of ['from', 'size']) members.get(key, notNegative('int', key, name))
      return readHitOptions(members, DEFAULT_SIZE)
    })
    return {
      shape: 'metric',
      skipsHits: options.from > 0,
      readsScores: usesScores(options),
      bind(scope) {
        const { corpus, query, nestedPath, rescores } = scope
        if (leavesQuery(scope) && options.trackScores && options.sort.length > 0 && query.query !== MATCH_ALL) {
          throw unsupported(
            '[track_scores] in sorted [top_hits] of documents outside the query, which a server fails to score',
            input.path,
          )
        }
        for (const { options: sort } of options.sort.filter(isFieldSort)) {
          for (let level = sort.nested; level; level = level.inner)
            if (level.filter) checkUnsimplified(level.filter, 'the [nested] sort of [top_hits]', scope)
        }
        const list = rethrowing(
          () =>
            bindHitList(
              { ...options, rescores, indexOrder: () => scope.senders.current },
              { corpus, query, nestedPath },
            ),
          (error) => namingWindow(error, name),
        )
        const canFail =
          (usesScores(options) && holds(query.matcher, 'function_score')) ||
          options.sort.some((clause) => !isFieldSort(clause) || clause.options.nested)
        const resultOf = (groups: Groups, group: number): MetricResult => {
          const docs = groups.docsOf(group)
          if (options.from + options.size === 0 && docs.length > 0)
            throw illegalArgument('numHits must be > 0', input.path)
          const hits = list(docs, groups.origin.scoreOf)
          const hasTies = (): boolean => {
            const ranked = bindRanking(options, corpus, nestedPath).rank(docs, groups.origin.scoreOf, options.size + 1)
            const keys = new Set(ranked.map(({ sort, score }) => stringifyJson(sort ?? score)))
            return keys.size < ranked.length || rescores.length > 0
          }
          const metric =
            corpus.flavor === 'elasticsearch' ? (path: string) => onlyHitValue(hits, path, name) : undefined
          return { shape: 'metric', type: 'top_hits', metric, hasTies, render: () => ({ hits }) }
        }
        return (groups) => {
          // A sort or a score that fails does so even in a bucket that is dropped.
          if (canFail && scope.parent) list(toDocSet(groups.docs), groups.origin.scoreOf)
          return (group) => resultOf(groups, group)
        }
      },
    }
  },
}

const LEAVING_KINDS = ['global', 'children', 'parent']

/** Whether an aggregation may see documents that the search's query does not match. */
const leavesQuery = (scope: Scope): boolean =>
  scope.nestedPath !== '' || findAncestor(scope, LEAVING_KINDS) !== undefined

function namingWindow(error: ServerError, name: string): ServerError {
  const [, rest] = error.reason.split('Result window is too large, ')
  if (rest === undefined) return error
  return illegalArgument(
    `Top hits result window is too large, the top hits aggregator [${name}]'s ${rest}`,
    error.details.path,
  )
}

/** Elasticsearch lets a pipeline read `_score`, `_sort` or `_source.field` of a single top hit. */
function onlyHitValue({ hits }: JsonObject, path: string, name: string): number {
  if (!Array.isArray(hits) || hits.length > 1)
    throw illegalArgument(`property paths for top_hits [${name}] require configuring it with size to 1`)
  const [hit] = hits
  if (!isJsonObject(hit)) return NaN
  let value: Json | undefined
  const [part, field = ''] = path.toLowerCase().split('.')
  if (part === '_score') value = hit._score
  else if (part === '_sort' && Array.isArray(hit.sort)) [value] = hit.sort
  else if (part === '_source' && isJsonObject(hit._source)) value = getMember(hit._source, field) ?? undefined
  if (value === undefined) {
    const offer = 'it offers _score, _sort and _source.<field>, for a top-level field in lower case that the hit has'
    throw illegalArgument(`path not supported for [${name}]: [${path}]; ${offer}`)
  }
  if (value === null) return NaN
  if (typeof value !== 'number' && typeof value !== 'bigint')
    throw illegalArgument(`buckets_path must reference a number, but [${path}] is none`)
  return Number(value)
}
