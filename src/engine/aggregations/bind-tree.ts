import { isRejection, type ServerError } from '../errors.js'
import { isRewritten } from '../query/parse-query.js'
import type { Part } from '../search/corpus.js'
import type { Children, Collector, Node, OrderValue, Scope } from './aggregation.js'
import { BucketBudget } from './bucket-budget.js'
import { leavingOut } from './by-index.js'
import { isAggregation } from './find-node.js'
import type { Groups } from './groups.js'
import { resolveOrderPath } from './order-path.js'
import { countingFound } from './bucket-tables.js'
import { ResultList, type Result, type Results } from './results.js'
import { Senders, notingSenders } from './senders.js'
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
    senders: new Senders(corpus),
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
        isRewritten: () => corpus.parts.some((part) => holdsRewrittenQuery(node, part)),
        bindChildren: (path = nestedPath) => (children = bindChildren(scope, path)),
      }
      const bound = node.body.bind(scope)
      const idleIn = children && !REPLAYING_KINDS.includes(node.kind) ? children.idleIn : []
      collectors.set(node, withMeta(idleIn.length > 0 ? idling(bound, idleIn) : bound, scope))
    }
    return collectors
  }

  function bindChildren(scope: Scope, nestedPath: string): Children {
    const collectors = [...bindLevel(scope.node.children, scope, nestedPath)]
    const collect = notingSenders(countingFound(collectAll(collectors), scope.node), scope)
    return {
      isEmpty: collectors.length === 0,
      idleIn:
        collectors[0]?.[1].idleIn?.filter((part) => collectors.every(([, { idleIn }]) => idleIn?.includes(part))) ?? [],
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
function holdsRewrittenQuery(node: Node, part: Part): boolean {
  const queries = isAggregation(node) ? node.body.queries : undefined
  return (
    queries?.some((query) => isRewritten(query, part.shard)) ||
    node.children.some((child) => holdsRewrittenQuery(child, part))
  )
}

function idling(collector: Collector, idleIn: readonly Part[]): Collector {
  return Object.assign((groups: Groups) => collector(leavingOut(idleIn, groups)), { idleIn })
}

function withMeta(collector: Collector, { node, corpus, flavor, senders }: Scope): Collector {
  const metas = corpus.parts.map(
    (part) => node.meta ?? (flavor === 'opensearch' && holdsRewrittenQuery(node, part) ? {} : undefined),
  )
  if (!metas.some(Boolean)) return collector
  const collect: Collector = (groups) => {
    const resultOf = collector(groups)
    return (group) => Object.assign(resultOf(group), { meta: metas[senders.current[0]] })
  }
  return Object.assign(collect, { idleIn: collector.idleIn })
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
