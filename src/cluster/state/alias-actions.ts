import { ServerError, illegalArgument } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { matchesPattern } from '../../name-pattern.js'
import { readOptions, type Options } from '../../engine/options.js'
import type { JsonObject } from '../../json/json.js'
import { checkAlias, checkAliasesTogether, readAlias, type Alias, type Aliases } from './aliases.js'
import type { ClusterState } from './cluster-state.js'
import { resolveDateMath } from './date-math-name.js'
import { indexNotFound } from './index-names.js'
import { OPEN, resolveIndices } from './resolve.js'

const TYPES = ['add', 'remove', 'remove_index'] as const

export interface AliasAction {
  readonly type: (typeof TYPES)[number]
  readonly indices: readonly string[]
  readonly aliases: readonly string[]
  readonly alias?: Alias
  readonly mustExist?: boolean
}

export function parseAliasAction(input: Input): AliasAction {
  const actions = readOptions(input, 'alias_action', 'declared', (options) =>
    TYPES.flatMap(
      (type) =>
        options.get(type, (member) => readOptions(member, type, 'declared', (own) => readAction(type, own))) ?? [],
    ),
  )
  if (actions.length !== 1)
    throw illegalArgument('Each action takes exactly one of [add], [remove] and [remove_index]', input.path)
  return actions[0]
}

function readAction(type: AliasAction['type'], options: Options): AliasAction {
  const names = (one: string, many: string): string[] => {
    const [single, list] = [options.string(one), options.strings(many)]
    const given = single === undefined ? (list ?? []) : [single]
    if (given.length > 0 && !given.includes('') && (single === undefined || list === undefined)) return given
    throw illegalArgument(`Exactly one of [${one}] and [${many}] is required`, options.path)
  }
  return {
    type,
    indices: names('index', 'indices'),
    aliases: type === 'remove_index' ? [] : names('alias', 'aliases'),
    alias: type === 'add' ? readAlias(options) : undefined,
    mustExist: type === 'remove_index' ? undefined : options.boolean('must_exist'),
  }
}

/** Applies all the actions or none. Removing an alias that is not there fails only where nothing else is done. */
export function applyAliasActions(cluster: ClusterState, actions: readonly AliasAction[]): JsonObject {
  const next = cluster.aliasesByIndex()
  const resolved = actions.map((action) => {
    const indices = resolveIndices(cluster, action.indices, { ...OPEN, requireIndices: true, ignoreAliases: true })
    for (const index of indices) index.checkBlocks('metadata_write')
    return { ...action, indices: indices.map(({ name }) => name) }
  })
  for (const { type, indices } of resolved) if (type === 'remove_index') for (const name of indices) next.delete(name)
  const done = resolved.map((action) => action.type === 'remove_index' || changeAliases(cluster, next, action))
  const excused = cluster.flavor === 'opensearch' && actions.some(({ mustExist }) => mustExist === false)
  if (!done.includes(true) && !excused) throw aliasesNotFound(actions.flatMap(({ aliases }) => aliases))
  checkAliasesTogether(next)
  for (const index of [...cluster.indices.values()]) {
    const aliases = next.get(index.name)
    if (aliases) index.aliases = aliases
    else cluster.deleteIndex(index)
  }
  if (cluster.flavor === 'opensearch') return { acknowledged: true }
  if (!done.includes(false)) return { acknowledged: true, errors: false }
  const results = resolved.map(({ type, indices, aliases }, at) => ({
    action: { type, indices, aliases: [...aliases] },
    status: done[at] ? 200 : 404,
    error: done[at] ? undefined : aliasesNotFound(aliases).toJSON(),
  }))
  return { acknowledged: true, errors: true, action_results: results }
}

/** Tells whether the action found anything to do. */
function changeAliases(cluster: ClusterState, next: Map<string, Aliases>, action: AliasAction): boolean {
  let changed = false
  for (const index of action.indices) {
    if (!next.has(index)) throw indexNotFound(index)
    const aliases = new Map(next.get(index))
    for (const expression of action.aliases) {
      const name = resolveDateMath(expression, cluster)
      if (action.alias) {
        checkAlias(cluster, name, action.alias, cluster.indices.get(index)?.store)
        aliases.set(name, action.alias)
        changed = true
        continue
      }
      const matching = [...aliases.keys()].filter((each) => name === '_all' || matchesPattern(name, each))
      if (matching.length === 0 && action.mustExist) throw aliasesNotFound([name])
      for (const each of matching) aliases.delete(each)
      changed ||= matching.length > 0
    }
    next.set(index, aliases)
  }
  return changed
}

function aliasesNotFound(names: readonly string[]): ServerError {
  return new ServerError('aliases_not_found_exception', `aliases [${names.join(', ')}] missing`, {
    status: 404,
    members: { 'resource.type': 'aliases', 'resource.id': names.length === 1 ? names[0] : [...names] },
  })
}
