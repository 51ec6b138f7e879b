import { CompileError } from '../failures.js'
import { classCast } from '../runtime/exceptions.js'
import type { Value } from '../runtime/object.js'
import { classOf } from '../runtime/values.js'
import { BOX_OF, isNumeric, isPrimitive, unboxedType, widens, type Type } from '../types.js'
import type { Scope } from './scope.js'
import { apply, converted, type Term } from './terms.js'

/** The type that an expression's place asks for. */
export interface Target {
  readonly type: Type
  /** The script wrote a cast. */
  readonly explicit?: boolean
  /** Painless boxes and unboxes only for arguments, results and the elements of literals. */
  readonly boxing?: boolean
  /** The place takes the expression's own type, as an argument to a method of a `def` does. */
  readonly loose?: boolean
}

export function convert(term: Term, target: Target, at: number, scope: Scope): Term {
  if (!isLegal(term.type, target, scope)) throw cannotCast(term.type, target.type, at, scope)
  if (target.type === 'char' && term.kind === 'constant' && typeof term.value === 'string' && term.value.length !== 1) {
    throw castError('cannot cast java.lang.String with length not equal to one to char', at)
  }
  if (!target.explicit && unboxedType(target.type) && isDynamicAccess(term)) {
    return apply(target.type, exactClassCheck(target.type), [term], at)
  }
  return converted(term, target.type, at, target.explicit)
}

const isDynamicAccess = ({ kind, operands }: Term): boolean =>
  kind === 'member' || kind === 'call' || (kind === 'index' && operands[0].type === 'def')

/** What comes straight from a member of a `def` does not widen from one box to another, as any other `def` does. */
const exactClassCheck = (type: Type) => (value: Value) => {
  if (value === null || classOf(value) === type) return value
  throw classCast(`Cannot cast ${classOf(value)} to ${type}`)
}

export function castError(message: string, at: number): CompileError {
  return new CompileError(message, at, 'ClassCastException')
}

export function cannotCast(from: Type, to: Type, at: number, scope: Scope): CompileError {
  return castError(`Cannot cast from [${scope.spell(from)}] to [${scope.spell(to)}].`, at)
}

function isLegal(from: Type, { type: to, explicit = false, boxing = false }: Target, { library }: Scope): boolean {
  if (from === to) return true
  if (from === 'void' || to === 'void') return false
  if (from === 'def' || to === 'def') return true
  if ((from === 'String' && to === 'char') || (from === 'char' && to === 'String')) return explicit
  const primitive = (type: Type): Type => (boxing ? (unboxedType(type) ?? type) : type)
  const [source, result] = [primitive(from), primitive(to)]
  if (isPrimitive(source) && isPrimitive(result)) {
    return widens(source, result) || (explicit && isNumeric(source) && isNumeric(result))
  }
  if (isPrimitive(from)) return boxing && library.isSubtype(BOX_OF[from], to)
  if (isPrimitive(to)) return false
  return library.isSubtype(from, to) || (explicit && library.isSubtype(to, from))
}
