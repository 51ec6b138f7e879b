import { checkScript, type CheckedScript, type Context } from './check/checker.js'
import { store, type Routine } from './check/terms.js'
import { Compiler, newFrame } from './compile/compiler.js'
import { inputTerm, unboxed, type Inputs } from './compile/specialize.js'
import { CompileError, isStackOverflow } from './failures.js'
import { startRun, startScript } from './runtime/budget.js'
import type { Value } from './runtime/object.js'
import { parse } from './syntax/parser.js'
import type { Type } from './types.js'

export type { Context, Inputs }

/** A script that is ready to run, any number of times. */
interface Executable {
  /** The context's result type, or a primitive type where the result is sure to be one and comes bare. */
  readonly type: Type
  /** Throws `Thrown` or `Unimplemented`. */
  readonly run: () => Value
}

const CACHE_SIZE = 200

/** Parses and checks scripts for one context, and keeps the most recent by their source. */
export class ProgramCache {
  private readonly programs = new Map<string, Program>()

  constructor(private readonly context: Context) {}

  /** Throws `CompileError` or `Unimplemented`. */
  get(source: string): Program {
    const { programs, context } = this
    startScript()
    const program =
      programs.get(source) ??
      new Program(
        withinStack(() => checkScript(parse(source), context)),
        context,
      )
    programs.delete(source)
    programs.set(source, program)
    if (programs.size > CACHE_SIZE) programs.delete(programs.keys().next().value ?? source)
    return program
  }
}

export class Program {
  constructor(
    private readonly checked: CheckedScript,
    private readonly context: Context,
  ) {}

  /** The bounds of the statement around an offset. The end is undefined for the last. */
  statementAround(offset: number): [start: number, end: number | undefined] {
    const { statementOffsets } = this.checked
    return [
      statementOffsets.findLast((start) => start <= offset) ?? 0,
      statementOffsets.find((start) => start > offset),
    ]
  }

  /** `bare` lets a result that is sure to be a primitive come without its box. */
  bind(inputs: Inputs, bare = false): Executable {
    const main = withAssignedInputs(this.checked.main, inputs)
    const compiler = new Compiler(this.context.library, inputs)
    const { type, evaluate } = withinStack(() => {
      const result = bare && main.body.kind === 'return' ? unboxed(compiler.specialized(main.body.term)) : undefined
      return { type: result?.type ?? main.returns, evaluate: result ? compiler.closure(result) : compiler.body(main) }
    })
    const frame = newFrame(main)
    const run = (): Value => {
      startRun()
      return evaluate(frame)
    }
    return { type, run }
  }
}

/** An input that the script assigns to has to live in the frame, like any variable. */
function withAssignedInputs(main: Routine, inputs: Inputs): Routine {
  const stores = main.variables.flatMap((variable) => {
    const { input, assigned, type } = variable
    if (input === undefined || !assigned) return []
    return [{ kind: 'evaluate', term: store(variable, inputTerm(inputs[input], type)) } as const]
  })
  return stores.length === 0 ? main : { ...main, body: { kind: 'block', steps: [...stores, main.body] } }
}

function withinStack<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw isStackOverflow(error) ? new CompileError('The script nests too deeply.', 0, 'StackOverflowError') : error
  }
}
