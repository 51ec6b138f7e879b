// Runs random requests offline and on a real server, and shrinks each difference to a case.
//   fuzz.ts --flavor F [--url URL] [--seed N] [--requests N] [--only POSITION] [--with REGEX] [--out FILE.jsonl] [--shrink-docs]
//     [--indices N]
// `--with` aims it: only requests whose JSON matches are sent.
// `--indices` deals the documents over several indices, which are searched together.
// It makes and deletes its indices, which are named after its process.
import { parseArgs } from 'node:util'
import type { Json } from '../../src/json/json.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { FLAVORS, indexSteps, type DataSet } from '../conformance/cases.js'
import { judge, type Judgement, type Verdict } from '../conformance/judge.js'
import { lasting, record, save } from '../conformance/recorder.js'
import { drop, offlineServer, realServer, serverUrl } from '../conformance/servers.js'
import { World } from './data.js'
import { Random } from './random.js'
import { makeRequest } from './requests.js'
import { shrinkDocs, shrinkRequest, usedPart } from './shrink.js'
import { indexNames, onIndices, splitData } from './split.js'

const REQUESTS_PER_INDEX = 50
const REPLY_TIMEOUT_MS = 15_000
const SHOWN_DOCS = 6
const MAX_TRIES = 1_000_000

const { values } = parseArgs({
  options: {
    flavor: { type: 'string', default: 'elasticsearch' },
    url: { type: 'string' },
    seed: { type: 'string', default: '1' },
    requests: { type: 'string', default: '1000' },
    only: { type: 'string' },
    with: { type: 'string', default: '' },
    indices: { type: 'string', default: '1' },
    out: { type: 'string' },
    'shrink-docs': { type: 'boolean', default: false },
  },
})
const flavor = FLAVORS.find((name) => name.startsWith(values.flavor)) ?? 'elasticsearch'
const prefix = `typed-aggs-fuzz-${process.pid}`
const indices = indexNames(prefix, Number(values.indices))
const [real, offline] = [realServer(values.url ?? serverUrl(flavor), REPLY_TIMEOUT_MS), offlineServer(flavor)]

function nextRequest(world: World): Json {
  const wanted = new RegExp(values.with)
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const request = makeRequest(world)
    if (wanted.test(stringifyJson(request))) return request
  }
  throw new Error(`None of ${MAX_TRIES} requests matches --with ${values.with}`)
}

async function load(data: DataSet, seed: number): Promise<void> {
  const steps = splitData(data, indices.length, seed).flatMap((part, position) => indexSteps(indices[position], part))
  for (const server of [real, offline]) {
    await drop(server, indices)
    for (const step of steps) await server(step)
  }
}

async function ask(body: Json): Promise<Judgement & { readonly rejected: boolean }> {
  const step = { method: 'POST', path: `/${indices.join()}/_search`, body }
  // A server that fails while it writes its reply drops the connection, or never answers.
  const reply = await real(step).catch(() => undefined)
  if (!reply) {
    const verdict = (await offline(step)).status === 501 ? 'refused' : 'wrong'
    return { verdict, why: 'the server did not reply', rejected: true }
  }
  if (reply.status === 429) throw new Error('The server is out of memory, so its answers mean nothing. Start it anew.')
  const expected = lasting(reply)
  return { ...judge(expected, await offline(step)), rejected: expected.status >= 400 }
}

async function report(
  id: string,
  seed: number,
  data: DataSet,
  request: Json,
  found: Awaited<ReturnType<typeof ask>>,
): Promise<void> {
  const fails = async (candidate: Json): Promise<boolean> => {
    const { verdict, rejected } = await ask(candidate)
    return verdict === found.verdict && rejected === found.rejected
  }
  const body = await shrinkRequest(request, fails)
  const docs = values['shrink-docs']
    ? await shrinkDocs(data.docs, (fewer) => load({ ...data, docs: fewer }, seed).then(() => fails(body)))
    : data.docs
  if (values['shrink-docs']) await load({ ...data, docs }, seed)
  console.log(`${found.verdict} ${id} (${docs.length} documents): ${stringifyJson(body)}\n    ${(await ask(body)).why}`)
  const parts = splitData({ ...data, docs }, indices.length, seed).map((part) => usedPart(part, body))
  if (docs.length <= SHOWN_DOCS) for (const part of parts) console.log(`    ${stringifyJson(part)}`)
  if (values.out) save(values.out, [await record(real, flavor, onIndices(id, `${prefix}-case`, parts, body))])
  if (values['shrink-docs']) await load(data, seed)
}

const counts: Record<Verdict | 'rejected by the server', number> = {
  same: 0,
  refused: 0,
  'other error': 0,
  wrong: 0,
  'rejected by the server': 0,
}
const firstSeed = Number(values.seed)
try {
  for (let seed = firstSeed; seed < firstSeed + Number(values.requests) / REQUESTS_PER_INDEX; seed++) {
    const world = new World(new Random(seed), flavor)
    await load(world.data, seed)
    for (let position = 0; position < REQUESTS_PER_INDEX; position++) {
      const request = nextRequest(world)
      if (values.only !== undefined && position !== Number(values.only)) continue
      const found = await ask(request)
      counts[found.verdict]++
      if (found.rejected) counts['rejected by the server']++
      if (found.verdict === 'refused') console.log(`refused ${seed}.${position}: ${found.why}`)
      else if (found.verdict !== 'same')
        await report(`fuzz/${flavor}-${seed}.${position}`, seed, world.data, request, found)
    }
  }
} finally {
  await drop(real, indices)
}
console.log(flavor, JSON.stringify(counts))
process.exitCode = counts.wrong > 0 ? 1 : 0
