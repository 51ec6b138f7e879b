import { createHash } from 'node:crypto'
import type { Flavor } from '../../../flavor.js'
import { spend } from '../../runtime/budget.js'
import { membersFor, type ClassDefinition } from '../definition.js'

/** Scripts that change documents may hash strings. */
export const hashingClass = (flavor: Flavor): ClassDefinition => ({
  name: 'java.lang.String',
  members: membersFor(['sha1', 'sha256', ...(flavor === 'elasticsearch' ? ['sha512'] : [])], (algorithm) => ({
    [`String ${algorithm}()`]: (self: string) => {
      spend(100 + (self.length >> 2))
      return createHash(algorithm).update(self).digest('hex')
    },
  })),
})
