import { ServerError, illegalArgument } from '../../engine/errors.js'
import { notInTimeSeries } from '../../engine/store/modes/timed-documents.js'
import { matchesPattern } from '../../name-pattern.js'
import type { ClusterIndex } from './cluster-index.js'
import type { ClusterState } from './cluster-state.js'
import { createIndex } from './create-index.js'
import { resolveDateMath } from './date-math-name.js'
import { indexNotFound } from './index-names.js'
import { namingsOf, type Naming } from './resolve.js'

/** The one index that a name stands for when a document is read. */
export function indexToRead(cluster: ClusterState, expression: string): Naming {
  const name = resolveDateMath(expression, cluster)
  const namings = namingsOf(cluster, name)
  if (namings.length === 0) throw indexNotFound(name)
  if (namings.length > 1) {
    const names = namings.map(({ index }) => index.name).join(', ')
    throw illegalArgument(
      `alias [${name}] has more than one index associated with it [${names}], can't execute a single index op`,
    )
  }
  namings[0].index.requireOpen()
  return namings[0]
}

export interface WriteTargetOptions {
  /** Whether a missing index is made. */
  readonly create: boolean
  readonly requireAlias?: boolean
}

/** The one index that a name stands for when a document is written. */
export function indexToWrite(
  cluster: ClusterState,
  expression: string,
  { create, requireAlias }: WriteTargetOptions,
): Naming {
  const name = resolveDateMath(expression, cluster)
  const namings = namingsOf(cluster, name)
  if (requireAlias && !namings[0]?.alias) {
    throw indexNotFound(name, ` and [require_alias] request flag is [true] and [${name}] is not an alias`)
  }
  if (namings.length === 0 && !create) throw indexNotFound(name)
  const naming = namings.length === 0 ? { name, index: autoCreate(cluster, name) } : writeIndex(namings)
  naming.index.requireOpen()
  naming.index.checkBlocks('write')
  return naming
}

export function writeIndex(namings: readonly Naming[]): Naming {
  const [first] = namings
  if (namings.length === 1 && first.alias?.is_write_index !== false) return first
  const chosen = namings.find(({ alias }) => alias?.is_write_index)
  if (chosen) return chosen
  throw illegalArgument(
    `no write index is defined for alias [${first.name}]. Either is_write_index is false, or the alias points to several indices and none is marked with is_write_index`,
  )
}

function autoCreate(cluster: ClusterState, name: string): ClusterIndex {
  const setting = cluster.setting('action.auto_create_index') ?? 'true'
  const rules = setting === 'true' ? ['*'] : setting === 'false' ? [] : setting.split(',').map((rule) => rule.trim())
  const rule = rules.find((candidate) => matchesPattern(candidate.replace(/^[+-]/, ''), name))
  if (rule === undefined || rule.startsWith('-'))
    throw indexNotFound(name, ` and [action.auto_create_index] is [${setting}]`)
  return createIndex(cluster, name, {})
}

/** The routing of one document: the request's or else the alias's. */
export function routingOf({ name, index, alias }: Naming, id: string, given: string | undefined): string | undefined {
  const fixed = alias?.index_routing
  if (fixed !== undefined && given && given !== fixed) {
    throw illegalArgument(
      `Alias [${name}] has index routing associated with it [${fixed}], and was provided with routing value [${given}], rejecting operation`,
    )
  }
  const routing = fixed ?? (given || undefined)
  if (routing !== undefined && index.store.isTimeSeries) throw notInTimeSeries('specifying routing', index.name)
  if (routing !== undefined || !index.requiresRouting) return routing
  throw new ServerError('routing_missing_exception', `routing is required for [${index.name}]/[${id}]`, {
    members: { index_uuid: '_na_', index: index.name },
  })
}

/** A time series index finds a document's shard from its id, which must therefore be Base64. */
export function checkSeriesId({ name, store }: ClusterIndex, id: string): void {
  if (!store.isTimeSeries || (/^[\w-]{6,}$/.test(id) && id.length % 4 !== 1)) return
  const reason = `invalid id [${id}] for index [${name}] in time_series mode`
  throw new ServerError('resource_not_found_exception', reason, { status: 404 })
}
