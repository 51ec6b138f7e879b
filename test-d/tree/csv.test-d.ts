import { expectError, expectType } from 'tsd'
import { flatten, toCsv } from '../../src/tree/index.js'
import type { Sales } from './trees.js'

declare const sales: Sales
const rows = flatten(sales, 'per_month>by_type')

expectType<string>(toCsv(rows, { columns: ['by_type', 'growth', 'price', 'price.min', 'spread.99.9'] }))
expectError(toCsv(rows, { columns: ['by_typo'] }))
expectError(toCsv(rows, { columns: ['price.median'] }))
