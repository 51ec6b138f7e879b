import { isJsonObject, type JsonObject } from '../../json/json.js'
import { stringifyJson } from '../../json/stringify.js'
import {
  inputOptionsOf,
  OFFLINE_OPTIONS,
  oneOf,
  parseArguments,
  required,
  TEXT,
  type OfflineValues,
} from '../arguments.js'
import { badData, badUsage, plural, quote } from '../failure.js'
import { RequestNeeds } from '../fields/request-needs.js'
import { readJsonArgument } from '../input/read.js'
import type { Load } from '../offline.js'
import { printableLines } from '../output/printable.js'
import { renderCsv, renderTables } from '../output/results.js'
import { remoteServer } from '../remote.js'
import { bodyOf, describeError, indexPath, type Server } from '../server.js'
import type { Terminal } from '../terminal.js'

const OPTIONS = { ...OFFLINE_OPTIONS, request: TEXT, mappings: TEXT, path: TEXT, format: TEXT, url: TEXT, index: TEXT }

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals: files } = parseArguments(args, OPTIONS)
  const { url, mappings, path } = values
  const format = oneOf('format', values.format, ['table', 'csv', 'json']) ?? 'table'
  checkSources(files, values)
  const index = url === undefined ? (values.index ?? 'data') : required('index', values.index)
  const options = inputOptionsOf(values)
  const requestArgument = required('request', values.request)
  const request = await readJsonArgument('--request', requestArgument, terminal)
  const load = { index, files, mappings, options, needs: new RequestNeeds(request) }
  const server =
    url === undefined ? await offlineServer(values, load, terminal) : remoteServer(url, terminal.streams.env)
  const reply = await server('POST', `${indexPath(index)}/_search`, stringifyJson(request))
  const response = bodyOf(reply, 'The request')
  checkComplete(response, index)

  const { isTTY, columns } = terminal.streams.stdout
  const style = { width: isTTY ? columns || 80 : undefined, color: terminal.hasColor }
  if (format === 'json') terminal.print(`${printableLines(reply.text.trimEnd())}\n`)
  else terminal.print(format === 'csv' ? renderCsv(response, path) : renderTables(response, path, style))
}

/** The engine is loaded only here, since a search on a real server needs none of it. */
async function offlineServer(values: OfflineValues, load: Load, terminal: Terminal): Promise<Server> {
  const { asServer, loadFiles, startCluster } = await import('../offline.js')
  const core = startCluster(values)
  await loadFiles(core, load, terminal)
  return asServer(core)
}

function checkSources(
  files: string[],
  values: OfflineValues & { url?: string; request?: string; mappings?: string },
): void {
  if ((values.url === undefined) === (files.length === 0)) throw badUsage('run takes either data files or --url')
  if ([...files, values.request, values.mappings].filter((file) => file === '-').length > 1) {
    throw badUsage('Standard input can be read only once')
  }
  // The server knows its own flavor, so that option alone does no harm.
  const offlineOnly = Object.keys(values).find(
    (name) => name === 'mappings' || (name in OFFLINE_OPTIONS && name !== 'flavor'),
  )
  if (values.url !== undefined && offlineOnly) throw badUsage(`--${offlineOnly} applies to data files, not to --url`)
}

/** A partial answer looks just like a whole one in a table. */
function checkComplete({ timed_out, _shards }: JsonObject, index: string): void {
  const { total, failed, failures } = isJsonObject(_shards) ? _shards : {}
  if (total === 0) throw badData(`No index matches ${quote(index)}`)
  if (timed_out === true) throw badData('The search timed out, so its answer is incomplete')
  if (!failed) return
  const [failure] = Array.isArray(failures) ? failures : []
  const reason = isJsonObject(failure) ? `: ${describeError(failure.reason)}` : ''
  throw badData(`${plural(Number(failed), 'shard')} failed, so the answer is incomplete${reason}`)
}
