import { getHeapStatistics } from 'node:v8'
import { javaError, type Thrown } from './exceptions.js'

/** A server's own limit on the turns that the loops of one function call may take. */
export const MAX_LOOP_TURNS = 1_000_000

/** For one run of a script. A step is a loop turn, a call, an element visited, or 64 bytes made or read. */
const MAX_STEPS = 100_000_000
const BYTES_A_STEP = 64

/** For one string, array, collection or big number. */
const MAX_LENGTH = 2 ** 23

/** Counting cannot tell what a script keeps from what it drops, so after every few megabytes we look at the heap. */
const BYTES_BETWEEN_LOOKS = 4 * 2 ** 20
const MAX_HEAP_GROWTH = 256 * 2 ** 20
const MAX_HEAP_SHARE = 0.75

// Scripts run one at a time and never wait, so they can share these.
const used = { steps: 0, bytesSinceLook: 0, heapAtFirstLook: 0 }

export function startRun(): void {
  used.steps = 0
  used.heapAtFirstLook = 0
}

export function spend(steps: number): void {
  used.steps += steps
  if (used.steps > MAX_STEPS) {
    throw javaError('PainlessError', `The script has taken more than ${MAX_STEPS} steps, which is the limit.`)
  }
}

/** Pays for a quick pass over characters or elements, such as a search or a copy. */
export function scan(length: number): void {
  spend(1 + Math.floor(length / 16))
}

/** Call this before taking memory. */
export function allocate(bytes: number): void {
  spend(1 + Math.floor(bytes / BYTES_A_STEP))
  used.bytesSinceLook += bytes
  if (used.bytesSinceLook < BYTES_BETWEEN_LOOKS) return
  used.bytesSinceLook = 0
  const { used_heap_size: heap, heap_size_limit: limit } = getHeapStatistics()
  used.heapAtFirstLook ||= heap
  if (heap - used.heapAtFirstLook > MAX_HEAP_GROWTH || heap + bytes > limit * MAX_HEAP_SHARE) {
    throw outOfMemory('The script holds too much memory.')
  }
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
