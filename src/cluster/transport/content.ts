import { ServerError, unsupported } from '../../engine/errors.js'
import { MAX_BODY_BYTES } from '../rest/body.js'

export type Headers = Readonly<Record<string, string | string[] | number | undefined>>

const JSON_TYPE = /^application\/(vnd\.(elasticsearch|opensearch)\+)?(json|x-ndjson)\s*(;|$)/i
const OTHER_SERVER_TYPE = /^application\/(vnd\.\w+\+)?(yaml|cbor|smile)\s*(;|$)/i

export function header(headers: Headers, name: string): string | undefined {
  const value = Object.entries(headers).findLast(([key]) => key.toLowerCase() === name)?.[1]
  return value === undefined ? undefined : String(value)
}

export function bodyTooLarge(): ServerError {
  return new ServerError('content_too_long_exception', 'The request body is larger than 100 MB', { status: 413 })
}

/** The text of a body, inflated where it is compressed. */
export function decodeBody(body: string | Buffer, headers: Headers): string {
  if (Buffer.byteLength(body) > MAX_BODY_BYTES) throw bodyTooLarge()
  const encoding = header(headers, 'content-encoding')?.toLowerCase() ?? 'identity'
  const text = (encoding === 'identity' || body.length === 0 ? body : inflate(body, encoding)).toString()
  return text.startsWith('\uFEFF') ? text.slice(1) : text
}

function inflate(body: string | Buffer, encoding: string): Buffer {
  if (!/^(x-)?(gzip|deflate)$/.test(encoding)) throw unsupported(`the content encoding [${encoding}]`)
  try {
    return process.getBuiltinModule('node:zlib').unzipSync(body, { maxOutputLength: MAX_BODY_BYTES })
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (code === 'ERR_BUFFER_TOO_LARGE') throw bodyTooLarge()
    throw new ServerError('decompression_exception', `The body is not valid ${encoding} data: ${message}`)
  }
}

/** Whether a server reads a body of this type. A web page can send no such type unasked. */
export function isReadableType(contentType: string): boolean {
  if (OTHER_SERVER_TYPE.test(contentType)) throw unsupported(`the content type [${contentType}]`)
  return JSON_TYPE.test(contentType)
}
