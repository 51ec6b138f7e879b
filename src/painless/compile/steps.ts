import { RESULT_SLOT, TURNS_SLOT, type Loop, type Step } from '../check/terms.js'
import { MAX_LOOP_TURNS, spend } from '../runtime/budget.js'
import { instanceTest } from '../runtime/conversion.js'
import { Thrown, javaError } from '../runtime/exceptions.js'
import { locate, type Frame } from './closures.js'
import type { Compiler } from './compiler.js'

/** How a statement ended. */
const FINISHED = 0
const BROKE = 1
const CONTINUED = 2
export const RETURNED = 3

type Execute = (frame: Frame) => number

/** Making and catching an error takes as long as this many steps. */
const CATCH_COST = 500

export function compileStep(step: Step, compiler: Compiler): Execute {
  switch (step.kind) {
    case 'evaluate': {
      const evaluate = compiler.term(step.term)
      return (frame) => {
        evaluate(frame)
        return FINISHED
      }
    }
    case 'return': {
      const evaluate = compiler.term(step.term)
      return (frame) => {
        frame[RESULT_SLOT] = evaluate(frame)
        return RETURNED
      }
    }
    case 'break':
      return () => BROKE
    case 'continue':
      return () => CONTINUED
    case 'block':
      return inOrder(step.steps.map((inner) => compileStep(inner, compiler)))
    case 'if': {
      const condition = compiler.term(step.condition)
      const [then, otherwise] = [compileStep(step.then, compiler), compileStep(step.otherwise, compiler)]
      return (frame) => (condition(frame) ? then(frame) : otherwise(frame))
    }
    case 'loop':
      return compileLoop(step, compiler)
    case 'try':
      return compileTry(step, compiler)
  }
}

function inOrder(steps: readonly Execute[]): Execute {
  return (frame) => {
    for (let i = 0; i < steps.length; i++) {
      const ending = steps[i](frame)
      if (ending !== FINISHED) return ending
    }
    return FINISHED
  }
}

function compileLoop(loop: Loop, compiler: Compiler): Execute {
  const [{ condition, body, step }, cost] = compiler.weighed(() => ({
    condition: compiler.term(loop.condition),
    body: compileStep(loop.body, compiler),
    step: compiler.term(loop.step),
  }))
  const run: Execute = (frame) => {
    for (let goesOn = !loop.testsFirst || condition(frame); goesOn; goesOn = condition(frame)) {
      spend(cost)
      if (++(frame as number[])[TURNS_SLOT] >= MAX_LOOP_TURNS) {
        throw javaError(
          'PainlessError',
          'The maximum number of statements that can be executed in a loop has been reached.',
        )
      }
      const ending = body(frame)
      if (ending === BROKE) break
      if (ending === RETURNED) return ending
      step(frame)
    }
    return FINISHED
  }
  return (frame) => {
    try {
      return run(frame)
    } catch (error) {
      throw locate(error, loop.at)
    }
  }
}

function compileTry(step: Extract<Step, { kind: 'try' }>, compiler: Compiler): Execute {
  const body = compileStep(step.body, compiler)
  const handlers = step.handlers.map(({ variable, body: handler }) => ({
    slot: variable.slot,
    catches: instanceTest(compiler.library, variable.type),
    execute: compileStep(handler, compiler),
  }))
  return (frame) => {
    try {
      return body(frame)
    } catch (error) {
      if (!(error instanceof Thrown)) throw error
      const handler = handlers.find(({ catches }) => catches(error.exception))
      if (!handler) throw error
      spend(CATCH_COST)
      frame[handler.slot] = error.exception
      return handler.execute(frame)
    }
  }
}
