import type { Flavor } from '../../src/flavor.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { FLAVORS, RECORDINGS, type Case } from './cases.js'
import { play } from './play.js'
import { record, save } from './recorder.js'
import { offlineServer, realServer, serverUrl } from './servers.js'

export { indexSteps, onIndex, onShop } from './cases.js'

export interface CompareOptions {
  readonly flavors?: readonly Flavor[]
  /** A file of test/recordings/cases, without its ending, to keep the replies in that the offline cluster agrees with. */
  readonly keepIn?: string
}

/** Runs cases on the real servers and offline, and prints each step where they differ. */
export async function compare(
  cases: readonly Case[],
  { flavors = FLAVORS, keepIn }: CompareOptions = {},
): Promise<void> {
  let kept = cases
  for (const flavor of flavors) {
    const [real, offline] = [realServer(serverUrl(flavor)), offlineServer(flavor)]
    const agreed: Case[] = []
    let [compared, differing] = [0, 0]
    for (const asked of kept) {
      const recorded = await record(real, flavor, asked)
      const answered = recorded.steps.filter((step) => step[flavor]).length
      const differences = answered > 0 ? await play(offline, flavor, recorded) : []
      for (const { verdict, why, step } of differences) {
        console.log(
          `${verdict} [${flavor}] ${asked.id} ${step.path} ${stringifyJson(step.body ?? '').slice(0, 400)}\n    ${why}`,
        )
      }
      compared += answered
      differing += differences.length
      const unsettled = new Set(differences.map(({ step }) => step))
      const steps = recorded.steps.map((step, position) => (unsettled.has(step) ? asked.steps[position] : step))
      agreed.push(differences.some(({ step }) => step.setup) ? asked : { ...recorded, steps })
    }
    console.log(`${flavor}: ${compared - differing} of ${compared} steps agree`)
    kept = agreed
  }
  if (keepIn)
    save(
      `${RECORDINGS}cases/${keepIn}.jsonl`,
      kept.filter(({ steps }) => steps.some((step) => step.elasticsearch ?? step.opensearch)),
    )
}
