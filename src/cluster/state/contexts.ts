import type { Clock, Mark } from './clock.js'
import { generatedId } from './identity.js'

interface Entry<Context> {
  readonly context: Context
  keepAlive: number
  used: Mark
}

const SERIAL_LENGTH = 12

/** Open scrolls or points in time. One that goes unused for its `keep_alive` is gone. */
export class Contexts<Context> {
  private readonly entries = new Map<string, Entry<Context>>()
  private serial = 0

  constructor(
    private readonly prefix: string,
    private readonly clock: Clock,
  ) {}

  open(context: Context, keepAlive: number): string {
    const id = this.prefix + generatedId(++this.serial, SERIAL_LENGTH)
    this.entries.set(id, { context, keepAlive, used: this.clock.mark() })
    return id
  }

  /** Whether we could have given out this id, open or not. */
  recognizes(id: string): boolean {
    return id.startsWith(this.prefix) && id.length === this.prefix.length + SERIAL_LENGTH
  }

  use(id: string, keepAlive?: number): Context | undefined {
    const entry = this.live().get(id)
    if (entry) Object.assign(entry, { keepAlive: keepAlive ?? entry.keepAlive, used: this.clock.mark() })
    return entry?.context
  }

  close(id: string): Context | undefined {
    const context = this.live().get(id)?.context
    this.entries.delete(id)
    return context
  }

  closeWhere(test: (context: Context) => boolean): void {
    for (const [id, { context }] of this.entries) if (test(context)) this.entries.delete(id)
  }

  live(): ReadonlyMap<string, Entry<Context>> {
    for (const [id, { used, keepAlive }] of this.entries)
      if (this.clock.since(used) > keepAlive) this.entries.delete(id)
    return this.entries
  }
}
