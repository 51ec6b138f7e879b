import { unsupported } from '../../../errors.js'
import { EVERYTHING } from '../../../query/matchers/simple.js'
import type { Field } from '../../../store/field.js'
import type { Scope } from '../../aggregation.js'
import type { Key, PageRequest } from './page.js'
import type { Source } from './source.js'

const WALKED_TYPES = ['keyword', 'long', 'unsigned_long', 'short', 'byte', 'date', 'date_nanos']

/** Both servers take shortcuts through the search index of the first source's field, and both show in the answer. */
export function shortcutEffects(
  sources: readonly Source[],
  fields: readonly (Field | undefined)[],
  after: Key | undefined,
  scope: Scope,
): Pick<PageRequest, 'sources' | 'countsRepeatsFrom'> {
  const [first] = sources
  const [field] = fields
  const indexed = field?.indexed && !first.descending ? field : undefined
  if (scope.flavor === 'elasticsearch') {
    // It skips to the terms past `after`, and so loses the documents with no term, whose bucket would come last.
    const losesMissing = indexed?.type === 'keyword' && first.missing === 'last' && typeof after?.[0] === 'string'
    const affected = sources.map((source, at) => ({
      ...source,
      missing: at === 0 && losesMissing ? undefined : source.missing,
      misplacesAfter:
        ['keyword', 'ip'].includes(fields[at]?.family ?? '') &&
        source.missing === (source.descending ? 'first' : 'last'),
    }))
    return { sources: affected, countsRepeatsFrom: Infinity }
  }
  const visitsMissing = first.missing === 'last' || (first.missing === 'first' && (after?.[0] ?? null) === null)
  const walks = indexed && !visitsMissing && canWalk(indexed, scope)
  if (walks && scope.parent) {
    throw unsupported(
      'this [composite] under a [filter]: OpenSearch ignores the filter here, so move it into the query',
      scope.node.path,
    )
  }
  return { sources, countsRepeatsFrom: walks ? 1 : 0 }
}

/** Whether OpenSearch visits the field's values in order, each with its documents, and not the documents in order. */
function canWalk({ name, type }: Field, { corpus, query: { matcher } }: Scope): boolean {
  const isFlat = corpus.parts.every(({ shard }) => !shard.reader.parents)
  return WALKED_TYPES.includes(type) && ((isFlat && matcher === EVERYTHING) || matcher.span?.field === name)
}
