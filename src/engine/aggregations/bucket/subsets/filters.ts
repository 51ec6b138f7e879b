import { isJsonObject } from '../../../../json/json.js'
import { intersect, maskOf, toDocSet } from '../../../doc-set.js'
import { ServerError, illegalArgument } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { parseQuery } from '../../../query/parse-query.js'
import type { Query } from '../../../query/query.js'
import type { Aggregation, Children, Kind } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Bucket } from '../../results.js'
import { aggregationName } from '../../metric/bounded-input.js'
import { checkAdjacencyMatrix } from '../mix-ups.js'
import { matching, singleBucket } from './single-bucket.js'

type NamedQuery = readonly [name: string, query: Query]

export const filter: Kind = {
  parse(input): Aggregation {
    const query = parseQuery(input)
    return {
      shape: 'single',
      queries: [query],
      bind(scope) {
        const matcher = scope.corpus.bind(query, scope.nestedPath)
        return singleBucket('filter', scope.bindChildren(), (groups) => matching(groups, matcher, scope))
      },
    }
  },
}

const byName = (left: readonly [string, unknown], right: readonly [string, unknown]): number =>
  left[0] < right[0] ? -1 : 1

function parseNamedQueries(input: Input): NamedQuery[] {
  return input
    .entries()
    .map(([name, query]): NamedQuery => [name, parseQuery(query)])
    .sort(byName)
}

type NamedSubset = readonly [name: string, subset: Groups]

/** Collects the sub-aggregations of all the subsets as one level. It gives a group's bucket in one of them. */
function collectSubsets(
  subsets: readonly NamedSubset[],
  showsKey: boolean,
  groups: Groups,
  children: Children,
): (position: number, group: number) => Bucket {
  const resultsOf = children.collect(groups.stack(children.isEmpty ? [] : subsets.map(([, subset]) => subset)))
  return (position, group) => {
    const [name, subset] = subsets[position]
    const results = resultsOf(position * groups.count + group)
    return { key: name, label: name, members: showsKey ? { key: name } : {}, docCount: subset.docCount(group), results }
  }
}

export const filters: Kind = {
  parse: (input) =>
    readOptions(input, 'filters', 'custom', (options): Aggregation => {
      const areNamed = isJsonObject(input.object().filters)
      const queries = options.get('filters', (member) =>
        areNamed
          ? parseNamedQueries(member)
          : member.array().map((item, position): NamedQuery => [String(position), parseQuery(item)]),
      )
      const otherKey = options.get('other_bucket_key', (member) => member.strictly('string').string())
      const hasOther = options.get('other_bucket', strictBoolean) ?? otherKey !== undefined
      const keyed = (input.flavor === 'elasticsearch' ? options.get('keyed', strictBoolean) : undefined) ?? true
      options.finish()
      if (!queries?.length) throw illegalArgument('[filters] cannot be empty.', input.path)
      return {
        shape: 'multi',
        queries: queries.map(([, query]) => query),
        hasOneBucket: () => queries.length === 1 && !hasOther,
        bind(scope) {
          const matchers = queries.map(([, query]) => scope.corpus.bind(query, scope.nestedPath))
          const children = scope.bindChildren()
          const showsKey = areNamed && !keyed
          return (groups) => {
            const subsets = matchers.map((matcher, position): NamedSubset => [
              queries[position][0],
              matching(groups, matcher, scope),
            ])
            if (hasOther) {
              const unmatched = new Uint8Array(scope.corpus.docCount).fill(1)
              for (const [, { docs }] of subsets) for (const doc of docs) unmatched[doc] = 0
              subsets.push([otherKey ?? '_other_', groups.masked(unmatched)])
            }
            const bucketOf = collectSubsets(subsets, showsKey, groups, children)
            return (group) => {
              scope.reserveBuckets(subsets.length)
              return {
                shape: 'multi',
                type: 'filters',
                keyed: areNamed && keyed,
                buckets: subsets.map((_, position) => bucketOf(position, group)),
              }
            }
          }
        },
      }
    }),
}

const strictBoolean = (input: Input): boolean => input.strictly('boolean').boolean()

const MAX_ADJACENCY_FILTERS = { elasticsearch: 1024, opensearch: 100 }

export const adjacencyMatrix: Kind = {
  parse: (input) =>
    readOptions(input, 'adjacency_matrix', 'declared', (options): Aggregation => {
      const queries = options.get('filters', parseNamedQueries) ?? []
      const separator = options.string('separator') ?? '&'
      const onlyPairs = input.flavor === 'opensearch' && options.boolean('show_only_intersecting')
      options.finish()
      if (queries.length === 0) {
        throw new ServerError('illegal_state_exception', `[${aggregationName(input)}] is missing : filters parameter`, {
          status: 500,
          path: input.path,
        })
      }
      return {
        shape: 'multi',
        queries: queries.map(([, query]) => query),
        bind(scope) {
          const { corpus } = scope
          const limit = Number(
            corpus.parts[0].shard.reader.setting('index.max_adjacency_matrix_filters') ??
              MAX_ADJACENCY_FILTERS[scope.flavor],
          )
          if (queries.length > limit) {
            throw illegalArgument(
              `Number of filters is too large, must be less than or equal to: [${limit}] but was [${queries.length}].` +
                (input.flavor === 'opensearch'
                  ? 'This limit can be set by changing the [index.max_adjacency_matrix_filters] index level setting.'
                  : ''),
              input.path,
            )
          }
          const matchers = queries.map(([name, query]) => [name, corpus.bind(query, scope.nestedPath)] as const)
          const children = scope.bindChildren()
          return (groups) => {
            checkAdjacencyMatrix(groups, scope)
            const docs = toDocSet(groups.docs)
            const singles = matchers.map(([name, matcher]) => [name, matcher.filter(docs)] as const)
            const pairs = singles.flatMap(([name, set], position) =>
              singles
                .slice(position + 1)
                .map(([other, otherSet]) => [name + separator + other, intersect(set, otherSet)] as const),
            )
            const cells = (onlyPairs ? pairs : [...singles, ...pairs]).filter(([, set]) => set.length > 0).sort(byName)
            if (cells.length > scope.maxBuckets) scope.reserveBuckets(cells.length)
            const subsets = cells.map(([name, set]): NamedSubset => [name, groups.masked(maskOf(set, corpus.docCount))])
            const bucketOf = collectSubsets(subsets, true, groups, children)
            return (group) => {
              const filled = [...subsets.keys()].filter((position) => subsets[position][1].docCount(group) > 0)
              scope.reserveBuckets(filled.length)
              return {
                shape: 'multi',
                type: 'adjacency_matrix',
                buckets: filled.map((position) => bucketOf(position, group)),
              }
            }
          }
        },
      }
    }),
}
