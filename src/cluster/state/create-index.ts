import { ServerError, illegalArgument } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { IndexStore } from '../../engine/store/index-store.js'
import { warn } from '../../engine/warnings.js'
import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { checkAlias, checkAliasesTogether, type Alias } from './aliases.js'
import { ClusterIndex } from './cluster-index.js'
import type { ClusterState } from './cluster-state.js'
import { resolveDateMath } from './date-math-name.js'
import { checkIndexName, invalidIndexName } from './index-names.js'
import { namingsOf } from './resolve.js'
import { PART_NAMES, readIndexParts, readMap, templateParts, type IndexParts } from './templates.js'

const UUID_LENGTH = 22

export function createIndex(cluster: ClusterState, providedName: string, body: JsonObject): ClusterIndex {
  const index = prepareIndex(cluster, providedName, body)
  if (index.name.startsWith('.') && !index.hidden)
    warn(
      `index name [${index.name}] starts with a dot '.', in the next major version, index names starting with a dot are reserved for hidden indices and system indices`,
    )
  cluster.indices.set(index.name, index)
  return index
}

/** Builds and checks an index from a create-index body and the templates, without adding it to the cluster. */
export function prepareIndex(cluster: ClusterState, providedName: string, body: JsonObject): ClusterIndex {
  const own = readMap(new Input(body, cluster.flavor), PART_NAMES, 'for create index', readIndexParts)
  if (own.mappings && Object.keys(own.mappings).join() === '_doc') {
    throw illegalArgument('The mapping definition cannot be nested under a type [_doc].', ['mappings'])
  }
  const name = resolveDateMath(providedName, cluster)
  checkNewName(cluster, name)
  const layers = [...templateParts(cluster, name), own]
  const identity = { name, providedName, uuid: cluster.newId(UUID_LENGTH), created: cluster.clock.now() }
  const index = new ClusterIndex(identity, storeOf(name, cluster.flavor, layers))
  index.aliases = aliasesOf(cluster, index, layers)
  return index
}

export function storeOf(name: string, flavor: Flavor, layers: readonly IndexParts[]): IndexStore {
  const settings = Object.fromEntries(layers.flatMap((parts) => [...(parts.settings ?? [])])) as JsonObject
  return IndexStore.create({
    name,
    flavor,
    settings,
    mappings: layers.flatMap(({ mappings }) => (mappings ? [mappings] : [])),
  })
}

function checkNewName(cluster: ClusterState, name: string): void {
  checkIndexName(name)
  const [taken] = namingsOf(cluster, name)
  if (taken === undefined) return
  if (taken.alias) throw invalidIndexName(name, 'already exists as alias')
  const { uuid } = taken.index.identity
  throw new ServerError('resource_already_exists_exception', `index [${name}/${uuid}] already exists`, {
    members: { index_uuid: uuid, index: name },
  })
}

function aliasesOf(
  cluster: ClusterState,
  { name: index, store }: ClusterIndex,
  layers: readonly IndexParts[],
): Map<string, Alias> {
  const aliases = new Map<string, Alias>()
  for (const [name, alias] of layers.flatMap((parts) => [...(parts.aliases ?? [])])) {
    aliases.set(resolveDateMath(name.split('{index}').join(index), cluster), alias)
  }
  if (aliases.size === 0) return aliases
  for (const [name, alias] of aliases) checkAlias(cluster, name, alias, store)
  if (aliases.has(index)) {
    const reason = `alias name [${index}] self-conflicts with index name`
    throw cluster.flavor === 'elasticsearch'
      ? illegalArgument(reason)
      : new ServerError('illegal_state_exception', reason, { status: 500 })
  }
  checkAliasesTogether(cluster.aliasesByIndex().set(index, aliases))
  return aliases
}
