import { isRejection } from '../../engine/errors.js'

/** Why a server would reject some work, or undefined where it would not. */
export function problemWith(work: () => unknown): string | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    if (!isRejection(error)) throw error
    return error.message
  }
}
