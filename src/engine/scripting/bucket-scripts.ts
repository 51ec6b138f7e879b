import type { Environment } from '../environment.js'
import { unsupported } from '../errors.js'
import type { Script } from './script.js'

export function bucketScript(
  script: Script,
  _environment: Environment,
): (vars: Map<string, number>) => number | undefined {
  throw unsupported('scripts', script.path)
}

export function bucketSelectorScript(
  script: Script,
  _environment: Environment,
): (vars: Map<string, number>) => boolean {
  throw unsupported('scripts', script.path)
}

export function movingFunctionScript(script: Script, _environment: Environment): (values: number[]) => number {
  throw unsupported('scripts', script.path)
}

export function heuristicScript(
  script: Script,
  _environment: Environment,
): (subsetFreq: number, subsetSize: number, supersetFreq: number, supersetSize: number) => number {
  throw unsupported('scripts', script.path)
}
