import { printable } from './output/printable.js'

interface Output {
  write(text: string): unknown
  readonly isTTY?: boolean
  readonly columns?: number
}

/** What the commands need of the process. */
export interface Streams {
  readonly stdin: AsyncIterable<Buffer>
  readonly stdout: Output
  readonly stderr: Output
  readonly env: Readonly<Record<string, string | undefined>>
}

const QUIET_START_MS = 500
const REDRAW_MS = 100
const URL_CREDENTIALS = /(?<=:\/\/)\S*@/g

/** Results go to standard output, messages and progress to standard error. */
export class Terminal {
  private nextRedraw = Date.now() + QUIET_START_MS
  private progressWidth = 0

  constructor(readonly streams: Streams) {}

  /** See https://no-color.org. */
  get hasColor(): boolean {
    const { stdout, env } = this.streams
    return stdout.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb'
  }

  print(result: string): void {
    this.clearProgress()
    this.streams.stdout.write(result)
  }

  /** One line. It may quote the data or the arguments, so it is cleared of control characters and credentials. */
  say(message: string): void {
    this.clearProgress()
    this.streams.stderr.write(`typed-aggs: ${printable(message.replace(URL_CREDENTIALS, ''))}\n`)
  }

  /** Shows what is going on, on a terminal, once the work has proved slow. */
  progress(describe: () => string): void {
    const { stderr } = this.streams
    if (!stderr.isTTY || Date.now() < this.nextRedraw) return
    this.nextRedraw = Date.now() + REDRAW_MS
    const text = printable(describe()).slice(0, (stderr.columns || 80) - 1)
    stderr.write(`\r${text.padEnd(this.progressWidth)}`)
    this.progressWidth = text.length
  }

  clearProgress(): void {
    if (this.progressWidth > 0) this.streams.stderr.write(`\r${' '.repeat(this.progressWidth)}\r`)
    this.progressWidth = 0
  }
}
