import type { IncomingHttpHeaders } from 'node:http'
import { ServerError } from '../../engine/errors.js'

const ADDRESS_OR_LOCALHOST = /^(\d+(\.\d+){3}|\[[\da-f:.]+\]|([\w-]+\.)*localhost\.?)$/

/**
 * A page that the user visits can send requests to loopback. A browser marks each one that could write with `Origin`,
 * and a page whose own name was pointed at loopback (DNS rebinding) shows that name in `Host`.
 */
export function refuseWebPage(headers: IncomingHttpHeaders, loopbackHost: string | undefined): ServerError | undefined {
  const { origin, host, 'sec-fetch-site': site = 'none' } = headers
  if (origin !== undefined || (site !== 'none' && site !== 'same-origin')) {
    return forbidden('The offline cluster takes no requests from web pages')
  }
  const name = host?.toLowerCase().replace(/:\d*$/, '')
  if (loopbackHost === undefined || name === undefined) return undefined
  if (name === loopbackHost.toLowerCase() || ADDRESS_OR_LOCALHOST.test(name)) return undefined
  return forbidden(`The offline cluster listens on loopback, and does not answer to the name [${name}]`)
}

function forbidden(reason: string): ServerError {
  return new ServerError('security_exception', reason, { status: 403 })
}
