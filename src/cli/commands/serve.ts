import { Gateway } from '../../cluster/transport/gateway.js'
import { listen } from '../../cluster/transport/listener.js'
import { inputOptionsOf, OFFLINE_OPTIONS, parseArguments, refuseFiles, TEXT, wholeNumber } from '../arguments.js'
import { badData, badUsage, quote } from '../failure.js'
import { loadFiles, startCluster } from '../offline.js'
import type { Terminal } from '../terminal.js'

const LIST = { ...TEXT, multiple: true } as const
const OPTIONS = { ...OFFLINE_OPTIONS, port: TEXT, host: TEXT, load: LIST, mappings: LIST }

function filesByIndex(option: string, pairs: readonly string[] = []): Map<string, string[]> {
  const files = new Map<string, string[]>()
  for (const pair of pairs) {
    const [, index, file] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
    if (!index || !file) throw badUsage(`--${option} takes NAME=FILE, not ${quote(pair)}`)
    files.set(index, [...(files.get(index) ?? []), file])
  }
  return files
}

/** Returns once the cluster listens. Its socket then keeps the process alive until that is told to stop. */
export async function serve(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = parseArguments(args, OPTIONS)
  refuseFiles('serve', positionals)
  const port = wholeNumber('port', values.port, 0, 65_535) ?? 9200
  const host = values.host ?? '127.0.0.1'
  if (host === '') throw badUsage('--host needs a name or an address')
  const options = inputOptionsOf(values)
  const data = filesByIndex('load', values.load)
  const mappings = filesByIndex('mappings', values.mappings)

  const core = startCluster(values)
  for (const index of new Set([...data.keys(), ...mappings.keys()])) {
    const load = { index, files: data.get(index) ?? [], mappings: mappings.get(index)?.at(-1), options }
    await loadFiles(core, load, terminal)
  }
  const { url, close } = await listen(new Gateway(core), { port, host }).catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'the port is in use. --port 0 picks a free one' : error.code
    throw badData(`Cannot listen on ${host}:${port}: ${reason}`)
  })
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close)
  terminal.print(`${url}\n`)
  if (!/\/\/(127\.|\[::1\])/.test(url)) terminal.say('Whoever can reach this address can read and write its data')
}
