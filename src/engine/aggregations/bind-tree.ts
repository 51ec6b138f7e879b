import type { JsonObject } from '../../json/json.js'
import { isRejection, type ServerError } from '../errors.js'
import { isRewritten } from '../query/parse-query.js'
import type { Corpus } from '../search/corpus.js'
import type { Children, Collector, Node, OrderValue, Scope } from './aggregation.js'
import { BucketBudget } from './bucket-budget.js'
import { isAggregation } from './find-node.js'
import type { Groups } from './groups.js'
import { resolveOrderPath } from './order-path.js'
import { countingFound } from './bucket-tables.js'
import { ResultList, type Result, type Results } from './results.js'
import { inSeriesOrder } from './time-series/series-order.js'

/** These can gather their documents first and hand them on later, so an idle child does not stop them. */
const REPLAYING_KINDS = [
  'terms',
  'rare_terms',
  'significant_terms',
  'sampler',
  'diversified_sampler',
  'auto_date_histogram',
  'variable_width_histogram',
]

/** Ties a request's aggregations to the columns of a corpus. */
export function bindAggregations(
  nodes: readonly Node[],
  search: Pick<Scope, 'corpus' | 'query' | 'isConcurrent' | 'rescores'>,
): Collector<Results> {
  const { corpus } = search
  const { flavor } = corpus
  const budget = new BucketBudget(corpus)
  const shared = {
    ...search,
    flavor,
    maxBuckets: budget.limit,
    reserveBuckets: (count: number) => budget.reserve(count),
    asCopy: <Copy>(make: () => Copy) => budget.asCopy(make),
  }

  function bindLevel(level: readonly Node[], parent: Scope | undefined, nestedPath: string): Map<Node, Collector> {
    const collectors = new Map<Node, Collector>()
    for (const node of level.filter(isAggregation)) {
      let children: Children | undefined
      const scope: Scope = {
        ...shared,
        node,
        parent,
        nestedPath,
        isRewritten: () => holdsRewrittenQuery(node, corpus),
        bindChildren: (path = nestedPath) => (children = bindChildren(scope, path)),
      }
      const bound = node.body.bind(scope)
      const collector = children?.isIdle && !REPLAYING_KINDS.includes(node.kind) ? idling(bound) : bound
      const meta = node.meta ?? (flavor === 'opensearch' && scope.isRewritten() ? {} : undefined)
      collectors.set(node, meta ? withMeta(collector, meta) : collector)
    }
    return collectors
  }

  function bindChildren(scope: Scope, nestedPath: string): Children {
    const collectors = [...bindLevel(scope.node.children, scope, nestedPath)]
    const collect = countingFound(collectAll(collectors), scope.node)
    return {
      isEmpty: collectors.length === 0,
      isIdle: collectors.length === 1 && Boolean(collectors[0][1].isIdle),
      collect: (groups) => collect(collectors.length > 0 ? budget.admit(groups) : groups),
      orderValue(path) {
        const { first, last, valueIn } = resolveOrderPath(path, scope.node, corpus.flavor)
        const collectFirst = collectAll(collectors.filter(([node]) => node.name === first))
        const collector: Collector<OrderValue> = (groups) => {
          const resultsOf = collectFirst(groups)
          return (group) => valueIn(resultsOf(group))
        }
        return { node: last, collector, nanIsHighest: corpus.flavor === 'elasticsearch' && last.kind !== 'top_metrics' }
      },
    }
  }

  return inSeriesOrder(nodes, corpus, () => collectAll([...bindLevel(nodes, undefined, '')]))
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

function idling(collector: Collector): Collector {
  return Object.assign((groups: Groups) => collector(groups.keeping(() => false)), { isIdle: true })
}

function withMeta(collector: Collector, meta: JsonObject): Collector {
  const collect: Collector = (groups) => {
    const resultOf = collector(groups)
    return (group) => Object.assign(resultOf(group), { meta })
  }
  return Object.assign(collect, { isIdle: collector.isIdle })
}

/** Of two siblings' faults, a server reports the one that it meets first. We report a bad request before a failure of its own. */
function collectEach(collectors: readonly (readonly [Node, Collector])[], groups: Groups): ReturnType<Collector>[] {
  let failure: ServerError | undefined
  const makers = collectors.flatMap(([, collect]) => {
    try {
      return collect(groups)
    } catch (error) {
      if (!isRejection(error) || error.status < 500) throw error
      failure ??= error
      return []
    }
  })
  if (failure) throw failure
  return makers
}

function collectAll(collectors: readonly (readonly [Node, Collector])[]): Collector<Results> {
  const names = collectors.map(([{ name }]) => name)
  return (groups) => {
    const makers = collectEach(collectors, groups)
    return (group) => {
      const results = new Array<Result>(makers.length)
      for (let i = 0; i < makers.length; i++) results[i] = makers[i](group)
      return new ResultList(names, results)
    }
  }
}
