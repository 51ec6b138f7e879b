import { unsupported } from '../errors.js'
import type { Query } from '../query/query.js'
import type { Shard } from '../shard.js'
import type { Scope } from './aggregation.js'

/** For a query that a server forgets to simplify. Most clauses on an unmapped field fail unless it does, as do empty lists. */
export function checkUnsimplified(query: Query, place: string, { corpus, node }: Scope): void {
  const refuse = (what: string): never => {
    throw unsupported(`${what} in ${place}, on which a server fails`, node.path)
  }
  for (const { shard } of corpus.parts) {
    let readsField = false
    const field: Shard['field'] = (name) => {
      readsField = true
      return shard.field(name) ?? (shard.reader.objectKind(name) ? undefined : refuse(`the unmapped field [${name}]`))
    }
    if (query.rewrite?.({ ...shard, field }) === 'nothing' && !readsField) refuse('an empty list of values')
  }
}
