import { CompileError } from '../failures.js'
import type { Library } from '../library/library.js'
import type { Block, Source } from '../syntax/ast.js'
import type { Type } from '../types.js'
import { Scope, newRoutine, type Unit } from './scope.js'
import { checkBody } from './statements.js'
import type { Routine } from './terms.js'

/** What a script is given and must give, at one of the places where scripts run. */
export interface Context {
  readonly library: Library
  readonly variables: Readonly<Record<string, Type>>
  readonly returns: Type
  /** The class of the input `this`, whose methods a script may call with no receiver. */
  readonly host?: Type
}

export interface CheckedScript {
  /** Its variables are the context's. */
  readonly main: Routine
  readonly statementOffsets: readonly number[]
}

export function checkScript(source: Source, { library, variables, returns, host }: Context): CheckedScript {
  const unit: Unit = {
    library,
    main: newRoutine({ parameters: [], returns }),
    functions: new Map(),
    host: host === undefined ? undefined : { type: host, slot: -1, input: 'this', assigned: false, escapes: 1 },
    statementOffsets: [],
  }
  const main = new Scope(unit, unit.main)
  const declared = source.functions.map((node) => {
    const parameters = node.parameters.map(({ type = 'def', at }) => main.type(type, at))
    const routine = newRoutine({ parameters, returns: main.type(node.returns, node.at) })
    const key = `${node.name}/${parameters.length}`
    if (unit.functions.has(key)) throw invalidFunction(`found duplicate function [${key}].`, node.at)
    unit.functions.set(key, routine)
    return { node, routine }
  })
  for (const { node, routine } of declared) {
    const scope = new Scope(unit, routine)
    routine.variables.push(...node.parameters.map(({ name, at }, i) => scope.declare(name, routine.parameters[i], at)))
    if (!checkFunction(node, scope) && routine.returns !== 'void') {
      throw invalidFunction(`not all paths provide a return value for function [${node.name}]`, node.at)
    }
  }
  main.routine.variables.push(...Object.entries(variables).map(([name, type]) => main.declare(name, type, 0, true)))
  checkFunction({ name: 'execute', body: source.body, at: 0 }, main)
  return { main: main.routine, statementOffsets: unit.statementOffsets.sort((left, right) => left - right) }
}

function checkFunction({ name, body, at }: { name: string; body: Block; at: number }, scope: Scope): boolean {
  if (body.statements.length === 0) throw invalidFunction(`found no statements for function [${name}]`, at)
  return checkBody(body, scope)
}

const invalidFunction = (why: string, at: number): CompileError =>
  new CompileError(`invalid function definition: ${why}`, at)
