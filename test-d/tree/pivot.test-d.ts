import { expectError, expectType } from 'tsd'
import { pivot } from '../../src/tree/index.js'
import type { Lessons, Sales, Stats } from './trees.js'

declare const lessons: Lessons
declare const sales: Sales

expectType<{ kind: 'video' | 'text'; level: { easy?: number | null; hard?: number | null } }[]>(
  pivot(lessons, 'kind>level'),
)
expectType<{ level: 'easy' | 'hard'; kind: { video?: number; text?: number } }[]>(
  pivot(lessons, 'kind>level', { columns: 'kind', fill: 0 }),
)
expectType<{ per_month: number; per_month_as_string: string; by_type: { hat?: Stats | null; bag?: Stats | null } }[]>(
  pivot(sales, 'per_month>by_type', { value: 'price' }),
)

expectError(pivot(lessons, 'kind>level', { columns: 'age' }))
expectError(pivot(sales, 'per_month>by_type', { value: 'cost' }))
