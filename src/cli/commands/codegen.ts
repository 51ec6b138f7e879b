import { getMember, isJsonObject, type JsonObject } from '../../json/json.js'
import { flavorOf, parseArguments, refuseFiles, required, TEXT } from '../arguments.js'
import { findDefinition } from '../definition.js'
import { badData, badUsage, quote } from '../failure.js'
import { readJsonArgument } from '../input/read.js'
import { moduleSource } from '../output/module-source.js'
import { remoteServer } from '../remote.js'
import { bodyOf, indexPath, type Server } from '../server.js'
import type { Terminal } from '../terminal.js'

export async function codegen(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = parseArguments(args, { url: TEXT, mappings: TEXT, index: TEXT, flavor: TEXT })
  refuseFiles('codegen', positionals)
  const { url, mappings } = values
  if ((url === undefined) === (mappings === undefined)) throw badUsage('codegen takes either --url or --mappings')
  const index = required('index', values.index)
  const flavor = flavorOf(values.flavor)

  const json =
    url === undefined
      ? await readJsonArgument('--mappings', required('mappings', mappings), terminal)
      : await describeIndices(remoteServer(url, terminal.streams.env), index)
  const definition = findDefinition(json, index, mappings ?? "the server's reply", (message) => terminal.say(message))
  terminal.print(moduleSource(index, definition, flavor))
}

/** The mappings, with the settings where they may be read: a mapping can name an analyzer that the settings define. */
async function describeIndices(server: Server, index: string): Promise<JsonObject> {
  const indices = bodyOf(await server('GET', `${indexPath(index)}/_mapping`), 'The request for the mappings')
  if (Object.keys(indices).length === 0) throw badData(`No index matches ${quote(index)}`)
  const reply = await server('GET', `${indexPath(index)}/_settings`)
  const settings = reply.status === 200 ? bodyOf(reply, 'The request for the settings') : {}
  for (const [name, body] of Object.entries(indices)) {
    const found = getMember(settings, name)
    if (isJsonObject(body) && isJsonObject(found)) body.settings = found.settings
  }
  return indices
}
