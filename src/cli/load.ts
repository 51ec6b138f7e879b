import { isJsonObject, type JsonObject } from '../json/json.js'
import { stringifyJson } from '../json/stringify.js'
import { findDefinition } from './definition.js'
import { badLine, plural, quote } from './failure.js'
import { prepareFields } from './fields/prepare.js'
import type { RequestNeeds } from './fields/request-needs.js'
import type { DataFile, Entry, InputOptions } from './input/data-file.js'
import { readDataFile, readJsonArgument } from './input/read.js'
import { bodyOf, describeError, indexPath, type Server } from './server.js'
import type { Terminal } from './terminal.js'

export interface Load {
  readonly index: string
  readonly files: readonly string[]
  /** A file, or JSON text. */
  readonly mappings: string | undefined
  readonly options: InputOptions
  readonly needs?: RequestNeeds
}

const BATCH_CHARACTERS = 1 << 21

/** Creates an index and fills it from files. The index's name, which may be that of an alias, then finds them all. */
export async function loadFiles(server: Server, load: Load, terminal: Terminal): Promise<void> {
  const { index, options, needs } = load
  const say = (message: string): void => terminal.say(message)
  const given = load.mappings && (await readJsonArgument('--mappings', load.mappings, terminal))
  const definition = given ? findDefinition(given, index, String(load.mappings), say) : undefined
  const files: DataFile[] = []
  for (const file of load.files) files.push(await readDataFile(file, options, terminal))
  for (const { name, entries } of files) if (entries.length === 0) say(`${name} holds no documents`)
  const mappings = prepareFields(files, { options, needs, say, mappings: definition?.mappings })

  // Where the files name several indices, those stay apart, since their ids may clash.
  const named = new Set(files.flatMap(({ entries }) => entries.map((entry) => namedIndex(entry) ?? index)))
  const indices = named.size > 1 ? [...named] : [index]
  const aliases = indices.includes(index) ? undefined : { [index]: {} }
  // Types that were picked from the data must not fail on a limit that the user never set.
  const settings = definition ? definition.settings : { 'index.mapping.total_fields.limit': 100_000 }
  for (const name of indices) {
    bodyOf(
      await server('PUT', indexPath(name), stringifyJson({ mappings, settings, aliases })),
      `The index ${quote(name)}`,
    )
  }
  await sendEntries(server, files, (entry) => (indices.length > 1 && namedIndex(entry)) || index, terminal)
  bodyOf(await server('POST', '/_refresh'), 'The refresh')
}

function namedIndex({ action }: Entry): string | undefined {
  return typeof action?.target._index === 'string' ? action.target._index : undefined
}

async function sendEntries(
  server: Server,
  files: readonly DataFile[],
  indexOf: (entry: Entry) => string,
  terminal: Terminal,
): Promise<void> {
  const total = files.reduce((sum, { entries }) => sum + entries.length, 0)
  // Ids count from 1, as those of `cluster.load` do, unless that could overwrite a document that has its own.
  const numbersIds = files.every(({ entries }) => entries.every(({ action }) => !action))
  let sent = 0
  for (const { name, entries } of files) {
    let batch: Entry[] = []
    let text = ''
    for (const [position, entry] of entries.entries()) {
      sent++
      const { verb, target } = entry.action ?? { verb: 'index', target: numbersIds ? { _id: String(sent) } : {} }
      text += `${stringifyJson({ [verb]: { ...target, _index: indexOf(entry) } })}\n`
      if (entry.body) text += `${stringifyJson(entry.body)}\n`
      batch.push(entry)
      if (text.length < BATCH_CHARACTERS && position < entries.length - 1) continue
      checkItems(bodyOf(await server('POST', '/_bulk', text), name), batch, name)
      terminal.progress(() => `Indexing: ${Math.floor((sent / total) * 100)}% of ${plural(total, 'document')}`)
      batch = []
      text = ''
    }
  }
}

function checkItems({ errors, items }: JsonObject, batch: readonly Entry[], file: string): void {
  if (!errors || !Array.isArray(items)) return
  for (const [position, { line }] of batch.entries()) {
    const [result] = Object.values(items[position] ?? {})
    if (isJsonObject(result) && result.error) throw badLine({ file, line }, describeError(result.error))
  }
}
