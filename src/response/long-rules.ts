import type { ParseOptions } from '../../types/response.js'
import { describe, refuse } from '../builder/refuse.js'

export interface LongRules {
  /** Keys of `long` fields become bigints. */
  readonly bigints: boolean
  /** The reply was read with its longs whole, so a large `number` in it is a double and has lost nothing. */
  readonly exact: boolean
}

export function longRules({ longs = 'number' }: ParseOptions, exact: boolean): LongRules {
  if (longs !== 'number' && longs !== 'bigint')
    refuse(`Expected 'number' or 'bigint', not ${describe(longs)}`, ['longs'])
  return { bigints: longs === 'bigint', exact }
}

/** Whether a number is as large as a long that `JSON.parse` has rounded. */
export function mayBeRounded(value: number): boolean {
  const magnitude = Math.abs(value)
  return magnitude > Number.MAX_SAFE_INTEGER && magnitude <= 2 ** 64
}
