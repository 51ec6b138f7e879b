import { isAscii, isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { badData, badLine, describePlace, Failure } from '../failure.js'
import type { Terminal } from '../terminal.js'
import { atLeast, countLineEnds, peek } from './streams.js'

const SNIFFED_BYTES = 512

const FILE_PROBLEMS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission to read it is denied'],
  ['Z_BUF_ERROR', 'the gzip data is cut short'],
  ['Z_DATA_ERROR', 'the gzip data is damaged'],
])

/** The first bytes, in hex, of what is often mistaken for a text file. */
const NOT_TEXT = new Map([
  ['504b0304', 'a zip archive or an Excel workbook'],
  ['d0cf11e0', 'an Excel workbook'],
  ['50415231', 'a Parquet file'],
  ['28b52ffd', 'compressed with zstd'],
  ['fd377a58', 'compressed with xz'],
  ['fffe0000', 'UTF-32'],
  ['0000feff', 'UTF-32'],
])

export const fileName = (file: string): string => (file === '-' ? 'standard input' : file)

/** Streams a file, or `-`, as text: unzipped, decoded, with no byte-order mark, and with every line end a `\n`. */
export async function* streamText(file: string, terminal: Terminal, encoding?: string): AsyncGenerator<string> {
  const name = fileName(file)
  try {
    const bytes = await unzipped(file === '-' ? terminal.streams.stdin : createReadStream(file))
    const [head, whole] = await peek(bytes, atLeast(SNIFFED_BYTES))
    const start = Buffer.concat(head).subarray(0, SNIFFED_BYTES)
    const format = NOT_TEXT.get(start.toString('hex', 0, 4))
    if (format) throw badData(`${name} is ${format}. Save it as JSON or CSV in UTF-8, gzipped or not`)
    const known = markedEncoding(start) ?? encoding
    yield* withPlainLineEnds(known ? decodeAs(known, whole, name) : decodeUnmarked(whole, name, terminal))
  } catch (error) {
    if (error instanceof Failure || !(error instanceof Object && 'code' in error)) throw error
    throw badData(`Cannot read ${name}: ${FILE_PROBLEMS.get(String(error.code)) ?? String(error.code)}`)
  }
}

async function unzipped(bytes: AsyncIterable<Buffer>): Promise<AsyncIterable<Buffer>> {
  const [head, whole] = await peek(bytes, atLeast(2))
  if (Buffer.concat(head).toString('hex', 0, 2) !== '1f8b') return whole
  // Errors reach whoever iterates over the last stream.
  return pipeline(Readable.from(whole), createGunzip({ chunkSize: 1 << 16 }), () => {})
}

/** By a byte-order mark, or by the zero halves that UTF-16 gives to ASCII. */
function markedEncoding(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 3)
  if (hex === 'efbbbf') return 'utf-8'
  const hasZerosAt = (parity: number): boolean =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length > start.length / 4
  if (hex.startsWith('fffe') || hasZerosAt(1)) return 'utf-16le'
  if (hex.startsWith('feff') || hasZerosAt(0)) return 'utf-16be'
  return undefined
}

async function* decodeAs(encoding: string, bytes: AsyncIterable<Buffer>, name: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true })
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined })
    } catch {
      throw badData(`${name} is not valid ${decoder.encoding}. Save it as UTF-8, or name its encoding with --encoding`)
    }
  }
  for await (const chunk of bytes) yield decode(chunk)
  yield decode()
}

/** Text with no mark is UTF-8 or else Windows-1252, as its first line beyond ASCII shows. A mixture is refused. */
async function* decodeUnmarked(bytes: AsyncIterable<Buffer>, file: string, terminal: Terminal): AsyncGenerator<string> {
  const windows1252 = new TextDecoder('windows-1252')
  let first: { isUtf8: boolean; line: number } | undefined
  let line = 1
  const decode = (piece: Buffer): string => {
    if (isAscii(piece)) return piece.toString('latin1')
    const pieceIsUtf8 = isUtf8(piece)
    if (!first && !pieceIsUtf8) {
      terminal.say(
        `${describePlace({ file, line })} is not UTF-8, so it is read as Windows-1252. --encoding names another`,
      )
    }
    first ??= { isUtf8: pieceIsUtf8, line }
    if (first.isUtf8 !== pieceIsUtf8) {
      const [good, bad] = pieceIsUtf8 ? [line, first.line] : [first.line, line]
      throw badLine({ file, line: bad }, `this line is not UTF-8, though line ${good} is. Mend it, or pass --encoding`)
    }
    // Without `stream`, some releases of Node decode Windows-1252 as Latin-1, which has no euro sign.
    return pieceIsUtf8 ? piece.toString('utf8') : windows1252.decode(piece, { stream: true })
  }
  for await (const chunk of cutAtAscii(bytes)) {
    const holdsNoNews = isAscii(chunk) || (first?.isUtf8 && isUtf8(chunk))
    let text = ''
    for (const piece of holdsNoNews ? [chunk] : linesOf(chunk)) {
      const decoded = decode(piece)
      line += countLineEnds(decoded)
      text += decoded
    }
    yield text
  }
}

function* linesOf(chunk: Buffer): Generator<Buffer> {
  for (let start = 0; start < chunk.length;) {
    const end = chunk.indexOf('\n', start) + 1 || chunk.length
    yield chunk.subarray(start, end)
    start = end
  }
}

/** Ends each chunk on an ASCII byte, so that no character is split. */
async function* cutAtAscii(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = []
  for await (const chunk of bytes) {
    const end = chunk.findLastIndex((byte) => byte < 0x80) + 1
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)])
      held = []
    }
    held.push(chunk.subarray(end))
  }
  yield Buffer.concat(held)
}

async function* withPlainLineEnds(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let endedInReturn = false
  for await (const chunk of chunks) {
    if (chunk === '') continue
    yield (endedInReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk).replace(/\r\n?/g, '\n')
    endedInReturn = chunk.endsWith('\r')
  }
}
