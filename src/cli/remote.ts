import { badData, badUsage } from './failure.js'
import type { Server } from './server.js'
import type { Streams } from './terminal.js'

interface Credentials {
  readonly authorization: string
  /** What must never be printed. */
  readonly secrets: string[]
}

function basic(username: string, password: string): Credentials {
  const token = Buffer.from(`${username}:${password}`).toString('base64')
  return { authorization: `Basic ${token}`, secrets: [token, password] }
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part // a bare % sign
  }
}

function findCredentials(url: URL, env: Streams['env']): Credentials | undefined {
  const password = env.ELASTICSEARCH_PASSWORD || env.OPENSEARCH_PASSWORD || ''
  if (url.username || url.password) return basic(decode(url.username), decode(url.password) || password)
  const apiKey = env.ELASTICSEARCH_API_KEY
  if (apiKey) return { authorization: `ApiKey ${apiKey}`, secrets: [apiKey] }
  for (const product of ['ELASTICSEARCH', 'OPENSEARCH']) {
    const username = env[`${product}_USERNAME`]
    if (username) return basic(username, env[`${product}_PASSWORD`] ?? '')
  }
  return undefined
}

/** Only the code: the message of a failed fetch can quote a header. */
function reasonOf(error: unknown): string {
  const cause = error instanceof Error ? error.cause : undefined
  if (!(cause instanceof Error)) return 'the request could not be sent'
  return 'code' in cause ? String(cause.code) : cause.message
}

/** A real server. Its credentials come from the URL or the environment, and go nowhere but into one header. */
export function remoteServer(address: string, env: Streams['env']): Server {
  const url = URL.canParse(address) ? new URL(address) : undefined
  // An @ after the host is the rest of a password that was not escaped.
  if (!url || !/^https?:$/.test(url.protocol) || `${url.pathname}${url.search}${url.hash}`.includes('@')) {
    throw badUsage(
      '--url must look like http://localhost:9200, with any special characters of a password percent-encoded',
    )
  }
  const credentials = findCredentials(url, env)
  const headers = {
    'content-type': 'application/json',
    ...(credentials && { authorization: credentials.authorization }),
  }
  const base = url.origin + url.pathname.replace(/\/$/, '')
  const redact = (text: string): string =>
    (credentials?.secrets ?? []).reduce((rest, secret) => (secret ? rest.replaceAll(secret, '***') : rest), text)

  return async (method, path, body) => {
    try {
      const response = await fetch(base + path + url.search, { method, headers, body, redirect: 'manual' })
      const text = await response.text()
      return { status: response.status, text: response.ok ? text : redact(text) }
    } catch (error) {
      throw badData(`Cannot reach ${url.origin}: ${reasonOf(error)}`)
    }
  }
}
