import { expect, it } from 'vitest'
import { FLAVORS, RECORDINGS, isRecordedFor, readCases } from '../../scripts/conformance/cases.js'
import { play } from '../../scripts/conformance/play.js'
import { offlineServer } from '../../scripts/conformance/servers.js'

// Each case holds a reply that a fault of the server spoils, so the plain answer would be a wrong one.
const cases = readCases(`${RECORDINGS}refused.jsonl`)

it.each(FLAVORS)('refuses where %s is known to go wrong', async (flavor) => {
  const recorded = cases.filter((each) => isRecordedFor(flavor, each))
  const verdicts = []
  for (const each of recorded) {
    const [difference] = await play(offlineServer(flavor), flavor, each)
    verdicts.push(`${each.id}: ${difference?.verdict}`)
  }
  expect(recorded).not.toHaveLength(0)
  expect(verdicts).toEqual(recorded.map(({ id }) => `${id}: refused`))
})
