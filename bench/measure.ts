export interface Row {
  readonly work: string
  readonly ours: number
  readonly theirs: number
  readonly required: number
  readonly goal?: number
}

const WARM_UPS = 5
const MIN_ROUNDS = 9
const BUDGET_MS = 3000

const median = (values: readonly number[]): number => values.toSorted((left, right) => left - right)[values.length >> 1]

/** The median milliseconds of each of some tasks. They take turns, so that a busy machine slows them alike. */
export async function race(...tasks: (() => unknown)[]): Promise<number[]> {
  const times = tasks.map((): number[] => [])
  const started = performance.now()
  for (let round = 0; round < WARM_UPS + MIN_ROUNDS || performance.now() - started < BUDGET_MS; round++) {
    for (const [position, task] of tasks.entries()) {
      const start = performance.now()
      const pending = task()
      if (pending instanceof Promise) await pending
      times[position].push(performance.now() - start)
    }
  }
  return times.map((all) => median(all.slice(Math.max(WARM_UPS, all.length >> 1))))
}

/** Bytes in use after a full collection, typed arrays included. */
export function memoryInUse(): number {
  if (!globalThis.gc) throw new Error('Run with --expose-gc')
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

export const rounded = (value: number): number => Number(value.toPrecision(3))
