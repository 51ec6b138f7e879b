import { ServerError, illegalArgument, rethrowing } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { readOptions, type Options } from '../../engine/options.js'
import { parseQuery } from '../../engine/query/parse-query.js'
import { openShard } from '../../engine/scripting/open-shard.js'
import type { IndexStore } from '../../engine/store/index-store.js'
import { ROUTING_FORBIDDEN } from '../../engine/store/modes/mode-mapping.js'
import { scalarText, type JsonObject } from '../../json/json.js'
import type { ClusterState } from './cluster-state.js'
import { checkAliasName, invalidAliasName } from './index-names.js'

/** An alias of one index, as the server echoes it. */
export interface Alias extends JsonObject {
  readonly filter?: JsonObject
  readonly index_routing?: string
  readonly search_routing?: string
  readonly is_write_index?: boolean
  readonly is_hidden?: boolean
}

export type Aliases = ReadonlyMap<string, Alias>

export function readAlias(options: Options): Alias {
  const text = (key: string): string | undefined =>
    options.get(key, (input) => (input.value === null ? undefined : scalarText(input.scalar())))
  const flag = (key: string): boolean | undefined =>
    options.get(key, (input) => (input.value === null ? undefined : input.boolean()))
  const routing = text('routing')
  const filter = options.get('filter', (input) => (input.value === null ? {} : input.object()))
  return {
    filter: filter && Object.keys(filter).length > 0 ? filter : undefined,
    index_routing: text('index_routing') ?? routing,
    search_routing: text('search_routing') ?? routing,
    is_write_index: flag('is_write_index'),
    is_hidden: flag('is_hidden'),
  }
}

/** The `aliases` member of a new index or of a template. */
export function parseAliases(input: Input): Aliases {
  // Here OpenSearch passes over members that it does not know.
  return new Map(
    input.entries().map(([name, definition]) => [name, parseAlias(definition, input.flavor === 'opensearch')]),
  )
}

export function parseAlias(input: Input, lenient = false): Alias {
  const read = (options: Options): Alias => {
    if (lenient) options.hints(...Object.keys(input.object()))
    return readAlias(options)
  }
  return rethrowing(
    () => readOptions(input, 'alias', 'custom', read),
    ({ reason }) => illegalArgument(reason, input.path),
  )
}

/** A filter must suit the mapping of the index, where there is one yet. */
export function checkAlias(
  cluster: ClusterState,
  name: string,
  { filter, index_routing, search_routing }: Alias,
  store?: IndexStore,
): void {
  checkAliasName(name)
  if (index_routing?.includes(','))
    throw illegalArgument(`alias [${name}] has several index routing values associated with it`)
  if (store?.isTimeSeries && (index_routing ?? search_routing) !== undefined) throw illegalArgument(ROUTING_FORBIDDEN)
  if (filter === undefined) return
  rethrowing(
    () => {
      const query = parseQuery(new Input(filter, cluster.flavor, ['filter']))
      if (store) query.bind({ shard: openShard(store.reader(), cluster.environment()), nestedPath: '' })
    },
    (cause) => new ServerError('illegal_argument_exception', `failed to parse filter for alias [${name}]`, { cause }),
  )
}

/** Checks the rules that span indices, given every index's aliases as they are about to be. */
export function checkAliasesTogether(byIndex: ReadonlyMap<string, Aliases>): void {
  const seen = new Map<string, { writer: string | undefined; hidden: boolean }>()
  const broken = (reason: string): ServerError => new ServerError('illegal_state_exception', reason, { status: 500 })
  for (const [index, aliases] of byIndex) {
    for (const [name, { is_write_index: writes, is_hidden: hidden = false }] of aliases) {
      if (byIndex.has(name)) throw invalidAliasName(name, 'an index exists with the same name as the alias')
      const earlier = seen.get(name)
      if (earlier?.writer && writes)
        throw broken(`alias [${name}] has more than one write index [${earlier.writer},${index}]`)
      if (earlier && earlier.hidden !== hidden)
        throw broken(`alias [${name}] must have the same is_hidden on all its indices`)
      seen.set(name, { writer: writes ? index : earlier?.writer, hidden })
    }
  }
}
