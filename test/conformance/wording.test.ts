import { expect, it } from 'vitest'
import { FLAVORS, RECORDINGS, readCases } from '../../scripts/conformance/cases.js'
import { send } from '../../scripts/conformance/play.js'
import { offlineServer } from '../../scripts/conformance/servers.js'

const cases = readCases(`${RECORDINGS}cases/worded-rejections.jsonl`)

const rootReason = ({ body }) => (body.error.root_cause[0] ?? body.error.caused_by).reason

/** Without the line and column, which we do not give. */
const keyWording = (reason) => reason.replace(/^\[\d+:\d+\] /, '').replace(/\.$/, '')

it.each(FLAVORS)("holds %s's own wording in these rejections", async (flavor) => {
  for (const recorded of cases) {
    const replies = await send(offlineServer(flavor), recorded)
    const rejected = recorded.steps.flatMap((step, position) =>
      step[flavor] ? [[step[flavor], replies[position]]] : [],
    )
    expect(rejected).not.toEqual([])
    for (const [expected, actual] of rejected) expect(rootReason(actual)).toContain(keyWording(rootReason(expected)))
  }
})
