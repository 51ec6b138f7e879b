import type { DocSet } from '../../doc-set.js'

let buffer = new Int32Array(0)

/**
 * Keeps some documents: `scan` writes them to `kept` and gives their number. Scans share one buffer, since a fresh one
 * for each would soon set off a collection of the whole heap; so a scan must not start another.
 */
export function select(docs: DocSet, scan: (kept: Int32Array) => number): DocSet {
  if (buffer.length < docs.length) buffer = new Int32Array(docs.length)
  const size = scan(buffer)
  return size === docs.length ? docs : buffer.slice(0, size)
}
