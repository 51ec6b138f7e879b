import type { Flavor } from '../../src/flavor.js'
import { stringifyJson } from '../../src/json/stringify.js'
import type { Case, Reply, Step } from './cases.js'
import { judge, memberOf, type Judgement } from './judge.js'
import { drop, provide, type Server } from './servers.js'

/** Sends a case's steps, and gives each one's reply. */
export async function send(server: Server, { data, scratch, steps }: Case): Promise<Reply[]> {
  await provide(server, data)
  try {
    const replies: Reply[] = []
    for (const step of steps) replies.push(await server(step))
    return replies
  } finally {
    await drop(server, scratch)
  }
}

export function setupFailure({ status, body }: Reply): string | undefined {
  if (status < 300 && memberOf(body, 'errors') !== true) return undefined
  const text = stringifyJson(body)
  return text.slice(Math.max(0, text.indexOf('"error"'))).slice(0, 400)
}

/** Plays a recorded case, and gives each step whose reply differs from the recording. */
export async function play(server: Server, flavor: Flavor, recorded: Case): Promise<(Judgement & { step: Step })[]> {
  const replies = await send(server, recorded)
  const differences = []
  for (const [position, step] of recorded.steps.entries()) {
    const failure = step.setup ? setupFailure(replies[position]) : undefined
    if (failure)
      return [
        { step, verdict: failure.includes('unsupported_operation') ? 'refused' : 'wrong', why: `set-up: ${failure}` },
      ]
    const expected = step[flavor]
    const judgement = expected && judge(expected, replies[position], recorded.tolerance)
    if (judgement && judgement.verdict !== 'same') differences.push({ ...judgement, step })
  }
  return differences
}
