// bench.ts [SUITE...]. The suites over HTTP need both real servers, where they make and delete one index.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fromObjects, loaded, memory, parsing } from './in-process.js'
import { rounded, type Row } from './measure.js'
import { searches, testLife } from './over-http.js'

// `life` comes first, while the heap is as small as a test's.
const SUITES: Record<string, () => Promise<Row[]>> = {
  life: testLife,
  memory,
  loaded,
  evaluate: fromObjects,
  parse: parsing,
  http: searches,
}
const hasServers = Boolean(process.env.ELASTICSEARCH_URL && process.env.OPENSEARCH_URL)
const named = process.argv.slice(2)
const chosen =
  named.length > 0 ? named : Object.keys(SUITES).filter((suite) => hasServers || (suite !== 'http' && suite !== 'life'))
const unknown = chosen.find((suite) => !Object.hasOwn(SUITES, suite))
if (unknown) throw new Error(`There is no suite [${unknown}]. The suites are ${Object.keys(SUITES).join(', ')}.`)
if (named.length === 0 && !hasServers)
  console.log('Set ELASTICSEARCH_URL and OPENSEARCH_URL to compare with real servers too.')

const table: Record<string, object> = {}
for (const suite of chosen) {
  for (const { work, ours, theirs, required, goal } of await SUITES[suite]()) {
    const ratio = ours / theirs
    table[work] = {
      ours: rounded(ours),
      theirs: rounded(theirs),
      ratio: rounded(ratio),
      required,
      goal,
      holds: ratio <= required,
    }
    if (ratio > required) process.exitCode = 1
  }
}
console.table(table)

/** The least of some cold imports of the built package, each in a process of its own. */
function importTime(entry: string): number {
  const program = `const start = performance.now(); await import('${entry}'); console.log(performance.now() - start)`
  return Math.min(
    ...Array.from({ length: 7 }, () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', program]))),
  )
}

if (named.length === 0 && existsSync('dist')) {
  for (const entry of ['typed-aggs', 'typed-aggs/testing'])
    console.log(`import '${entry}': ${rounded(importTime(entry))} ms`)
}
