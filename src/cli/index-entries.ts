import type { ClusterCore } from '../cluster/cluster-core.js'
import { loadDocuments } from '../cluster/load.js'
import { isRejection } from '../engine/errors.js'
import { isJsonObject } from '../json/json.js'
import { stringifyJson } from '../json/stringify.js'
import { badLine, plural } from './failure.js'
import type { DataFile, Entry } from './input/data-file.js'
import { describeError } from './server.js'
import type { Terminal } from './terminal.js'

const BATCH_SIZE = 20_000

/** Writes the files' entries into indices that exist. The first that is refused stops it, named by its line. */
export function indexEntries(
  core: ClusterCore,
  files: readonly DataFile[],
  indexOf: (entry: Entry) => string,
  terminal: Terminal,
): void {
  const total = files.reduce((sum, { entries }) => sum + entries.length, 0)
  // Loading is several times quicker than a bulk request, but numbers the ids, which could clash with given ones.
  const write = files.every(({ entries }) => entries.every(({ action }) => !action)) ? load : bulk
  let written = 0
  for (const { name, entries } of files) {
    for (let start = 0; start < entries.length; start += BATCH_SIZE) {
      const batch = entries.slice(start, start + BATCH_SIZE)
      const refusal = write(core, batch, indexOf)
      if (refusal) throw badLine({ file: name, line: batch[refusal.position].line }, refusal.reason)
      written += batch.length
      if (written === total) return
      terminal.progress(() => `Indexing: ${Math.floor((written / total) * 100)}% of ${plural(total, 'document')}`)
    }
  }
}

interface Refusal {
  readonly position: number
  readonly reason: string
}

function load(core: ClusterCore, batch: Entry[], indexOf: (entry: Entry) => string): Refusal | undefined {
  try {
    const documents = batch.map(({ body }) => body)
    loadDocuments(core.state, { name: indexOf(batch[0]), body: {} }, documents)
    return undefined
  } catch (error) {
    const position = isRejection(error) ? error.details.path?.[0] : undefined
    if (!isRejection(error) || typeof position !== 'number') throw error
    // The position within a batch would only mislead beside the line.
    return { position, reason: describeError(error.toJSON()).replace(/^[^:]*position \d+: | \(at \d+[^)]*\)/g, '') }
  }
}

function bulk(core: ClusterCore, batch: Entry[], indexOf: (entry: Entry) => string): Refusal | undefined {
  const lines = batch.flatMap((entry) => {
    const { verb, target } = entry.action ?? { verb: 'index' }
    return [{ [verb]: { ...target, _index: indexOf(entry) } }, ...(entry.body ? [entry.body] : [])]
  })
  const { body } = core.handle({ method: 'POST', path: '/_bulk', body: `${lines.map(stringifyJson).join('\n')}\n` })
  const { items, error } = isJsonObject(body) ? body : {}
  if (!Array.isArray(items)) {
    if (batch.length === 1) return { position: 0, reason: describeError(error) }
    // A malformed action fails the whole request and writes nothing. One action at a time shows which it is.
    for (const [position, entry] of batch.entries()) {
      const refusal = bulk(core, [entry], indexOf)
      if (refusal) return { ...refusal, position }
    }
    return undefined
  }
  for (const [position, item] of items.entries()) {
    const [result] = Object.values(item ?? {})
    if (isJsonObject(result) && result.error) return { position, reason: describeError(result.error) }
  }
  return undefined
}
