import { lowerBound, type DocSet } from '../../../doc-set.js'
import { unsupported } from '../../../errors.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'

/** In a segment whose documents all match, OpenSearch chooses its interval anew, and forgets the dates before it. */
export function checkLaterSegments({ docs }: Groups, { starts }: NumberColumn, { corpus, node }: Scope): void {
  const live = corpus.liveDocs()
  const ends = corpus.parts[0].shard.reader.segmentEnds
  const countIn = (set: DocSet, segment: number): number =>
    lowerBound(set, ends[segment]) - lowerBound(set, ends[segment - 1] ?? 0)
  let datesMet = 0
  for (let segment = 0, next = 0; segment < ends.length; segment++) {
    const matches = countIn(docs, segment)
    const isWhole = matches > 0 && matches === countIn(live, segment)
    if (isWhole && datesMet > 1) {
      const what =
        'this [auto_date_histogram], whose interval OpenSearch loses in a later segment that the query matches whole'
      throw unsupported(`${what}; a force merge or a [time_zone] avoids that`, node.path)
    }
    let dates = 0
    for (const end = next + matches; next < end; next++) dates += starts[docs[next] + 1] - starts[docs[next]]
    if (!isWhole || dates > 1) datesMet += dates
  }
}
