import type { Path } from '../../errors.js'
import type { JsonObject } from '../../json/json.js'
import { locate } from '../../painless/compile/closures.js'
import { CompileError, Unimplemented } from '../../painless/failures.js'
import type { Library } from '../../painless/library/library.js'
import type { Program } from '../../painless/program.js'
import { JavaException, Thrown } from '../../painless/runtime/exceptions.js'
import type { Value } from '../../painless/runtime/object.js'
import { classOf, toText } from '../../painless/runtime/values.js'
import { ServerError, isRejection, unsupported } from '../errors.js'

/** How much of the source a compile error quotes on each side of the fault. */
const CONTEXT_LENGTH = 25

/** The exceptions of the server's own that a script can meet. They count as root causes, as Java's do not. */
const SERVER_EXCEPTIONS = ['circuit_breaking_exception', 'parse_exception', 'script_exception']

export interface FailedScript {
  /** The source, or a stored script's id. */
  readonly name: string
  readonly source: string
  readonly path: Path
  readonly library: Library
}

/** One of the engine's errors, raised under a script, which may catch it. */
class EngineException extends JavaException {
  constructor(readonly error: ServerError) {
    super(error.type === 'illegal_argument_exception' ? 'IllegalArgumentException' : 'RuntimeException', error.reason)
  }
}

/** Runs a part of the engine on a script's behalf. */
export function forScript<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw isRejection(error) ? new Thrown(new EngineException(error)) : error
  }
}

/** Turns what Painless throws into what a server sends. `program` is absent while the script is being compiled. */
export function serverErrorOf(failure: unknown, script: FailedScript, program?: Program): unknown {
  const error = locate(failure, 0)
  if (error instanceof Unimplemented) return unsupported(`${error.message} in Painless`, script.path)
  if (error instanceof CompileError) {
    const { offset } = error
    const [start, end] = [Math.max(0, offset - CONTEXT_LENGTH), Math.min(script.source.length, offset + CONTEXT_LENGTH)]
    return scriptException('compile error', script, { offset, start, end }, javaCause(error.className, error.message))
  }
  if (!(error instanceof Thrown)) return error
  const { exception, offset = 0 } = error
  const [start, end = script.source.length] = program?.statementAround(offset) ?? [0]
  const cause =
    exception instanceof EngineException ? exception.error : javaCause(exception.className, exception.message)
  const explained = exception.subject === undefined ? {} : explanation(exception.subject, script.library)
  return scriptException(program ? 'runtime error' : 'compile error', script, { offset, start, end }, cause, explained)
}

function javaCause(className: string, message: string | null): ServerError {
  const type = className.replace(/\B[A-Z]/g, '_$&').toLowerCase()
  return new ServerError(type, message ?? className)
}

function explanation(subject: Value, library: Library): JsonObject {
  if (subject === null) return { to_string: 'null' }
  const className = library.javaName(classOf(subject))
  return { painless_class: className.replace('$', '.'), to_string: printable(subject), java_class: className }
}

function printable(subject: Value): string | undefined {
  try {
    return toText(subject)
  } catch {
    // It holds itself, or is too large to print.
    return undefined
  }
}

function scriptException(
  reason: 'compile error' | 'runtime error',
  { name, source, path }: FailedScript,
  position: { offset: number; start: number; end: number },
  cause: ServerError,
  extra: JsonObject = {},
): ServerError {
  const { offset, start, end } = position
  const [before, after] = [start > 0, end < source.length].map((isCut) => isCut && reason === 'compile error')
  const stack = [
    `${before ? '... ' : ''}${source.slice(start, end)}${after ? ' ...' : ''}`,
    `${' '.repeat(offset - start + (before ? 4 : 0))}^---- HERE`,
  ]
  const members = { ...extra, script_stack: stack, script: name, lang: 'painless', position }
  const own = SERVER_EXCEPTIONS.includes(cause.type)
    ? cause.rootCauses
    : [new ServerError('script_exception', reason, { members })]
  // Clients compare the reason, so the path stays out of it.
  const error = new ServerError('script_exception', reason, { members, cause, rootCauses: own })
  return Object.assign(error, { path: path.join('.'), message: [error.message, ...stack].join('\n') })
}
