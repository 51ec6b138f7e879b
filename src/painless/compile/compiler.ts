import { RESULT_SLOT, TURNS_SLOT, type Routine, type Term } from '../check/terms.js'
import type { Library } from '../library/library.js'
import { operation } from '../runtime/arithmetic.js'
import { allocate, spend } from '../runtime/budget.js'
import { converter, unchanged } from '../runtime/conversion.js'
import { dynamicCall, dynamicIndexRead, dynamicRead } from '../runtime/dispatch.js'
import { dynamicOperation } from '../runtime/dynamic-operators.js'
import type { Invoke, Value } from '../runtime/object.js'
import { defaultValue, type PromotedType } from '../types.js'
import { doubleArithmetic, invocation, invocationOn, invocationWith, type Evaluate, type Frame } from './closures.js'
import { specialize, type Inputs } from './specialize.js'
import { RETURNED, compileStep } from './steps.js'

/** Running this many closures counts as one step of a script's budget. */
const TERMS_A_STEP = 2

/** Turns checked code into closures, for one set of inputs. */
export class Compiler {
  private readonly routines = new Map<Routine, { run: Evaluate; cost: number }>()
  private terms = 0

  constructor(
    readonly library: Library,
    private readonly inputs: Inputs,
  ) {}

  specialized(term: Term): Term {
    return specialize(term, this.inputs, this.library)
  }

  term(term: Term): Evaluate {
    return this.closure(this.specialized(term))
  }

  /** Compiles something, and says how many steps one pass through it is to cost. */
  weighed<Code>(compile: () => Code): [code: Code, cost: number] {
    const before = this.terms
    const code = compile()
    return [code, 1 + Math.floor((this.terms - before) / TERMS_A_STEP)]
  }

  /** Runs a routine in a frame whose variables are set. */
  body({ body, returns }: Routine): Evaluate {
    if (body.kind === 'return') return this.term(body.term)
    const execute = compileStep(body, this)
    const fallback = defaultValue(returns)
    return (frame) => {
      frame[TURNS_SLOT] = 0
      return execute(frame) === RETURNED ? frame[RESULT_SLOT] : fallback
    }
  }

  /** For a term that is already specialized. */
  closure(term: Term): Evaluate {
    this.terms++
    switch (term.kind) {
      case 'constant': {
        const { value } = term
        return () => value
      }
      case 'local': {
        const { slot } = term.variable
        return (frame) => frame[slot]
      }
      case 'store': {
        const { slot } = term.variable
        const value = this.closure(term.operands[0])
        return (frame) => (frame[slot] = value(frame))
      }
      case 'sequence':
        return term.operands.map((operand) => this.closure(operand)).reduce(andThen)
      case 'choose': {
        const [condition, then, otherwise] = term.operands.map((operand) => this.closure(operand))
        return (frame) => (condition(frame) ? then(frame) : otherwise(frame))
      }
      case 'closure':
        return this.capture(term)
      case 'operate': {
        if (term.type !== 'double' || term.operator === '%') return this.call(this.callee(term), term.operands, term.at)
        return doubleArithmetic(term.operator, this.closure(term.operands[0]), this.closure(term.operands[1]))
      }
      default:
        return this.call(this.callee(term), term.operands, term.at)
    }
  }

  private callee(term: Extract<Term, { at: number }>): Invoke {
    const { library } = this
    switch (term.kind) {
      case 'apply':
        return term.invoke
      case 'convert':
        return converter(library, term.operands[0].type, term.type, term.explicit)
      case 'operate': {
        const { type } = term.operands[0]
        return (
          (type === 'def' ? undefined : operation(term.operator, type as PromotedType)) ??
          dynamicOperation(term.operator)
        )
      }
      case 'member':
        return dynamicRead(library, term.name)
      case 'index':
        return dynamicIndexRead(library)
      case 'call':
        return dynamicCall(library, term.name, term.operands.length - 1)
      case 'invokeRoutine':
        return this.caller(term.routine)(newFrame(term.routine))
    }
  }

  private call(invoke: Invoke, operands: readonly Term[], at: number): Evaluate {
    const [first] = operands
    const last = operands.at(-1)
    if (invoke === unchanged) return this.closure(first)
    if (last?.kind === 'constant' && operands.length === 1) return invocationOn(invoke, last.value, at)
    if (last?.kind === 'constant' && operands.length === 2) {
      return invocationWith(invoke, this.closure(first), last.value, at)
    }
    return invocation(
      invoke,
      operands.map((operand) => this.closure(operand)),
      at,
    )
  }

  private capture({ routine, wrap }: Term<'closure'>): Evaluate {
    const caller = this.caller(routine)
    if (!routine.isLambda) {
      const reference = wrap(caller(newFrame(routine)))
      return () => reference
    }
    return (frame) => {
      allocate(8 * frame.length)
      return wrap(caller(frame.slice()))
    }
  }

  /** Each call runs in its own copy of a starting frame. */
  private caller(routine: Routine): (start: Frame) => Invoke {
    const compiled = this.routine(routine)
    const slots = routine.variables.map(({ slot }) => slot)
    return (start) =>
      (...args) => {
        spend(compiled.cost + (start.length >> 4))
        const frame = start.slice()
        for (let i = 0; i < slots.length; i++) frame[slots[i]] = args[i]
        return compiled.run(frame)
      }
  }

  /** A routine is listed before it is compiled, since it may call itself. */
  private routine(routine: Routine): { run: Evaluate; cost: number } {
    let compiled = this.routines.get(routine)
    if (!compiled) {
      compiled = { run: () => null, cost: 0 }
      this.routines.set(routine, compiled)
      const [run, cost] = this.weighed(() => this.body(routine))
      Object.assign(compiled, { run, cost })
    }
    return compiled
  }
}

export function newFrame({ frame }: Routine): Frame {
  return new Array<Value>(frame.size).fill(null)
}

function andThen(first: Evaluate, second: Evaluate): Evaluate {
  return (frame) => {
    first(frame)
    return second(frame)
  }
}
