import { ServerError } from '../../engine/errors.js'

/** Smaller bodies fit any heap. */
const UNCHECKED_LENGTH = 2 ** 18

/** Roughly how many bytes of heap a request takes for each of these characters. A line of NDJSON also makes a reply. */
const COSTS = [
  ['\n', 350],
  ['{', 60],
  ['[', 60],
  [',', 30],
] as const

/** Refuses a body that is within the size limit but would not fit the heap once parsed, as a server's breaker does. */
export function checkFitsHeap(text: string): void {
  if (text.length < UNCHECKED_LENGTH) return
  const budget = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit * 0.6
  let bytes = text.length * 2
  for (const [character, cost] of COSTS) {
    for (let at = text.indexOf(character); at >= 0 && bytes <= budget; at = text.indexOf(character, at + 1))
      bytes += cost
  }
  if (bytes > budget) throw dataTooLarge('the body would not fit the heap once parsed. Send it in smaller parts')
}

export function dataTooLarge(why: string): ServerError {
  return new ServerError('circuit_breaking_exception', `Data too large: ${why}`, { status: 429 })
}
