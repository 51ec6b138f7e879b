import type { Signature } from '../library/library.js'
import type { Operator } from '../runtime/arithmetic.js'
import type { Invoke, Value } from '../runtime/object.js'
import type { Type } from '../types.js'

// What the checker makes of a script: every name resolved, every conversion spelled out, all sugar gone.

export interface Variable {
  readonly type: Type
  /** Its place in the frame of a call. */
  readonly slot: number
  /** Its name, where the context supplies it. */
  readonly input?: string
  assigned: boolean
  /** How often it is read other than as `variable[key]`. With none, the script cannot change the map in it. */
  escapes: number
}

interface TermShapes {
  constant: { value: Value }
  local: { variable: Variable }
  /** Gives the value stored. */
  store: { variable: Variable }
  /** Gives its last operand. */
  sequence: object
  apply: { invoke: Invoke; at: number }
  convert: { explicit: boolean; at: number }
  /** Both operands have the same primitive type, or else are `def`. */
  operate: { operator: Operator; at: number }
  /** `.name`, `[key]` and `.name(…)` on a `def`. */
  member: { name: string; at: number }
  index: { at: number }
  call: { name: string; at: number }
  /** A condition, and two branches. */
  choose: object
  invokeRoutine: { routine: Routine; at: number }
  /** Gives what `wrap` makes of the routine, which sees the variables as they are now. */
  closure: { routine: Routine; wrap: (invoke: Invoke) => Value }
}

export type Term<Kind extends keyof TermShapes = keyof TermShapes> = {
  [Tag in Kind]: Readonly<{ kind: Tag; type: Type; operands: readonly Term[] } & TermShapes[Tag]>
}[Kind]

export type Step =
  | { readonly kind: 'evaluate' | 'return'; readonly term: Term }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'block'; readonly steps: readonly Step[] }
  | { readonly kind: 'if'; readonly condition: Term; readonly then: Step; readonly otherwise: Step }
  | Loop
  | { readonly kind: 'try'; readonly body: Step; readonly handlers: readonly { variable: Variable; body: Step }[] }

export interface Loop {
  readonly kind: 'loop'
  readonly at: number
  readonly condition: Term
  readonly testsFirst: boolean
  readonly body: Step
  readonly step: Term
}

/** The main script, a function or a lambda. A lambda has a copy of the frame around it, so it shares that numbering. */
export interface Routine extends Signature {
  readonly frame: { size: number }
  readonly isLambda: boolean
  readonly variables: Variable[]
  body: Step
}

/** Each frame starts with the value being returned and the count of loop turns. */
export const RESULT_SLOT = 0
export const TURNS_SLOT = 1
export const FIRST_FREE_SLOT = 2

export const NOTHING: Step = { kind: 'block', steps: [] }

export const constant = (type: Type, value: Value): Term => ({ kind: 'constant', type, value, operands: [] })
export const local = (variable: Variable): Term => ({ kind: 'local', type: variable.type, variable, operands: [] })

export function store(variable: Variable, value: Term): Term {
  return { kind: 'store', type: variable.type, variable, operands: [value] }
}

export function sequence(...operands: Term[]): Term {
  const last = operands[operands.length - 1]
  return operands.length === 1 ? last : { kind: 'sequence', type: last.type, operands }
}

export function apply(type: Type, invoke: Invoke, operands: readonly Term[], at: number): Term {
  return { kind: 'apply', type, invoke, operands, at }
}

export function choose(condition: Term, then: Term, otherwise: Term): Term {
  return { kind: 'choose', type: then.type, operands: [condition, then, otherwise] }
}

/** A conversion that is known to be legal. */
export function converted(operand: Term, type: Type, at: number, explicit = false): Term {
  return operand.type === type ? operand : { kind: 'convert', type, explicit, at, operands: [operand] }
}

export function isNull(operand: Term, at: number): Term {
  return apply('boolean', (value) => value === null, [operand], at)
}
