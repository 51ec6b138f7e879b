import { JavaArray } from '../../painless/runtime/array.js'
import { boxDouble, boxLong, doubleValue, isNumber } from '../../painless/runtime/numbers.js'
import type { Value } from '../../painless/runtime/object.js'
import type { Environment } from '../environment.js'
import { compileScript } from './compile-script.js'
import type { ContextName } from './contexts.js'
import type { Script } from './script.js'

type Variables = Iterable<readonly [string, Value]>

/** A script that gets its variables through `params`, which are fresh for each bucket. */
function withVariables<Result>(
  script: Script,
  context: ContextName,
  environment: Environment,
  finish: (value: Value) => Result,
): (variables: Variables) => Result {
  const compiled = compileScript(script, context, environment)
  let params = compiled.params()
  const run = compiled.runner({ params: { type: 'Map', read: () => params } }, finish)
  return (variables) => {
    params = compiled.params()
    for (const [name, value] of variables) params.put(name, value)
    return run()
  }
}

const doubles = (values: Map<string, number>): Variables =>
  Array.from(values, ([name, value]) => [name, boxDouble(value)])

export function bucketScript(
  script: Script,
  environment: Environment,
): (vars: Map<string, number>) => number | undefined {
  const run = withVariables(script, 'bucket_aggregation', environment, (value) =>
    isNumber(value) ? doubleValue(value) : undefined,
  )
  return (vars) => run(doubles(vars))
}

export function bucketSelectorScript(script: Script, environment: Environment): (vars: Map<string, number>) => boolean {
  const run = withVariables(script, 'aggregation_selector', environment, Boolean)
  return (vars) => run(doubles(vars))
}

export function movingFunctionScript(script: Script, environment: Environment): (values: number[]) => number {
  const compiled = compileScript(script, 'moving-function', environment)
  let window: Value = null
  const run = compiled.runner({ params: compiled.params(), values: { type: 'double[]', read: () => window } }, Number)
  return (values) => {
    window = compiled.guard(() => new JavaArray('double', [...values]))
    return run()
  }
}

const FREQUENCIES = ['_subset_freq', '_subset_size', '_superset_freq', '_superset_size']

export function heuristicScript(
  script: Script,
  environment: Environment,
): (subsetFreq: number, subsetSize: number, supersetFreq: number, supersetSize: number) => number {
  const run = withVariables(script, 'script_heuristic', environment, Number)
  return (...counts) => run(FREQUENCIES.map((name, position) => [name, boxLong(counts[position])]))
}
