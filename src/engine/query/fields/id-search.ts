import type { JsonScalar } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { ancestorAt } from '../../search/nesting.js'
import type { IndexReader } from '../../store/reader.js'
import { common } from '../matchers/doc-search.js'
import { filtering, testing } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { valueText } from './word-search.js'

export function withIds(reader: IndexReader, ids: readonly JsonScalar[]): Matcher {
  if (ids.includes('')) throw illegalArgument("Ids can't be empty")
  const docs = new Set(ids.flatMap((id) => reader.find(valueText(id)) ?? []))
  // A nested object bears the id of the document that holds it.
  if (reader.parents) return testing((doc) => docs.has(ancestorAt(reader, doc, '')))
  const listed = Int32Array.from(docs).sort()
  return filtering((candidates) => common(candidates, listed))
}
