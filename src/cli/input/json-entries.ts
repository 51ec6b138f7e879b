import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { badLine } from '../failure.js'
import type { BulkVerb, Entry } from './data-file.js'

const VERBS: readonly BulkVerb[] = ['index', 'create', 'update', 'delete']
const TARGET_MEMBER = /^(_\w+|routing|version(_type)?|pipeline|retry_on_conflict|if_\w+|require_\w+|dynamic_templates)$/

function bulkAction(value: JsonObject): Entry['action'] {
  const names = Object.keys(value)
  const verb = names.length === 1 ? VERBS.find((each) => each === names[0]) : undefined
  const target = verb && value[verb]
  return verb && isJsonObject(target) ? { verb, target } : undefined
}

/** A document as a search or an export gives it carries its id, which a server will not take as a field. */
function documentEntry(value: JsonObject, line: number): Entry {
  if (value._id === undefined && !isJsonObject(value._source)) return { line, body: value }
  const { _id, _index, _routing, ...fields } = value
  const id = isJsonObject(_id) ? _id.$oid : _id
  const body = isJsonObject(value._source) ? value._source : fields
  return { line, body, action: { verb: 'create', target: { _id: id, _index, routing: _routing } } }
}

/** Turns the values of a JSON file into entries. If the first is a bulk action, the file is a bulk file. */
export class JsonEntries {
  private readonly entries: Entry[] = []
  private isBulk: boolean | undefined
  private awaitingBody: Entry | undefined

  constructor(private readonly file: string) {}

  get count(): number {
    return this.entries.length
  }

  add(value: Json, line: number): void {
    const place = { file: this.file, line }
    if (!isJsonObject(value)) throw badLine(place, 'a document must be a JSON object')
    this.isBulk ??= Object.keys(bulkAction(value)?.target ?? { none: true }).every((name) => TARGET_MEMBER.test(name))
    if (!this.isBulk) {
      this.entries.push(documentEntry(value, line))
    } else if (this.awaitingBody) {
      this.entries.push({ ...this.awaitingBody, line, body: value })
      this.awaitingBody = undefined
    } else {
      const action = bulkAction(value)
      if (!action) throw badLine(place, `expected a bulk action: ${VERBS.join(', ')}`)
      if (action.verb === 'delete') this.entries.push({ line, action, body: undefined })
      else this.awaitingBody = { line, action, body: undefined }
    }
  }

  finish(): Entry[] {
    if (!this.awaitingBody) return this.entries
    throw badLine({ file: this.file, line: this.awaitingBody.line }, 'no document follows this bulk action')
  }
}
