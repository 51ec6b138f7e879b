import { readFileSync, writeFileSync } from 'node:fs'
import { SUPPORT_PAGE, withTables } from './support-tables.js'

writeFileSync(SUPPORT_PAGE, withTables(readFileSync(SUPPORT_PAGE, 'utf8')))
