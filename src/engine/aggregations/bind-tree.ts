import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { ServerError } from '../errors.js'
import { isRewritten } from '../query/parse-query.js'
import type { BoundQuery } from '../search/bound-query.js'
import type { Corpus } from '../search/corpus.js'
import { reduceFailed } from '../search/failures.js'
import type { Aggregation, Children, Collector, Node, OrderValue, Scope } from './aggregation.js'
import { resolveOrderPath } from './order-path.js'
import { ResultList, type Result, type Results } from './results.js'

const DEFAULT_MAX_BUCKETS = { elasticsearch: 65_536, opensearch: 65_535 }

/** Ties a request's aggregations to the columns of a corpus. */
export function bindAggregations(nodes: readonly Node[], corpus: Corpus, query: BoundQuery): Collector<Results> {
  const { environment, flavor } = corpus
  const maxBuckets = Number(environment.setting('search.max_buckets') ?? DEFAULT_MAX_BUCKETS[flavor])
  const shared = { corpus, query, flavor, maxBuckets, reserveBuckets: bucketBudget(maxBuckets, flavor) }

  function bindLevel(level: readonly Node[], parent: Scope | undefined, nestedPath: string): Map<Node, Collector> {
    const collectors = new Map<Node, Collector>()
    for (const node of level.filter(isAggregation)) {
      const scope: Scope = {
        ...shared,
        node,
        parent,
        nestedPath,
        bindChildren: (path = nestedPath) => bindChildren(scope, path),
      }
      const collector = node.body.bind(scope)
      const meta = node.meta ?? (flavor === 'opensearch' && holdsRewrittenQuery(node, corpus) ? {} : undefined)
      collectors.set(node, meta ? withMeta(collector, meta) : collector)
    }
    return collectors
  }

  function bindChildren(scope: Scope, nestedPath: string): Children {
    const collectors = [...bindLevel(scope.node.children, scope, nestedPath)]
    return {
      isEmpty: collectors.length === 0,
      collect: collectAll(collectors),
      orderValue(path) {
        const { first, last, valueIn } = resolveOrderPath(path, scope.node, corpus.flavor)
        const collect = collectAll(collectors.filter(([node]) => node.name === first))
        const collector: Collector<OrderValue> = (groups) => {
          const resultsOf = collect(groups)
          return (group) => valueIn(resultsOf(group))
        }
        return { node: last, collector, nanIsHighest: corpus.flavor === 'elasticsearch' && last.kind !== 'top_metrics' }
      },
    }
  }

  return collectAll([...bindLevel(nodes, undefined, '')])
}

export function isAggregation(node: Node): node is Node<Aggregation> {
  return !node.body.shape.endsWith('pipeline')
}

/** Where a shard simplifies a query in an aggregation, OpenSearch gives that one and those above it an empty `meta`. */
function holdsRewrittenQuery(node: Node, corpus: Corpus): boolean {
  const [{ shard }] = corpus.parts
  const queries = isAggregation(node) ? node.body.queries : undefined
  return (
    queries?.some((query) => isRewritten(query, shard)) ||
    node.children.some((child) => holdsRewrittenQuery(child, corpus))
  )
}

function withMeta(collector: Collector, meta: JsonObject): Collector {
  return (groups) => {
    const resultOf = collector(groups)
    return (group) => Object.assign(resultOf(group), { meta })
  }
}

function collectAll(collectors: readonly (readonly [Node, Collector])[]): Collector<Results> {
  const names = collectors.map(([{ name }]) => name)
  return (groups) => {
    const makers = collectors.map(([, collect]) => collect(groups))
    return (group) => {
      const results = new Array<Result>(makers.length)
      for (let i = 0; i < makers.length; i++) results[i] = makers[i](group)
      return new ResultList(names, results)
    }
  }
}

function bucketBudget(limit: number, flavor: Flavor): (count: number) => void {
  let used = 0
  return (count) => {
    used += count
    if (used <= limit) return
    const cause = new ServerError(
      'too_many_buckets_exception',
      `Trying to create too many buckets. Must be less than or equal to: [${limit}] but this number of buckets was exceeded. ` +
        'This limit can be set by changing the [search.max_buckets] cluster level setting.',
      { status: flavor === 'elasticsearch' ? 400 : 503, members: { max_buckets: limit } },
    )
    throw reduceFailed(cause)
  }
}
