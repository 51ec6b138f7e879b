import { createRequire } from 'node:module'
import { TypedAggsError } from '../errors.js'
import { badUsage, Failure, quote } from './failure.js'
import { HELP } from './help.js'
import { Terminal, type Streams } from './terminal.js'

type Command = (args: string[], terminal: Terminal) => Promise<void>

/** Loaded on demand, so that `--help` and `codegen` do not wait for the engine. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['run', async () => (await import('./commands/run.js')).run],
  ['serve', async () => (await import('./commands/serve.js')).serve],
  ['codegen', async () => (await import('./commands/codegen.js')).codegen],
])

function version(): string {
  // This file and the bundle that it ends up in both lie two folders below the package's root.
  const manifest: { version: string } = createRequire(import.meta.url)('../../package.json')
  return manifest.version
}

async function dispatch(args: string[], terminal: Terminal): Promise<void> {
  const [name, ...rest] = args
  if (name === 'help' || args.includes('--help') || args.includes('-h')) return terminal.print(HELP)
  if (args.includes('--version') || args.includes('-v')) return terminal.print(`${version()}\n`)
  const load = COMMANDS.get(name ?? '')
  if (!load) {
    const fault =
      name === undefined || name.startsWith('-') ? 'A command must come first' : `Unknown command ${quote(name)}`
    throw badUsage(`${fault}: choose from ${[...COMMANDS.keys()].join(', ')}`)
  }
  const command = await load()
  await command(rest, terminal)
}

/** Runs a command line, and gives its exit status. */
export async function runCli(args: string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams)
  try {
    await dispatch(args, terminal)
    return 0
  } catch (error) {
    if (!(error instanceof Failure || error instanceof TypedAggsError)) throw error
    const status = error instanceof Failure ? error.exitStatus : 1
    terminal.say(error.message)
    if (status === 2) terminal.say('For usage, see typed-aggs --help')
    return status
  }
}
