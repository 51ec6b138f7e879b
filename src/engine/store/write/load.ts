import { ServerError, illegalArgument, isRejection } from '../../errors.js'
import type { Contents } from '../contents.js'
import type { DocumentInfo } from '../types/field-type.js'
import type { DocumentWriter } from './document-writer.js'
import { nextVersion } from './versions.js'

export interface LoadOptions<Document> {
  /** By default the ids are '1', '2' and so on, after those of earlier loads and around any that are taken. */
  readonly id?: (document: Document, position: number) => string | number | bigint
  readonly routing?: (document: Document, position: number) => string | number | bigint | undefined
}

export const MAX_ID_BYTES = 512

/** How many documents show which fields are worth making room in. */
const SAMPLE_SIZE = 16

/** Many documents on their way into an index. The ledger hears of them only when all have passed. */
export class Load<Document> implements DocumentInfo {
  private position = 0
  /** Undefined where the ids simply count on. */
  private ids: string[] | undefined
  private readonly routings: (string | undefined)[] | undefined

  constructor(
    private readonly documents: readonly Document[],
    { id, routing }: LoadOptions<Document>,
    private readonly contents: Contents,
  ) {
    const { ledger } = contents
    this.routings = routing && Array.from(documents, (document, position) => routing(document, position)?.toString())
    if (id) this.ids = Array.from(documents, (document, position) => checkedId(id(document, position), position))
    else if (routing || !ledger.onlyNumbered) this.ids = ledger.freeIds(documents.length)
  }

  get id(): string {
    return this.ids?.[this.position] ?? String(this.contents.ledger.count + this.position + 1)
  }

  get routing(): string | undefined {
    return this.routings?.[this.position]
  }

  /** `writeOne` takes the place of the writer's own method, and may give the document its id. */
  writeValues(writer: DocumentWriter, writeOne?: (document: Document) => string | undefined): void {
    const { documents } = this
    try {
      for (; writeOne && this.position < documents.length; this.position++) {
        const id = writeOne(documents[this.position])
        if (id !== undefined) (this.ids ??= [])[this.position] = id
      }
      this.writeUpTo(Math.min(SAMPLE_SIZE, documents.length), writer)
      this.contents.reserve(documents.length - this.position)
      this.writeUpTo(documents.length, writer)
    } catch (error) {
      if (!isRejection(error)) throw error
      const path = writer.failedField === undefined ? [this.position] : [this.position, writer.failedField]
      throw new ServerError(error.type, `Cannot load the document at position ${this.position}: ${error.reason}`, {
        ...error.details,
        path,
      })
    }
  }

  private writeUpTo(end: number, writer: DocumentWriter): void {
    for (; this.position < end; this.position++) writer.write(this.documents[this.position], this)
  }

  record(index: string): void {
    const { documents, ids, routings } = this
    const { ledger } = this.contents
    if (!ids) return ledger.addNumbered(documents)
    ids.forEach((id, at) => ledger.add(id, documents[at], nextVersion(ledger, { id }, index), routings?.[at]))
  }
}

function checkedId(given: unknown, position: number): string {
  const id = ['string', 'number', 'bigint'].includes(typeof given) ? String(given) : ''
  if (id !== '' && Buffer.byteLength(id) <= MAX_ID_BYTES) return id
  const reason = `The id of the document at position ${position} must be a string of 1 to ${MAX_ID_BYTES} bytes`
  throw illegalArgument(`${reason}, but is [${String(given).slice(0, 100)}]`, [position])
}
