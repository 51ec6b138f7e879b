import { CompileError } from '../failures.js'
import { dynamicIterator, hasNext, next } from '../runtime/dispatch.js'
import { Thrown, nullPointer, type JavaException } from '../runtime/exceptions.js'
import type { Value } from '../runtime/object.js'
import type { Block, Expression, Statement } from '../syntax/ast.js'
import { defaultValue, elementType } from '../types.js'
import { cannotCast, castError, convert } from './casts.js'
import { check, checkAs, checkCondition, checkEffect } from './expressions.js'
import type { Scope } from './scope.js'
import { NOTHING, apply, constant, converted, local, sequence, store, type Step, type Term } from './terms.js'

/** Where a statement stands. */
interface Position {
  readonly inLoop: boolean
  /** Nothing follows it in its loop, so `continue` would be pointless. */
  readonly endsLoop: boolean
  /** Nothing follows it in its function, so an expression's value is returned. */
  readonly endsRoutine: boolean
}

/** A checked statement, and how control can leave it. Painless refuses code that cannot run or cannot repeat. */
interface Flow {
  readonly step: Step
  /** Every path ends in a `return` or `throw`; in one of those or `break`; in any of those or `continue`. */
  readonly leavesRoutine?: boolean
  readonly leavesLoop?: boolean
  readonly leaves?: boolean
  readonly mayBreak?: boolean
  readonly mayContinue?: boolean
}

const EXITS = { leavesRoutine: true, leavesLoop: true, leaves: true }
const LOOP_BODY: Position = { inLoop: true, endsLoop: true, endsRoutine: false }

/** Fills in the body of the scope's routine, and says whether every path returns. */
export function checkBody(body: Block, scope: Scope): boolean {
  const flow = checkBlock(body, scope, { inLoop: false, endsLoop: false, endsRoutine: true })
  scope.routine.body = flow.step
  return flow.leavesRoutine ?? false
}

function checkBlock({ statements, at }: Block, around: Scope, position: Position): Flow {
  const scope = around.child()
  const inner = { ...position, endsLoop: false, endsRoutine: false }
  const flows = statements.map((statement, index) => {
    const isLast = index === statements.length - 1
    const flow = checkStatement(statement, scope, isLast ? position : inner)
    if (flow.leaves && !isLast) throw new CompileError('invalid block: unreachable statement', at)
    return flow
  })
  return { ...flows.at(-1), ...jumps(flows), step: block(flows.map(({ step }) => step)) }
}

const block = (steps: Step[]): Step => (steps.length === 1 ? steps[0] : { kind: 'block', steps })
const evaluate = (term: Term): Step => ({ kind: 'evaluate', term })

function jumps(flows: readonly Flow[]): Omit<Flow, 'step'> {
  return { mayBreak: flows.some((flow) => flow.mayBreak), mayContinue: flows.some((flow) => flow.mayContinue) }
}

/** The flow of a statement that takes one of several branches. */
function either(step: Step, branches: readonly Flow[]): Flow {
  return {
    step,
    ...jumps(branches),
    leavesRoutine: branches.every((flow) => flow.leavesRoutine),
    leavesLoop: branches.every((flow) => flow.leavesLoop),
    leaves: branches.every((flow) => flow.leaves),
  }
}

const extraneous = (what: string, at: number): CompileError => new CompileError(`extraneous ${what}`, at)

function checkStatement(node: Statement, scope: Scope, position: Position): Flow {
  const { at } = node
  scope.unit.statementOffsets.push(...(node.kind === 'declare' ? node.variables.map((one) => one.at) : [at]))
  switch (node.kind) {
    case 'expression':
      return checkExpressionStatement(node.expression, scope, position)
    case 'declare':
      return { step: checkDeclaration(node, scope) }
    case 'if':
      return checkIf(node, scope, position)
    case 'loop':
      return checkLoop(node, scope.child())
    case 'each':
      return { step: checkEach(node, scope.child()) }
    case 'try':
      return checkTry(node, scope, position)
    case 'return':
      return { ...EXITS, step: { kind: 'return', term: checkReturned(node, scope) } }
    case 'throw':
      return { ...EXITS, step: evaluate(apply('void', raise, [checkAs(node.value, scope, { type: 'Exception' })], at)) }
    case 'break':
      if (!position.inLoop) throw new CompileError('invalid break statement: not inside loop', at)
      return { step: { kind: 'break' }, leaves: true, leavesLoop: true, mayBreak: true }
    case 'continue':
      if (!position.inLoop) throw new CompileError('invalid continue statement: not inside loop', at)
      if (position.endsLoop) throw extraneous('continue statement', at)
      return { step: { kind: 'continue' }, leaves: true, mayContinue: true }
  }
}

function raise(exception: Value): never {
  throw exception === null ? nullPointer('throw') : new Thrown(exception as JavaException)
}

function checkExpressionStatement(expression: Expression, scope: Scope, { endsRoutine }: Position): Flow {
  const { returns } = scope.routine
  if (!endsRoutine || returns === 'void') return { step: evaluate(checkEffect(expression, scope)) }
  const term = check(expression, scope)
  if (term.type === 'void') return { step: evaluate(term) }
  return {
    ...EXITS,
    step: { kind: 'return', term: convert(term, { type: returns, boxing: true }, expression.at, scope) },
  }
}

function checkReturned({ value, at }: Statement<'return'>, scope: Scope): Term {
  const { returns } = scope.routine
  if (value) return checkAs(value, scope, { type: returns, boxing: true })
  if (returns !== 'void') throw castError(`cannot cast from [${scope.spell(returns)}] to [void]`, at)
  return constant(returns, null)
}

function checkDeclaration(node: Statement<'declare'>, scope: Scope): Step {
  const type = scope.type(node.type, node.at)
  const stores = node.variables.map(({ name, value, at }) => {
    if (scope.library.isClassName(name)) {
      throw new CompileError(`invalid declaration: type [${name}] cannot be a name`, at)
    }
    const initial = value ? checkAs(value, scope, { type }) : constant(type, defaultValue(type))
    return store(scope.declare(name, type, at), initial)
  })
  return evaluate(sequence(...stores))
}

function checkIf(node: Statement<'if'>, scope: Scope, position: Position): Flow {
  const condition = checkCondition(node.condition, scope)
  if (node.condition.kind === 'boolean' || node.then.statements.length === 0) throw extraneous('if block', node.at)
  if (node.otherwise?.statements.length === 0) throw extraneous('else block', node.at)
  const then = checkBlock(node.then, scope, position)
  const otherwise = node.otherwise ? checkBlock(node.otherwise, scope, position) : { step: NOTHING }
  return either({ kind: 'if', condition, then: then.step, otherwise: otherwise.step }, [then, otherwise])
}

function checkLoopBody(body: Block, form: string, at: number, scope: Scope): Flow {
  const flow = checkBlock(body, scope, LOOP_BODY)
  if (flow.leavesLoop && !flow.mayContinue) throw extraneous(`${form} loop`, at)
  return flow
}

function checkLoop(node: Statement<'loop'>, scope: Scope): Flow {
  const { form, at } = node
  const start = node.start ? checkStatement(node.start, scope, { ...LOOP_BODY, inLoop: false }).step : NOTHING
  const condition = node.condition ? checkCondition(node.condition, scope) : constant('boolean', true)
  const literal = node.condition ? node.condition.kind === 'boolean' && node.condition : { value: true }
  const isEmpty = node.body.statements.length === 0
  if ((literal && !literal.value) || (isEmpty && form === 'do-while')) throw extraneous(`${form} loop`, at)
  if (literal && isEmpty) throw new CompileError(`no paths escape from ${form} loop`, at)
  const step = node.step ? checkEffect(node.step, scope) : constant('void', null)
  const body = checkLoopBody(node.body, form, at, scope)
  const loop: Step = { kind: 'loop', at, condition, testsFirst: form !== 'do-while', body: body.step, step }
  const isEndless = Boolean(literal) && !body.mayBreak
  return { step: block([start, loop]), leavesRoutine: isEndless, leaves: isEndless }
}

function checkEach(node: Statement<'each'>, scope: Scope): Step {
  const { at } = node
  const source = check(node.source, scope)
  const element = elementType(source.type)
  if (element === undefined && source.type !== 'def' && !scope.library.isSubtype(source.type, 'Iterable')) {
    throw new CompileError(`invalid foreach loop: cannot iterate over type [${scope.spell(source.type)}].`, at)
  }
  const variable = scope.declare(node.name, scope.type(node.type, at), at)
  if (node.body.statements.length === 0) throw extraneous('foreach loop', at)
  const iterator = scope.temporary('Iterator')
  const boxedItem = apply('def', next, [local(iterator)], at)
  const item = variable.type === 'def' ? boxedItem : converted(boxedItem, element ?? 'def', at)
  const take = store(variable, convert(item, { type: variable.type, explicit: true, boxing: true }, at, scope))
  const body = block([evaluate(take), checkLoopBody(node.body, 'foreach', at, scope).step])
  const condition = apply('boolean', hasNext, [local(iterator)], at)
  return block([
    evaluate(store(iterator, apply('Iterator', dynamicIterator(scope.library), [source], at))),
    { kind: 'loop', at, condition, testsFirst: true, body, step: constant('void', null) },
  ])
}

function checkTry(node: Statement<'try'>, around: Scope, position: Position): Flow {
  if (node.body.statements.length === 0) throw extraneous('try statement', node.at)
  const body = checkBlock(node.body, around, position)
  const handlers = node.handlers.map(({ type: name, name: variableName, body: handler, at }) => {
    const scope = around.child()
    const type = scope.type(name, at)
    if (!scope.library.isSubtype(type, 'Exception')) throw cannotCast(type, 'Exception', at, scope)
    return { variable: scope.declare(variableName, type, at), flow: checkBlock(handler, scope, position) }
  })
  const steps = handlers.map(({ variable, flow }) => ({ variable, body: flow.step }))
  return either({ kind: 'try', body: body.step, handlers: steps }, [body, ...handlers.map(({ flow }) => flow)])
}
