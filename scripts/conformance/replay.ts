// Replays recordings on the offline cluster: replay.ts [--flavor F] [--only REGEX] [--requests] [FILE...]
import { basename } from 'node:path'
import { parseArgs } from 'node:util'
import { stringifyJson } from '../../src/json/stringify.js'
import { FLAVORS, caseFiles, isRecordedFor, readCases } from './cases.js'
import type { Verdict } from './judge.js'
import { play } from './play.js'
import { offlineServer } from './servers.js'

const { values, positionals } = parseArgs({
  options: { flavor: { type: 'string' }, only: { type: 'string', default: '' }, requests: { type: 'boolean' } },
  allowPositionals: true,
})
const wanted = new RegExp(values.only)
const table: Record<string, Record<Verdict, number>> = {}

for (const flavor of FLAVORS.filter((name) => name.startsWith(values.flavor ?? ''))) {
  for (const file of positionals.length > 0 ? positionals : caseFiles()) {
    const server = offlineServer(flavor)
    for (const recorded of readCases(file).filter((each) => wanted.test(each.id) && isRecordedFor(flavor, each))) {
      const [first] = await play(server, flavor, recorded)
      const row = (table[`${flavor} ${basename(file, '.jsonl')}`] ??= {
        same: 0,
        refused: 0,
        'other error': 0,
        wrong: 0,
      })
      row[first?.verdict ?? 'same']++
      if (!first) continue
      process.exitCode = 1
      console.log(`${first.verdict} [${flavor}] ${recorded.id}: ${first.why}`)
      if (values.requests)
        console.log(`    ${first.step.method} ${first.step.path} ${stringifyJson(first.step.body ?? '').slice(0, 700)}`)
    }
  }
}
console.table(table)
