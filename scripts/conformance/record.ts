// Records a server's replies into a file of cases: record.ts --url URL --flavor F [--only REGEX] FILE
// It makes and deletes the indices that the cases name, so aim it only at a server of your own.
import { parseArgs } from 'node:util'
import { FLAVORS, readCases, type Case } from './cases.js'
import { record, save } from './recorder.js'
import { realServer } from './servers.js'

const { values, positionals } = parseArgs({
  options: { url: { type: 'string' }, flavor: { type: 'string' }, only: { type: 'string', default: '' } },
  allowPositionals: true,
})
const flavor = FLAVORS.find((name) => name === values.flavor)
if (!values.url || !flavor || positionals.length !== 1) {
  console.error('usage: npm run record -- --url URL --flavor elasticsearch|opensearch [--only REGEX] FILE.jsonl')
  process.exit(2)
}
const server = realServer(values.url.replace(/\/$/, ''))
const recorded: Case[] = []
for (const asked of readCases(positionals[0])) {
  if (new RegExp(values.only).test(asked.id)) recorded.push(await record(server, flavor, asked))
}
save(positionals[0], recorded)
console.log(`Recorded ${recorded.length} cases from ${flavor}.`)
