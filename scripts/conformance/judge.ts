import { getMember, isJsonObject, type Json, type JsonObject } from '../../src/json/json.js'
import { stringifyJson } from '../../src/json/stringify.js'
import type { Reply } from './cases.js'

/** `refused`: we say that we lack it. `other error`: both reject, differently. `wrong`: anything else that differs. */
export type Verdict = 'same' | 'refused' | 'other error' | 'wrong'

export interface Judgement {
  readonly verdict: Verdict
  readonly why?: string
}

/** In a recording, stands for a value that changes from run to run. */
export const ANY = '<any>'

const TOLERANCE = 1e-9
const SCORE_TOLERANCE = 1e-5
const SCORE_PATH = /\.(_score|max_score|sort\.\d+|_explanation\.value|matched_queries\.[^.]+)$/

export const memberOf = (json: Json | undefined, key: string): Json | undefined =>
  isJsonObject(json) ? getMember(json, key) : undefined

const show = (value: Json | undefined): string => (value === undefined ? 'nothing' : stringifyJson(value).slice(0, 200))

export function judge(expected: Reply, actual: Reply, tolerance?: number): Judgement {
  const [wanted, got] = [memberOf(expected.body, 'error'), memberOf(actual.body, 'error')]
  if (actual.status === 501) return { verdict: 'refused', why: show(memberOf(got, 'reason')) }
  if (wanted === undefined && got === undefined && expected.status === actual.status) {
    const compared = (reply: Reply): Json | undefined =>
      expected.source ? memberOf(reply.body, 'aggregations') : reply.body
    const why = difference(compared(expected), compared(actual), tolerance, '') ?? warningDifference(expected, actual)
    return why ? { verdict: 'wrong', why } : { verdict: 'same' }
  }
  const bothReject = wanted !== undefined && got !== undefined
  if (bothReject && signature(expected) === signature(actual)) return { verdict: 'same' }
  const why = `expected ${signature(expected)} ${reasonOf(wanted)}, got ${signature(actual)} ${reasonOf(got)}`
  return { verdict: bothReject && (actual.status < 500 || expected.status >= 500) ? 'other error' : 'wrong', why }
}

function warningDifference({ warnings }: Reply, actual: Reply): string | undefined {
  return warnings && difference(warnings.join(' | '), actual.warnings?.join(' | '), 0, '.warnings')
}

function firstRootCause(error: Json | undefined): Json | undefined {
  const causes = memberOf(error, 'root_cause')
  return Array.isArray(causes) ? causes[0] : undefined
}

function signature({ status, body }: Reply): string {
  const error = memberOf(body, 'error')
  return [status, memberOf(error, 'type'), memberOf(firstRootCause(error), 'type')].join(' ').trim()
}

function reasonOf(error: Json | undefined): string {
  return error === undefined
    ? ''
    : show(memberOf(firstRootCause(error) ?? memberOf(error, 'caused_by') ?? error, 'reason') ?? error)
}

/** The first place where two values differ, as a sentence. */
function difference(
  expected: Json | undefined,
  actual: Json | undefined,
  tolerance: number | undefined,
  path: string,
): string | undefined {
  if (expected === actual || (expected === ANY && actual !== undefined)) return undefined
  if (
    typeof expected === 'object' &&
    typeof actual === 'object' &&
    expected &&
    actual &&
    Array.isArray(expected) === Array.isArray(actual)
  ) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
      // OpenSearch sets this whenever it takes a short cut to the same answer.
      if (key === 'terminated_early') continue
      const [left, right] = [expected, actual].map((side) => getMember(side as JsonObject, key))
      const found = difference(left, right, tolerance, `${path}.${key}`)
      if (found) return found
    }
    return undefined
  }
  if (areClose(expected, actual, tolerance, path)) return undefined
  return `${path.slice(1) || 'body'}: expected ${show(expected)}, got ${show(actual)}`
}

function areClose(
  expected: Json | undefined,
  actual: Json | undefined,
  tolerance: number | undefined,
  path: string,
): boolean {
  if (typeof expected === 'bigint') return Number.isInteger(actual) && BigInt(actual as number) === expected
  if (typeof expected !== 'number' || (typeof actual !== 'number' && typeof actual !== 'bigint')) return false
  const value = Number(actual)
  const exact = Number.isSafeInteger(expected) && Number.isInteger(value)
  const allowed = tolerance ?? (exact ? 0 : SCORE_PATH.test(path) ? SCORE_TOLERANCE : TOLERANCE)
  return Math.abs(expected - value) <= allowed * Math.max(Math.abs(expected), Math.abs(value)) + 1e-12
}
