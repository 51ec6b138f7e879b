import { CompileError } from '../failures.js'
import type { Library, Signature } from '../library/library.js'
import type { Type } from '../types.js'
import { FIRST_FREE_SLOT, NOTHING, type Routine, type Variable } from './terms.js'

/** What all the functions of one script share. */
export interface Unit {
  readonly library: Library
  readonly main: Routine
  /** By name and number of parameters: `f/2`. */
  readonly functions: Map<string, Routine>
  /** The object whose methods are the context's own functions, such as `emit`. */
  readonly host: Variable | undefined
  /** Where statements start. A run-time error quotes the one that it lies in. */
  readonly statementOffsets: number[]
}

export function newRoutine({ parameters, returns }: Signature, around?: Routine): Routine {
  const frame = around?.frame ?? { size: FIRST_FREE_SLOT }
  return { parameters, returns, frame, isLambda: around !== undefined, variables: [], body: NOTHING }
}

/** The variables of one block. */
export class Scope {
  readonly library: Library
  private readonly variables = new Map<string, Variable>()

  constructor(
    readonly unit: Unit,
    readonly routine: Routine,
    private readonly parent?: Scope,
  ) {
    this.library = unit.library
  }

  child(routine = this.routine): Scope {
    return new Scope(this.unit, routine, this)
  }

  /** No variable may hide another. */
  declare(name: string, type: Type, at: number, isInput = false): Variable {
    if (this.find(name)) throw new CompileError(`variable [${name}] is already defined`, at)
    if (type === 'void') throw new CompileError(`invalid declaration: variable [${name}] cannot be void`, at)
    const variable = { ...this.temporary(type), input: isInput ? name : undefined }
    this.variables.set(name, variable)
    return variable
  }

  temporary(type: Type): Variable {
    return { type, slot: this.routine.frame.size++, assigned: false, escapes: 0 }
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name)
  }

  /** Whether a variable belongs to the code around the lambda that this scope lies in. */
  isCaptured(name: string): boolean {
    if (this.variables.has(name) || !this.parent) return false
    return this.parent.routine !== this.routine || this.parent.isCaptured(name)
  }

  type(name: string, at: number): Type {
    const type = this.library.resolve(name)
    if (type === undefined) throw new CompileError(`cannot resolve type [${name}]`, at)
    return type
  }

  /** A type as error messages spell it. */
  spell(type: Type): string {
    return this.library.javaName(type).replace('$', '.')
  }
}
