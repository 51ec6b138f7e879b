import { createRequire } from 'node:module'
import type * as H3 from 'h3-js'
import type * as Re2 from 're2js'

/** Libraries that few requests need are loaded by the first that does. `evaluate` is synchronous, hence `require`. */
function onDemand<Library>(name: string): () => Library {
  let library: Library | undefined
  return () => (library ??= createRequire(import.meta.url)(name) as Library)
}

export const h3 = onDemand<typeof H3>('h3-js')
export const re2 = onDemand<typeof Re2>('re2js')
export const studentCdf = onDemand<(t: number, degreesOfFreedom: number) => number>('@stdlib/stats-base-dists-t-cdf')
