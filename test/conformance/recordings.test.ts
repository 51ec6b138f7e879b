import { basename } from 'node:path'
import { describe, expect, it } from 'vitest'
import { FLAVORS, caseFiles, isRecordedFor, readCases } from '../../scripts/conformance/cases.js'
import { play } from '../../scripts/conformance/play.js'
import { offlineServer } from '../../scripts/conformance/servers.js'

describe.each(caseFiles().map((file) => [basename(file), readCases(file)] as const))('%s', (_, cases) => {
  for (const flavor of FLAVORS) {
    const recorded = cases.filter((each) => isRecordedFor(flavor, each))
    if (recorded.length === 0) continue

    it(`replays as ${flavor} answered`, async () => {
      const server = offlineServer(flavor)
      const differences = []
      for (const each of recorded) {
        for (const { verdict, why } of await play(server, flavor, each))
          differences.push(`${each.id}: ${verdict}: ${why}`)
      }
      expect(differences).toEqual([])
    })
  }
})
