import { isJsonObject, type Json } from '../../json/json.js'
import { unsupported } from '../errors.js'
import type { Shard } from '../shard.js'
import type { Scope } from './aggregation.js'
import { findNode, isAggregation } from './find-node.js'
import type { ValueSourceRequest } from './value-source.js'

const BUCKET_KINDS = ['terms', 'multi_terms', 'range', 'date_histogram']
const TREE_KINDS = [...BUCKET_KINDS, 'min', 'max', 'sum', 'avg', 'value_count']
const SWITCH = 'index.search.star_tree_index.enabled'

interface StarTree {
  readonly shard: Shard
  readonly dimensions: readonly string[]
  readonly date: string | undefined
}

/** Refuses the sources for which OpenSearch takes its answer from a star tree, and gets it wrong. */
export function checkStarTreeSource({ field, missing, script, timeZone }: ValueSourceRequest, scope: Scope): void {
  for (const { shard, dimensions, date } of usableTrees(scope)) {
    if (scope.node.kind !== 'date_histogram') {
      if (missing !== undefined || script) refuseOnDimension('[missing] or a script', field, dimensions, scope)
    } else if (date !== undefined && scope.node.children.some(isAggregation)) {
      if (missing !== undefined || script || timeZone !== undefined || field !== date)
        throw fault(`[date_histogram] other than of the plain field [${date}] in UTC`, scope)
      if (searches(date, shard, scope)) throw fault(`[date_histogram] under a query on [${date}]`, scope)
    }
  }
}

export function checkStarTreeFilter(field: string | undefined, scope: Scope): void {
  for (const { dimensions } of usableTrees(scope))
    refuseOnDimension('[include] or [exclude] of numbers', field, dimensions, scope)
}

function refuseOnDimension(what: string, field: string | undefined, dimensions: readonly string[], scope: Scope): void {
  if (field !== undefined && dimensions.includes(field)) throw fault(`${what} on the dimension [${field}]`, scope)
}

function fault(what: string, { node }: Scope): Error {
  return unsupported(`${what}, which a server gets wrong from a star tree; [${SWITCH}: false] avoids that`, node.path)
}

/** The trees that a server may use, as far as the kinds in this branch of the request show. */
function usableTrees(scope: Scope): StarTree[] {
  if (scope.flavor !== 'opensearch' || !BUCKET_KINDS.includes(scope.node.kind)) return []
  const trees = scope.corpus.parts.flatMap(({ shard }) => treeOf(shard) ?? [])
  let root = scope
  while (root.parent) root = root.parent
  const isBeyondTrees =
    trees.length > 0 && findNode([root.node], (node) => isAggregation(node) && !TREE_KINDS.includes(node.kind))
  return isBeyondTrees ? [] : trees
}

function treeOf(shard: Shard): StarTree | undefined {
  const { reader } = shard
  if (reader.setting('index.composite_index') !== 'true' || reader.setting(SWITCH) === 'false') return undefined
  const { properties } = reader.mappings
  const tree = Object.values(isJsonObject(properties) ? properties : {}).find(
    (each) => isJsonObject(each) && each.type === 'star_tree',
  )
  if (!isJsonObject(tree) || !isJsonObject(tree.config)) return undefined
  const namesIn = (list: Json | undefined): string[] =>
    [list].flat().flatMap((each) => (isJsonObject(each) ? String(each.name) : []))
  return { shard, dimensions: namesIn(tree.config.ordered_dimensions), date: namesIn(tree.config.date_dimension)[0] }
}

function searches(name: string, shard: Shard, { query }: Scope): boolean {
  const asked = new Set<string>()
  query.query.rewrite?.({ ...shard, field: (each) => (asked.add(each), shard.field(each)) })
  return asked.has(name)
}
