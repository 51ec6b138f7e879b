import { TypedAggsError, type Path } from '../errors.js'
import type { JsonObject } from '../json/json.js'

export interface ErrorDetails {
  /** 400 unless given. */
  readonly status?: number
  readonly path?: Path
  readonly cause?: ServerError
  /** Further members of the error's JSON, such as `index` or `script_stack`. */
  readonly members?: JsonObject
  /** Overrides the root causes that would follow from `cause`. */
  readonly rootCauses?: readonly ServerError[]
}

const UNSUPPORTED = 'unsupported_operation'

/** Java's own exceptions. A server looks for a root cause only through exceptions that are not among them. */
const JAVA_EXCEPTION =
  /^(illegal_(argument|state)|number_format|arithmetic|class_cast|null_pointer|unsupported_operation|date_time(_parse)?|zone_rules|(array_|string_)?index_out_of_bounds|json_\w+|input_coercion|i_o|runtime|parse_runtime|pattern_syntax|no_such_element|too_complex_to_determinize)_exception$|^too_many_(nested_)?clauses$|_error$/

/** A refusal, in the terms that a server would put on the wire. */
export class ServerError extends TypedAggsError {
  declare readonly status: number
  declare readonly type: string

  constructor(
    type: string,
    readonly reason: string,
    readonly details: ErrorDetails = {},
  ) {
    super(
      type === UNSUPPORTED ? 'unsupported' : 'rejected',
      fullReason(reason, details),
      details.path ?? details.cause?.details.path,
    )
    Object.assign(this, { type, status: details.status ?? 400 })
  }

  get rootCauses(): readonly ServerError[] {
    const { rootCauses, cause } = this.details
    if (rootCauses) return rootCauses
    return cause && !JAVA_EXCEPTION.test(this.type) && !JAVA_EXCEPTION.test(cause.type) ? cause.rootCauses : [this]
  }

  /** The error as a bulk item or a shard failure holds it. */
  toJSON(): JsonObject {
    const { cause } = this.details
    return cause ? { ...this.summary(), caused_by: cause.toJSON() } : this.summary()
  }

  /** The whole body of a reply. */
  toBody(): JsonObject {
    return {
      error: { root_cause: this.rootCauses.map((cause) => cause.summary()), ...this.toJSON() },
      status: this.status,
    }
  }

  private summary(): JsonObject {
    const { path, members } = this.details
    return { type: this.type, reason: path?.length ? `${this.reason} (at ${path.join('.')})` : this.reason, ...members }
  }
}

function fullReason(reason: string, { cause }: ErrorDetails): string {
  if (!cause) return reason
  const deeper = fullReason(cause.reason, cause.details)
  return reason.includes(deeper) ? reason : deeper.startsWith(reason) ? deeper : `${reason}: ${deeper}`
}

/** Refuses what a real server would take and we do not implement. Never catch or wrap it: see `isRejection`. */
export function unsupported(what: string, path?: Path): ServerError {
  return new ServerError(UNSUPPORTED, `The offline cluster does not support ${what}`, { status: 501, path })
}

/** Whether a real server would raise this too. Only such errors may be wrapped, recorded as a failure or forgiven. */
export function isRejection(error: unknown): error is ServerError {
  return error instanceof ServerError && error.code === 'rejected'
}

/** Runs `work`, and turns a rejection into another, as a server does where it catches one. */
export function rethrowing<Result>(work: () => Result, wrap: (cause: ServerError) => ServerError): Result {
  try {
    return work()
  } catch (error) {
    throw isRejection(error) ? wrap(error) : error
  }
}

export function illegalArgument(reason: string, path?: Path): ServerError {
  return new ServerError('illegal_argument_exception', reason, { path })
}

export function parsingError(reason: string, path?: Path): ServerError {
  return new ServerError('parsing_exception', reason, { path })
}

export function contentError(reason: string, path?: Path, cause?: ServerError): ServerError {
  return new ServerError('x_content_parse_exception', reason, { path, cause })
}

export function numberFormatError(text: string, path?: Path): ServerError {
  return new ServerError('number_format_exception', `For input string: "${text}"`, { path })
}

export function queryShardError(reason: string, path?: Path, cause?: ServerError): ServerError {
  return new ServerError('query_shard_exception', reason, { path, cause })
}

export function validationError(problem: string, path?: Path): ServerError {
  return new ServerError('action_request_validation_exception', `Validation Failed: 1: ${problem};`, { path })
}
