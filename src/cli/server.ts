import { isJsonObject, type Json, type JsonObject } from '../json/json.js'
import { JsonSyntaxError, parseJson } from '../json/parse.js'
import { badData } from './failure.js'

interface Reply {
  readonly status: number
  readonly text: string
}

/** A real server or the offline cluster: the commands speak REST to both. */
export type Server = (method: string, path: string, body?: string) => Promise<Reply>

export const indexPath = (index: string): string => `/${encodeURIComponent(index)}`

/** A server's error in one line: its type, and the reasons that say something. */
export function describeError(error: Json | undefined): string {
  if (!isJsonObject(error)) return String(error)
  const [rootCause] = Array.isArray(error.root_cause) ? error.root_cause : []
  const causes = isJsonObject(rootCause) ? [rootCause] : []
  for (let cause: Json | undefined = error; isJsonObject(cause); cause = cause.caused_by) causes.push(cause)
  const reasons: string[] = []
  for (const { reason } of causes) {
    if (typeof reason !== 'string' || reason === 'all shards failed') continue
    if (!reasons.some((earlier) => earlier.includes(reason))) reasons.push(reason)
  }
  return `${reasons.join(': ')} [${String(causes[0]?.type)}]`
}

function jsonObjectIn(text: string): JsonObject | undefined {
  try {
    const json = parseJson(text)
    return isJsonObject(json) ? json : undefined
  } catch (error) {
    if (error instanceof JsonSyntaxError) return undefined
    throw error
  }
}

/** The body of a reply that went well. `subject` names what was sent, for the message if it did not. */
export function bodyOf({ status, text }: Reply, subject: string): JsonObject {
  const body = jsonObjectIn(text)
  if (status >= 300) {
    throw badData(`${subject} was refused with status ${status}${body?.error ? `: ${describeError(body.error)}` : ''}`)
  }
  if (!body) throw badData(`${subject} got a reply that is not JSON. Is that Elasticsearch or OpenSearch?`)
  return body
}
