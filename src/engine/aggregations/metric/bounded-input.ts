import type { Path } from '../../../errors.js'
import { doubleText } from '../../../java/number-text.js'
import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'

/** The name of the aggregation whose own object these options are. */
export const aggregationName = ({ path }: { readonly path: Path }): string => String(path.at(-2))

type NumberType = 'int' | 'long' | 'double'
type NumberReader = (input: Input) => number

/** Reads a number, and refuses one out of range in the servers' own words, since people search for those. */
export function numberWhere(
  type: NumberType,
  holds: (value: number) => boolean,
  reason: (found: string) => string,
): NumberReader {
  return (input) => {
    const value = Number(input[type]())
    if (holds(value)) return value
    throw illegalArgument(reason(type === 'double' ? doubleText(value) : String(value)), input.path)
  }
}

/** `label` is the option as a server names it, and `name` the aggregation's. */
export function positive(type: NumberType, label: string, name: string): NumberReader {
  const reason = (found: string): string => `[${label}] must be greater than 0. Found [${found}] in [${name}]`
  return numberWhere(type, (value) => value > 0, reason)
}

export function notNegative(type: NumberType, label: string, name: string): NumberReader {
  const reason = (found: string): string =>
    `[${label}] must be greater than or equal to 0. Found [${found}] in [${name}]`
  return numberWhere(type, (value) => !(value < 0), reason)
}
