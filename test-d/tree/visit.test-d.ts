import { expectType } from 'tsd'
import { walk } from '../../src/tree/index.js'
import type { Sales, Stats } from './trees.js'

declare const sales: Sales

for (const visit of walk(sales)) {
  if (visit.path === 'per_month>by_type>price') {
    expectType<Stats>(visit.node)
    expectType<[number, 'hat' | 'bag']>(visit.keys)
  }
  if (visit.path === 'per_month>by_type' && visit.kind === 'buckets') expectType<number>(visit.node.sum_other_doc_count)
  if (visit.kind === 'bucket') expectType<'per_month' | 'per_month>by_type'>(visit.path)
}
