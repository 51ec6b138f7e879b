import { CompileError } from '../failures.js'
import { JavaPattern } from '../regex/pattern.js'
import { JavaArray, emptyArray } from '../runtime/array.js'
import { HashMap } from '../runtime/collections/hash-map.js'
import { ArrayList } from '../runtime/collections/list.js'
import { fitsLong, wrapLong } from '../runtime/long.js'
import { convertNumber } from '../runtime/numbers.js'
import type { Value } from '../runtime/object.js'
import type { Expression } from '../syntax/ast.js'
import { elementType, isPrimitive } from '../types.js'
import type { Target } from './casts.js'
import { checkAs } from './expressions.js'
import type { Scope } from './scope.js'
import { apply, constant, type Term } from './terms.js'

const ELEMENT: Target = { type: 'def', boxing: true }

export function checkNumber({ text, at }: Expression<'number'>, scope: Scope, target?: Target, sign = ''): Term {
  const isHex = /^0x/i.test(text)
  if (isHex && /[df]$/i.test(text) && scope.library.flavor === 'opensearch') {
    throw new CompileError('OpenSearch takes a last hex digit of D or F for a suffix.', at, 'IllegalStateException')
  }
  if (!isHex && /f$/i.test(text)) return constant('float', Math.fround(Number.parseFloat(sign + text)))
  if (!isHex && /[.ed]/i.test(text)) return constant('double', Number.parseFloat(sign + text))
  const digits = text.replace(/l$/i, '')
  const whole = BigInt(digits.replace(/^0(?=\d)/, '0o')) * (sign ? -1n : 1n)
  if (digits !== text) {
    if (!fitsLong(whole)) throw new CompileError(`Invalid long constant [${sign}${text}].`, at)
    return constant('long', wrapLong(whole))
  }
  if (BigInt.asIntN(32, whole) !== whole) {
    const advice = fitsLong(whole) ? ` If you want a long constant then change it to [${sign}${text}L].` : ''
    throw new CompileError(`Invalid int constant [${sign}${text}].${advice}`, at)
  }
  const value = Number(whole)
  const type = target?.type
  const narrows =
    (type === 'byte' || type === 'short' || type === 'char') && convertNumber(value, 'int', type) === value
  return constant(narrows ? type : 'int', value)
}

export function checkNull(at: number, target?: Target): Term {
  if (target && isPrimitive(target.type)) {
    throw new CompileError(`Cannot cast null to a primitive type [${target.type}].`, at)
  }
  return constant(target && !target.loose ? target.type : 'Object', null)
}

export function checkRegex({ pattern, flags, at }: Expression<'regex'>): Term {
  return constant('Pattern', JavaPattern.ofLiteral(pattern, flags, at))
}

export function checkList({ items, at }: Expression<'list'>, scope: Scope): Term {
  const operands = items.map((item) => checkAs(item, scope, ELEMENT))
  return apply('ArrayList', (...values) => new ArrayList(values), operands, at)
}

export function checkMap({ entries, at }: Expression<'map'>, scope: Scope): Term {
  const operands = entries.flat().map((part) => checkAs(part, scope, ELEMENT))
  return apply('HashMap', mapOfPairs, operands, at)
}

function mapOfPairs(...parts: Value[]): HashMap {
  const map = new HashMap()
  for (let i = 0; i < parts.length; i += 2) map.put(parts[i], parts[i + 1])
  return map
}

export function checkNewArray(node: Expression<'newArray'>, scope: Scope): Term {
  const type = scope.type(node.type, node.at)
  const operands = node.lengths.map((length) => checkAs(length, scope, { type: 'int', boxing: true }))
  return apply(type, (...lengths) => emptyArray(type, lengths.map(Number)), operands, node.at)
}

export function checkArrayOf(node: Expression<'arrayOf'>, scope: Scope): Term {
  const type = scope.type(node.type, node.at)
  const element = elementType(type) ?? 'def'
  const operands = node.items.map((item) => checkAs(item, scope, { type: element, boxing: true }))
  return apply(type, (...items) => new JavaArray(element, items), operands, node.at)
}
