import { isJsonNumber, scalarText, wireDouble, type JsonScalar } from '../../../../json/json.js'
import { ServerError, illegalArgument } from '../../../errors.js'
import { RAW_FORMAT } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import type { Scope } from '../../aggregation.js'
import type { ValueSource } from '../../value-source.js'
import type { BoundSource } from './source.js'

/** How one part of a key is shown, and read back from `after`. */
type KeyParts = Pick<BoundSource, 'show' | 'parse'>

/** The `after` key has no present moment. */
function withoutNow(value: JsonScalar, format: ValueFormat): JsonScalar {
  if (format.kind !== 'date' || !scalarText(value).startsWith('now')) return value
  throw new ServerError(
    'parse_exception',
    'could not read the current timestamp: now() is not supported in [after] key',
  )
}

export function longKeys(format: ValueFormat): KeyParts {
  return {
    show: (part) => format.long(part as number | bigint),
    parse: (value) => format.parseLong(withoutNow(value, format), { now: 0 }),
  }
}

export function doubleKeys(format: ValueFormat): KeyParts {
  return {
    show: (part) => (format.kind === 'raw' ? wireDouble(Number(part)) : format.double(Number(part))),
    parse: (value) => (isJsonNumber(value) ? RAW_FORMAT : format).parseDouble(withoutNow(value, format), { now: 0 }),
  }
}

function javaTypeOf(value: JsonScalar): string {
  if (typeof value === 'boolean') return 'Boolean'
  return /^-?\d{1,9}$/.test(scalarText(value)) ? 'Integer' : /^-?\d+$/.test(scalarText(value)) ? 'Long' : 'Double'
}

export function termKeys({ format, mapped }: ValueSource, { flavor }: Scope): KeyParts {
  return {
    show: (part) => format.term(String(part)),
    parse(value) {
      if (typeof value === 'string' || (!mapped && flavor === 'elasticsearch')) return format.parseTerm(value)
      throw illegalArgument(`invalid value, expected string, got ${javaTypeOf(value)}`)
    },
  }
}
