import type { Path } from '../../errors.js'
import { JavaError, NotImplemented } from '../../java/java-error.js'
import { ServerError, unsupported } from '../errors.js'

/** Runs Java's library, and reports its exceptions as a server does that lets them through. */
export function fromJava<Result>(work: () => Result, path?: Path): Result {
  try {
    return work()
  } catch (error) {
    if (error instanceof NotImplemented) throw unsupported(error.message, path)
    if (!(error instanceof JavaError)) throw error
    const type = error.exception.replace(/(?<!^)[A-Z]/g, '_$&').toLowerCase()
    const status = error.exception === 'IllegalArgumentException' ? 400 : 500
    throw new ServerError(type, error.message, { status, path })
  }
}
