import { createHash } from 'node:crypto'
import { spend } from '../../runtime/budget.js'
import { membersFor, type ClassDefinition } from '../definition.js'

/** Scripts that change documents may hash strings. */
export const hashingClass = (): ClassDefinition => ({
  name: 'java.lang.String',
  members: membersFor(['sha1', 'sha256', 'sha512'], (algorithm) => ({
    [`String ${algorithm}()`]: (self: string) => {
      spend(100 + (self.length >> 2))
      return createHash(algorithm).update(self).digest('hex')
    },
  })),
})
