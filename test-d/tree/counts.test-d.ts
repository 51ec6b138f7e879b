import { expectError, expectType } from 'tsd'
import { countsBy } from '../../src/tree/index.js'
import type { Lessons, Sales, Terms } from './trees.js'

declare const lessons: Lessons
declare const sales: Sales
declare const paid: { paid: Terms<0 | 1, { key_as_string: 'true' | 'false'; tag: Terms<string> }> }

expectType<{ easy?: number; hard?: number }>(
  countsBy(lessons, 'kind>level>age', 'level', { filter: { kind: ['video'], level: [] }, total: { age: 'any' } }),
)
expectType<{ month?: number; year?: number; any?: number }>(countsBy(lessons, 'kind>level>age', 'age'))
expectType<{ easy: number; expert: number }>(countsBy(lessons, 'kind>level', 'level', { keys: ['easy', 'expert'] }))
expectType<number | undefined>(countsBy(paid, 'paid>tag', 'tag', { filter: { paid: [true] } }).anything)
expectType<{ hat?: number; bag?: number }>(
  countsBy(sales, 'per_month>by_type', 'by_type', { filter: { per_month: ['2024-01', 1704067200000] } }),
)

expectError(countsBy(lessons, 'kind>level', 'age'))
expectError(countsBy(lessons, 'kind>levl', 'kind'))
expectError(countsBy(lessons, 'kind>level', 'level', { filter: { age: ['any'] } }))
expectError(countsBy(lessons, 'kind>level', 'level', { filter: { kind: ['audio'] } }))
expectError(countsBy(lessons, 'kind>level>age', 'level', { total: { age: 'ever' } }))
