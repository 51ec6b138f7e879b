import { parseDouble } from '../../../java/parse-number.js'
import type { Flavor } from '../../../flavor.js'
import { isJsonNumber } from '../../../json/json.js'
import { ServerError, illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'

/** How many edits a term may be away from a word. */
export type Fuzziness = (word: string) => number

export const MAX_EDITS = 2

function automatic(low: number, high: number): Fuzziness {
  return (word) => {
    const { length } = [...word]
    return length < low ? 0 : length < high ? 1 : 2
  }
}

export const AUTO_FUZZINESS = automatic(3, 6)

export function parseFuzziness(text: string, flavor: Flavor): Fuzziness {
  const upper = text.toUpperCase()
  if (upper === 'AUTO') return AUTO_FUZZINESS
  if (upper.startsWith('AUTO:')) {
    const [low, high] = /^AUTO:(\d+),(\d+)$/.exec(upper)?.slice(1).map(Number) ?? []
    if (low <= high) return automatic(low, high)
    throw new ServerError('parse_exception', `failed to parse [${text}] as a "auto:int,int"`)
  }
  const edits = parseDouble(text) ?? NaN
  const isValid = flavor === 'elasticsearch' ? [0, 1, 2].includes(edits) : edits >= 0
  if (!isValid) throw illegalArgument(`Valid edit distances are [0, 1, 2] or AUTO, but was [${text}]`)
  return () => Math.min(MAX_EDITS, Math.trunc(edits))
}

export const readFuzziness = (input: Input): Fuzziness =>
  parseFuzziness(isJsonNumber(input.value) ? String(input.int()) : input.string(), input.flavor)

/** The edits between two words, or `limit + 1` where there are more. A swap of neighbours may count as one. */
export function editDistance(left: readonly string[], right: readonly string[], limit: number, swaps: boolean): number {
  const from = (i: number, j: number, allowed: number): number => {
    while (i < left.length && left[i] === right[j]) [i, j] = [i + 1, j + 1]
    const [restLeft, restRight] = [left.length - i, right.length - j]
    if (restLeft === 0 || restRight === 0) return restLeft + restRight
    if (allowed === 0 || Math.abs(restLeft - restRight) > allowed) return allowed + 1
    const swapped = swaps && left[i] === right[j + 1] && left[i + 1] === right[j]
    const after = (skipLeft: number, skipRight: number): number => from(i + skipLeft, j + skipRight, allowed - 1)
    return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : Infinity)
  }
  return Math.min(from(0, 0, limit), limit + 1)
}
