import { ClusterCore } from '../cluster/cluster-core.js'
import { stateOptions } from '../cluster/options.js'
import { TypedAggsError } from '../errors.js'
import { stringifyJson } from '../json/stringify.js'
import { flavorOf, type OfflineValues } from './arguments.js'
import { findDefinition } from './definition.js'
import { badUsage, quote } from './failure.js'
import { prepareFields } from './fields/prepare.js'
import type { RequestNeeds } from './fields/request-needs.js'
import { indexEntries } from './index-entries.js'
import type { DataFile, Entry, InputOptions } from './input/data-file.js'
import { readDataFile, readJsonArgument } from './input/read.js'
import { bodyOf, indexPath, type Server } from './server.js'
import type { Terminal } from './terminal.js'

export interface Load {
  readonly index: string
  readonly files: readonly string[]
  /** A file, or JSON text. */
  readonly mappings: string | undefined
  readonly options: InputOptions
  readonly needs?: RequestNeeds
}

/** An empty offline cluster, with no client connection and no log of requests. */
export function startCluster({ flavor, now }: OfflineValues): ClusterCore {
  try {
    return new ClusterCore(stateOptions({ flavor: flavorOf(flavor), now }))
  } catch (error) {
    if (!(error instanceof TypedAggsError && error.path === 'now')) throw error
    throw badUsage(`--now must be a time such as 2024-06-01T00:00:00Z, not ${quote(now ?? '')}`)
  }
}

export function asServer(core: ClusterCore): Server {
  return async (method, path, body) => {
    const reply = core.handle({ method, path, body })
    return { status: reply.status, text: stringifyJson(reply.body) }
  }
}

/** Creates an index and fills it from files. The index's name, which may be that of an alias, then finds them all. */
export async function loadFiles(core: ClusterCore, load: Load, terminal: Terminal): Promise<void> {
  const { index, options, needs } = load
  const say = (message: string): void => terminal.say(message)
  const given = load.mappings && (await readJsonArgument('--mappings', load.mappings, terminal))
  const definition = given ? findDefinition(given, index, String(load.mappings), say) : undefined
  const files: DataFile[] = []
  for (const file of load.files) files.push(await readDataFile(file, { ...options, needs }, terminal))
  for (const { name, entries } of files) if (entries.length === 0) say(`${name} holds no documents`)
  terminal.progress(() => 'Picking the types of the fields')
  const mappings = prepareFields(files, { options, needs, say, mappings: definition?.mappings })

  // Where the files name several indices, those stay apart, since their ids may clash.
  const named = new Set(files.flatMap(({ entries }) => entries.map((entry) => namedIndex(entry) ?? index)))
  const indices = named.size > 1 ? [...named] : [index]
  const aliases = indices.length > 1 ? { [index]: {} } : undefined
  // Types that were picked from the data must not fail on a limit that the user never set.
  const settings = definition ? definition.settings : { 'index.mapping.total_fields.limit': 100_000 }
  const nameOf = (own: string): string => (aliases && own === index ? `${index}-rest` : own)
  const server = asServer(core)
  for (const name of indices.map(nameOf)) {
    bodyOf(
      await server('PUT', indexPath(name), stringifyJson({ mappings, settings, aliases })),
      `The index ${quote(name)}`,
    )
  }
  indexEntries(core, files, (entry) => nameOf((aliases && namedIndex(entry)) ?? index), terminal)
  bodyOf(await server('POST', '/_refresh'), 'The refresh')
}

function namedIndex({ action }: Entry): string | undefined {
  return typeof action?.target._index === 'string' ? action.target._index : undefined
}
