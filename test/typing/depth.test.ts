import { expect, it } from 'vitest'
import { deepRequest } from '../../bench/types/workloads.js'
import { compile } from './compiler.js'

it.each(['built', 'pasted'] as const)('thirty levels compile when %s', (form) => {
  expect(compile(deepRequest(30, form))).toEqual([])
})
