import { isJsonNumber } from '../../../json/json.js'
import type { Input } from '../../input.js'

/** Some kinds are read by code that, unlike the rest of a server, converts nothing: `"5"` is no number there. */
export function strictString(input: Input): string {
  if (typeof input.value !== 'string') throw mustBe('a string', input)
  return input.value
}

export function strictBoolean(input: Input): boolean {
  if (typeof input.value !== 'boolean') throw mustBe('a boolean', input)
  return input.value
}

export function strictNumber(input: Input): Input {
  if (!isJsonNumber(input.value)) throw mustBe('a number', input)
  return input
}

function mustBe(shape: string, input: Input): Error {
  return input.error(`[${input.path.findLast((step) => typeof step === 'string')}] must be ${shape}`)
}
