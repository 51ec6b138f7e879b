import type { Json } from '../../../json/json.js'
import { lowerBound, toDocSet } from '../../doc-set.js'
import { illegalArgument } from '../../errors.js'
import { fieldSortClause, isFieldSort } from '../../hits/field-sort.js'
import type { SortClause, Sorter } from '../../hits/sort-key.js'
import type { Shard } from '../../shard.js'
import { top } from '../../top.js'
import type { Collector, Scope } from '../aggregation.js'
import { splitByIndex } from './group-values.js'
import { showNumber } from './top-metrics-value.js'

export interface TopDocument {
  readonly doc: number
  /** Its sort value, as a reply shows it. */
  readonly sort: Json
}

interface Candidate {
  readonly doc: number
  readonly key: number | bigint
  readonly whole: boolean
  readonly part: number
}

/** Picks each group's first documents. Across indices, all fractional keys count as less than all whole ones. */
export function bindTopDocuments(clause: SortClause, size: number, scope: Scope): Collector<TopDocument[]> {
  const { corpus } = scope
  const sorters = corpus.parts.map(({ shard }) => bindNumericSort(clause, shard, scope))
  const sign = clause.descending ? -1 : 1
  const compareKeys = (left: number | bigint, right: number | bigint): number =>
    sign * (left < right ? -1 : left > right ? 1 : 0)
  const compare = (left: Candidate, right: Candidate): number =>
    sign * (Number(left.whole) - Number(right.whole)) || compareKeys(left.key, right.key) || left.doc - right.doc

  return (groups) => {
    const levels = splitByIndex(corpus, toDocSet(groups.docs)).map((docs, part) => {
      const { base } = corpus.parts[part]
      const keys = sorters[part].keys(corpus.localDocs(corpus.parts[part], docs), (doc) =>
        groups.origin.scoreOf(base + doc),
      )
      return { docs, keys: keys as ArrayLike<number | bigint>, whole: ['int', 'long'].includes(sorters[part].type) }
    })
    return (group) => {
      const candidates = splitByIndex(corpus, groups.docsOf(group)).flatMap((own, part) => {
        const { docs, keys, whole } = levels[part]
        const positions = own.map((doc) => (docs[doc] === doc ? doc : lowerBound(docs, doc)))
        const best = top(positions, size, (left, right) => compareKeys(keys[left], keys[right]) || left - right)
        return best.map((position) => ({ doc: docs[position], key: keys[position], whole, part }))
      })
      return top(candidates, size, compare).map(({ doc, key, whole, part }) => ({
        doc,
        sort: showNumber(key, whole, sorters[part].format),
      }))
    }
  }
}

function bindNumericSort(clause: SortClause, shard: Shard, { nestedPath, node }: Scope): Sorter {
  const { name } = clause
  if (name === '_doc' || name === '_shard_doc') throw illegalArgument(`sorting by ${name} is not supported`, node.path)
  // A server ignores a sort's `format` here.
  const plain = isFieldSort(clause) ? fieldSortClause({ ...clause.options, pattern: undefined }) : clause
  const sorter = plain.bind(shard, nestedPath)
  if (sorter.type !== 'string') return sorter
  throw illegalArgument(
    name === '_script'
      ? 'error building sort for [_script]: script sorting only supported on [numeric] scripts but was [string]'
      : `error building sort for field [${name}] of type [${shard.field(name)?.type}] in index [${shard.reader.name}]: ` +
          'only supported on numeric fields',
    node.path,
  )
}
