import type { IncomingMessage, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { ServerError } from '../../engine/errors.js'
import type { ListenOptions, Listener } from '../api.js'
import { errorReply } from '../cluster-core.js'
import { MAX_BODY_BYTES } from '../rest/body.js'
import { bodyTooLarge } from './content.js'
import type { Gateway, WireReply } from './gateway.js'
import { dataTooLarge } from './memory-guard.js'
import { refuseWebPage } from './web-pages.js'

/** How much of their bodies all unfinished requests together may have sent. */
const MAX_BYTES_IN_FLIGHT = 4 * MAX_BODY_BYTES

export async function listen(
  gateway: Gateway,
  { port = 0, host = '127.0.0.1' }: ListenOptions = {},
): Promise<Listener> {
  // A client cannot tell that an idle connection is about to be closed, so like the servers we leave it open.
  const server = process.getBuiltinModule('node:http').createServer({ keepAliveTimeout: 0, noDelay: true })
  await new Promise<void>((resolve, reject) =>
    server.on('error', reject).listen({ port, host, backlog: 4096 }, resolve),
  )
  const bound = server.address() as AddressInfo
  const intake = new Intake(gateway, /^(127\.|::1$)/.test(bound.address) ? host : undefined)
  server.on('request', (request, response) => intake.serve(request, response))
  server.on('checkContinue', (request, response) => intake.serve(request, response, () => response.writeContinue()))
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}

/** Reads bodies within the limits. A request runs only once all of it has come, so a dropped one changes nothing. */
class Intake {
  private bytesInFlight = 0

  constructor(
    private readonly gateway: Gateway,
    private readonly loopbackHost: string | undefined,
  ) {}

  serve(request: IncomingMessage, response: ServerResponse, invite?: () => void): void {
    const head = { method: request.method ?? 'GET', url: request.url ?? '/', headers: request.headers }
    const send = ({ status, headers, body }: WireReply): void => void response.writeHead(status, headers).end(body)
    const refuse = (error: ServerError): void => send(this.gateway.encode(errorReply(error), head))
    const refusal =
      Number(request.headers['content-length']) > MAX_BODY_BYTES
        ? bodyTooLarge()
        : refuseWebPage(request.headers, this.loopbackHost)
    if (refusal) return refuse(refusal)
    invite?.()
    this.read(request, refuse, (body) => {
      const reply = this.gateway.receive({ ...head, body })
      if (reply === 'disconnect') request.socket.destroy()
      else if (reply !== 'timeout') send(reply)
    })
  }

  private read(request: IncomingMessage, refuse: (error: ServerError) => void, accept: (body: Buffer) => void): void {
    const chunks: Buffer[] = []
    let size = 0
    const release = (): void => {
      request.off('data', collect).off('end', finish)
      this.bytesInFlight -= size
      size = chunks.length = 0
    }
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk)
      size += chunk.length
      this.bytesInFlight += chunk.length
      const refusal =
        size > MAX_BODY_BYTES
          ? bodyTooLarge()
          : this.bytesInFlight > MAX_BYTES_IN_FLIGHT && dataTooLarge('too many requests are in flight')
      if (!refusal) return
      // The rest still flows, and is dropped: closing now could lose the reply.
      release()
      refuse(refusal)
    }
    const finish = (): void => {
      const body = Buffer.concat(chunks)
      release()
      accept(body)
    }
    request.on('data', collect).on('end', finish).on('error', release).on('close', release)
  }
}
