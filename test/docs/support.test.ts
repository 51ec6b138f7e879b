import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { SUPPORT_PAGE, supportTables } from '../../scripts/docs/support-tables.js'

it("lists what the engine's tables hold (npm run docs:support rewrites the page)", () => {
  expect(readFileSync(SUPPORT_PAGE, 'utf8')).toContain(supportTables())
})
