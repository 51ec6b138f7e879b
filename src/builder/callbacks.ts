import { refuse } from './refuse.js'

/** Room for the deepest aggregations with the deepest query inside them. */
const MAX_CALLBACK_DEPTH = 200

let running = 0

/** Calls a user's `a => …` or `q => …`. Where they recur without end, the request is refused before the stack overflows. */
export function runCallback<Result>(run: () => Result): Result {
  if (running >= MAX_CALLBACK_DEPTH) refuse(`Callbacks are nested more than ${MAX_CALLBACK_DEPTH} levels deep`, [])
  running++
  try {
    return run()
  } finally {
    running--
  }
}
