import { createRequire } from 'node:module'
import * as root from 'typed-aggs'
import * as testing from 'typed-aggs/testing'
import job from './job.cjs'

// An application can end up with both builds, and hand what one made to the other.
await job(createRequire(import.meta.url)('typed-aggs'), testing)
console.log(await job(root, testing))
