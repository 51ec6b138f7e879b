import type { Path } from '../../errors.js'
import { checkOptions } from '../check-options.js'
import { checkField, enterNested, leaveNested, type Scope } from '../fields/scope.js'
import { checkDirection } from '../hits/check-hits.js'
import { checkQuery } from '../queries/check-query.js'
import { expectObject, forEachItem, refuse } from '../refuse.js'
import { isPlainObject, type Options } from '../snapshot.js'
import { MAX_AGGREGATION_DEPTH, refuseDepth, type Aggregation, type Aggregations } from './aggregation.js'
import { KIND_CHECKS } from './kind-checks.js'
import { holdsBuckets, rulesOf, type Kind } from './kinds.js'
import { checkPath } from './paths.js'

const HISTOGRAMS = ['histogram', 'date_histogram', 'auto_date_histogram']

/** Where an aggregation stands. */
interface Place {
  readonly scope: Scope
  readonly parent: (Aggregation & { readonly kind: Kind }) | undefined
  readonly siblings: Aggregations
  readonly depth: number
}

/** Checks the `added` aggregations of a search. Their paths may name any of `all`. */
export function checkAggregations(added: Aggregations, all: Aggregations, scope: Scope): void {
  const place = { scope, parent: undefined, siblings: all, depth: 1 }
  for (const [name, aggregation] of added) checkAggregation(name, aggregation, place, ['aggs', name])
}

function checkAggregation(name: string, aggregation: Aggregation, place: Place, path: Path): void {
  if (place.depth > MAX_AGGREGATION_DEPTH) refuseDepth(path)
  const { kind, children, meta, mistake } = aggregation
  if (mistake) refuse(mistake.message, [...path, ...mistake.path])
  checkName(name, place, path)
  if (meta !== undefined) expectObject(meta, [...path, 'meta'])
  if (children && (kind === 'raw' || !holdsBuckets(kind)))
    refuse(`${kind} takes no sub-aggregations`, [...path, 'aggs'])
  if (kind === 'raw') return void expectObject(aggregation.options, path)

  const at = [...path, kind]
  checkPlace(kind, place, at)
  const scope = kind === 'filter' ? checkFilter(aggregation, place.scope, at) : checkKind(kind, aggregation, place, at)
  if (!children) return
  const inner = { scope, parent: { ...aggregation, kind }, siblings: children, depth: place.depth + 1 }
  for (const [childName, child] of children) checkAggregation(childName, child, inner, [...path, 'aggs', childName])
}

function checkName(name: string, { parent }: Place, path: Path): void {
  if (name === '' || /[[\]>]/.test(name)) refuse("A name cannot be empty, or hold '[', ']' or '>'", path)
  if (!parent) return
  const { family, members = [] } = rulesOf(parent.kind)
  const ownMembers = family === 'multi' ? ['key', 'key_as_string'] : parent.meta === undefined ? [] : ['meta']
  if (['doc_count', ...ownMembers, ...members].includes(name))
    refuse(`The bucket already uses the name '${name}'`, path)
}

function checkPlace(kind: Kind, { scope, parent }: Place, path: Path): void {
  const { family, only } = rulesOf(kind)
  const parentFamily = parent && rulesOf(parent.kind).family
  if (only && scope.flavor && only !== scope.flavor) refuse(`${scope.flavor} has no ${kind} aggregation`, path)
  if (kind === 'global' && parent) refuse('global must be at the top level', path)
  if (kind === 'composite' && parentFamily === 'multi')
    refuse('composite cannot be inside a multi-bucket aggregation', path)
  if (family === 'parent' && parentFamily !== 'multi') refuse(`${kind} must be inside a multi-bucket aggregation`, path)
  if (family !== 'sequential') return
  if (!parent || !HISTOGRAMS.includes(parent.kind)) {
    refuse(`${kind} must be inside a histogram, date_histogram or auto_date_histogram`, path)
  }
  const skipsBuckets = ((parent.options as Options)['min_doc_count'] ?? 0) !== 0
  const isAllowed = kind === 'serial_diff' && scope.flavor !== 'opensearch'
  if (skipsBuckets && !isAllowed) refuse(`${kind} needs min_doc_count 0 in the histogram around it`, path)
}

function checkFilter({ options }: Aggregation, scope: Scope, path: Path): Scope {
  checkQuery(options, scope, path)
  return scope
}

/** Checks the options, and gives the scope of the sub-aggregations. */
function checkKind(kind: Kind, aggregation: Aggregation, { scope, siblings }: Place, path: Path): Scope {
  const rules = rulesOf(kind)
  const options = checkOptions(aggregation.options, kind, rules, path)
  const { field, buckets_path: paths, order } = options
  if (rules.needs && field !== undefined) checkField(scope, field, rules.needs, [...path, 'field'])

  const checkBucketsPath = (text: unknown, at: Path): void =>
    checkPath(text, siblings, rules.family === 'sibling' ? 'sibling' : 'bucket', at)
  if (!isPlainObject(paths)) forEachItem(paths, [...path, 'buckets_path'], checkBucketsPath)
  else for (const [name, text] of Object.entries(paths)) checkBucketsPath(text, [...path, 'buckets_path', name])

  forEachItem(order, [...path, 'order'], (criteria, at) => {
    for (const [text, direction] of Object.entries(expectObject(criteria, at))) {
      checkPath(text, aggregation.children, 'order', [...at, text])
      checkDirection(direction, [...at, text])
    }
  })
  KIND_CHECKS[kind]?.(options, { scope, siblings }, path)

  if (kind === 'nested') return enterNested(scope, options['path'], [...path, 'path'])
  return kind === 'reverse_nested' ? leaveNested(scope, options['path'], [...path, 'path']) : scope
}
