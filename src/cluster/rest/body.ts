import { ServerError, illegalArgument } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { JsonSyntaxError, parseJson } from '../../json/parse.js'

/** The servers' default `http.max_content_length`. */
export const MAX_BODY_BYTES = 100 * 2 ** 20

/** Parses a request's JSON, and rejects a malformed one as the product does. */
export function parseBody(text: string, flavor: Flavor): Json {
  try {
    return parseJson(text, { asServer: true })
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new ServerError(syntaxErrorType(error, flavor), error.message) : error
  }
}

function syntaxErrorType({ problem }: JsonSyntaxError, flavor: Flavor): string {
  if (flavor === 'elasticsearch') return problem === 'end' ? 'x_content_e_o_f_exception' : 'x_content_parse_exception'
  if (problem === 'end') return 'unexpected_end_of_input_exception'
  return problem === 'depth' ? 'stream_constraints_exception' : 'json_parse_exception'
}

/** Parses a document to be indexed, whose faults count as the mapping's. */
export function parseDocument(text: string, flavor: Flavor): JsonObject {
  const failure = (reason: string): ServerError =>
    new ServerError(
      flavor === 'elasticsearch' ? 'document_parsing_exception' : 'mapper_parsing_exception',
      `failed to parse: ${reason}`,
    )
  try {
    const source = parseJson(text, { asServer: true })
    if (isJsonObject(source)) return source
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    if (error.problem === 'trailing' && flavor === 'elasticsearch')
      throw illegalArgument(`Malformed content: ${error.message}`)
    throw failure(text.trim() === '' ? 'document is empty' : error.message)
  }
  throw failure('Malformed content, must start with an object')
}

/** The lines of an NDJSON body, such as that of `_bulk`. */
export function splitLines(text: string, api: string): string[] {
  const lines = text.split('\n')
  if (lines.pop() !== '') throw illegalArgument(`The ${api} request must be terminated by a newline [\\n]`)
  return lines
}

export function parseError(reason: string): ServerError {
  return new ServerError('parse_exception', reason)
}
