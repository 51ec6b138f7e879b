import { getHeapStatistics } from 'node:v8'
import { javaError, type Thrown } from './exceptions.js'

/** A server's own limit on the turns that the loops of one function call may take. */
export const MAX_LOOP_TURNS = 1_000_000

/** For one run of a script. A step is a few operators, a call, an element visited, or 64 bytes made or read. */
const MAX_STEPS = 50_000_000
const BYTES_A_STEP = 64

/** For one string, array or collection. */
const MAX_LENGTH = 2 ** 23

/**
 * Counting cannot tell what a script keeps from what it drops, so now and then we look at the heap itself: at how far
 * it has grown since its lowest point, in this run and in all the runs of this script.
 */
const STEPS_BETWEEN_LOOKS = 2 ** 16
const MAX_GROWTH_IN_RUN = 256 * 2 ** 20
const MAX_SHARE_OF_HEAP = 0.4

// Scripts run one at a time and never wait, so they can share these.
const meter = { steps: 0, untilLook: STEPS_BETWEEN_LOOKS, lowestInRun: Infinity, lowestInScript: Infinity }

/** Starts the account of a script that may run many times, and keep what it makes. */
export function startScript(): void {
  meter.lowestInScript = Infinity
  startRun()
}

export function startRun(): void {
  meter.steps = 0
  meter.lowestInRun = Infinity
}

export function spend(steps: number): void {
  meter.steps += steps
  meter.untilLook -= steps
  if (meter.untilLook < 0) checkLimits()
}

function checkLimits(): void {
  meter.untilLook = STEPS_BETWEEN_LOOKS
  if (meter.steps > MAX_STEPS) {
    throw javaError('PainlessError', `The script has taken more than ${MAX_STEPS} steps, which is the limit.`)
  }
  const { used_heap_size: heap, heap_size_limit: limit } = getHeapStatistics()
  meter.lowestInRun = Math.min(meter.lowestInRun, heap)
  meter.lowestInScript = Math.min(meter.lowestInScript, heap)
  if (heap - meter.lowestInRun > MAX_GROWTH_IN_RUN || heap - meter.lowestInScript > limit * MAX_SHARE_OF_HEAP) {
    throw outOfMemory('The script holds too much memory.')
  }
}

/** Pays for a quick pass over characters or elements, such as a search or a copy. */
export function scan(length: number): void {
  spend(1 + Math.floor(length / 16))
}

/** Call this before taking memory. */
export function allocate(bytes: number): void {
  spend(1 + Math.floor(Math.max(0, bytes) / BYTES_A_STEP))
}

export function checkLength(length: number): void {
  if (length > MAX_LENGTH) throw outOfMemory(`A length of ${length} is beyond the limit of ${MAX_LENGTH}.`)
}

export function allocateText(length: number): void {
  checkLength(length)
  allocate(32 + length)
}

export function allocateSlots(length: number): void {
  checkLength(length)
  allocate(32 + 8 * length)
}

/** Pays for one more element, and whatever small object it may be, in a container that holds `size`. */
export function allocateElement(size: number): void {
  checkLength(size + 1)
  allocate(64)
}

const outOfMemory = (message: string): Thrown => javaError('OutOfMemoryError', message)
