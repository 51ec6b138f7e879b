import { ServerError, illegalArgument } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import type { JsonObject } from '../../json/json.js'
import type { Alias } from './aliases.js'
import type { ClusterIndex } from './cluster-index.js'
import type { ClusterState } from './cluster-state.js'
import { resolveDateMath } from './date-math-name.js'
import { indexNotFound, invalidIndexName } from './index-names.js'

export type WildcardState = 'open' | 'closed' | 'hidden'

/** How names and patterns select indices. Each API has defaults of its own. */
export interface IndexOptions {
  readonly expand: readonly WildcardState[]
  readonly ignoreUnavailable?: boolean
  readonly requireIndices?: boolean
  /** Whether a closed index is an error, as for anything that reads documents. */
  readonly openOnly?: boolean
  readonly ignoreAliases?: boolean
}

export const SEARCHED: IndexOptions = { expand: ['open'], openOnly: true }
export const OPEN: IndexOptions = { expand: ['open'] }
export const OPEN_OR_CLOSED: IndexOptions = { expand: ['open', 'closed'] }
export const EVERY_INDEX: IndexOptions = { expand: ['open', 'closed', 'hidden'] }

export interface Target {
  readonly index: ClusterIndex
  /** The query that an alias narrows the index by. */
  readonly filter: JsonObject | undefined
}

/** An index, under its own name or an alias's. */
export interface Naming {
  readonly name: string
  readonly index: ClusterIndex
  readonly alias?: Alias
}

export function resolveIndices(
  cluster: ClusterState,
  expressions: readonly string[],
  options: IndexOptions,
): ClusterIndex[] {
  return resolveTargets(cluster, expressions, options).map(({ index }) => index)
}

/** The indices that some expressions select, in order of name. */
export function resolveTargets(cluster: ClusterState, expressions: readonly string[], options: IndexOptions): Target[] {
  const namings = resolveNames(cluster, expressions, options)
  const indices = [...new Set(namings.map(({ index }) => index))].sort((a, b) => (a.name < b.name ? -1 : 1))
  if (indices.length === 0 && options.requireIndices) throw indexNotFound(expressions.join(',') || '_all')
  return indices.map((index) => ({ index, filter: jointFilter(namings.filter((naming) => naming.index === index)) }))
}

export function resolveNames(cluster: ClusterState, expressions: readonly string[], options: IndexOptions): Naming[] {
  const all = expressions.length === 0 || (expressions.length === 1 && expressions[0] === '_all')
  let namings: Naming[] = []
  let afterWildcard = false
  for (const expression of all ? ['*'] : expressions) {
    const excludes = expression.startsWith('-') && (afterWildcard || cluster.flavor === 'elasticsearch')
    const name = resolveDateMath(excludes ? expression.slice(1) : expression, cluster)
    const isPattern = name.includes('*')
    // OpenSearch wants even an excluded name to exist.
    if (excludes && !isPattern && cluster.flavor === 'opensearch')
      lookUp(cluster, name, { expand: [], ignoreUnavailable: options.ignoreUnavailable })
    namings = excludes
      ? namings.filter((naming) => !isExcluded(naming, name, expressions))
      : namings.concat((isPattern ? expandPattern : lookUp)(cluster, name, options))
    afterWildcard ||= isPattern
  }
  return namings
}

/** A pattern stands for the indices behind the aliases that it matches, so only an alias that was named goes by its name. */
function isExcluded({ name, index }: Naming, exclusion: string, expressions: readonly string[]): boolean {
  if (!exclusion.includes('*')) return exclusion === (expressions.includes(name) ? name : index.name)
  return [index.name, ...index.aliases.keys()].some((each) => matchesPattern(exclusion, each))
}

function expandPattern(cluster: ClusterState, pattern: string, options: IndexOptions): Naming[] {
  checkLocal(cluster, pattern)
  const { expand } = options
  if (expand.length === 0 && cluster.flavor === 'elasticsearch' && pattern !== '*')
    return lookUp(cluster, pattern, options)
  const fits = (name: string, hidden: boolean): boolean =>
    matchesPattern(pattern, name) && (!hidden || expand.includes('hidden') || pattern.startsWith('.'))
  const namings: Naming[] = []
  for (const index of cluster.indices.values()) {
    if (!expand.includes(index.closed ? 'closed' : 'open')) continue
    if (fits(index.name, index.hidden)) namings.push({ name: index.name, index })
    if (options.ignoreAliases) continue
    for (const [name, alias] of index.aliases)
      if (fits(name, alias.is_hidden === true)) namings.push({ name, index, alias })
  }
  if (namings.length === 0 && options.requireIndices) throw indexNotFound(pattern)
  return available(namings, options)
}

function lookUp(cluster: ClusterState, name: string, options: IndexOptions): Naming[] {
  if (name.startsWith('_')) throw invalidIndexName(name, "must not start with '_'.")
  checkLocal(cluster, name)
  const namings = namingsOf(cluster, name)
  const ignored = options.ignoreAliases && namings[0]?.alias
  if (namings.length > 0 && !ignored) return available(namings, options)
  if (options.ignoreUnavailable) return []
  if (!ignored) throw indexNotFound(name)
  throw illegalArgument(
    `The provided expression [${name}] matches an alias, specify the corresponding concrete indices instead.`,
  )
}

function checkLocal({ flavor }: ClusterState, name: string): void {
  if (flavor === 'opensearch' || !name.includes(':')) return
  const remote = name.slice(0, name.indexOf(':'))
  if (remote.includes('*')) return
  throw new ServerError('no_such_remote_cluster_exception', `no such remote cluster: [${remote}]`, { status: 404 })
}

function available(namings: Naming[], { openOnly, ignoreUnavailable }: IndexOptions): Naming[] {
  if (!openOnly) return namings
  if (!ignoreUnavailable) for (const { index } of namings) index.requireOpen()
  return namings.filter(({ index }) => !index.closed)
}

/** The index of this name, or the indices of this alias. */
export function namingsOf({ indices }: ClusterState, name: string): Naming[] {
  const index = indices.get(name)
  if (index) return [{ name, index }]
  return [...indices.values()]
    .filter(({ aliases }) => aliases.has(name))
    .map((index) => ({ name, index, alias: index.aliases.get(name) }))
}

/** An index that is reached in several ways shows what any of them lets through. */
function jointFilter(namings: readonly Naming[]): JsonObject | undefined {
  const filters = [...new Set(namings.map(({ alias }) => alias?.filter))]
  if (!filters.every((filter) => filter !== undefined)) return undefined
  return filters.length === 1 ? filters[0] : { bool: { should: filters } }
}
