import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseJson } from '../../src/json/parse.js'
import { ROOT } from './compiler.js'

const RECORDINGS = join(ROOT, 'test/recordings')

export const shopMappings = JSON.parse(readFileSync(join(RECORDINGS, 'data/shop.json'), 'utf8')).mappings

export interface RecordedSearch {
  id: string
  body: any
  /** What each server answered, as it came over the wire. */
  replies: any[]
}

/** Recordings leave out the timing, and those that were computed hold only `aggregations`. */
function whole(reply: any) {
  const hits = { total: { value: 0, relation: 'eq' }, max_score: null, hits: [] }
  return { timed_out: false, hits, ...reply, took: 1, _shards: { total: 1, successful: 1, skipped: 0, failed: 0 } }
}

/** Every search on `shop` that a server answered, but those whose URL parameters reshape the reply. */
export function recordedSearches(): RecordedSearch[] {
  const cases = readdirSync(join(RECORDINGS, 'cases'))
    .flatMap((file) => readFileSync(join(RECORDINGS, 'cases', file), 'utf8').split('\n'))
    .filter((line) => line.includes('"/shop/_search'))
    .map((line): any => parseJson(line))
  return cases.flatMap(({ id, steps }) =>
    steps.flatMap((step: any) => {
      const answers = [step.elasticsearch, step.opensearch].filter((answer) => answer?.status === 200)
      const isPlain = step.path === '/shop/_search' && step.body && answers.length > 0
      return isPlain ? [{ id, body: step.body, replies: answers.map((answer) => whole(answer.body)) }] : []
    }),
  )
}

const NON_FINITE = ['NaN', 'Infinity', '-Infinity']
const isLeftAsItCame = (name: string) =>
  ['key', 'keys', 'sort', 'after_key', 'fields', '_source', 'meta'].includes(name) || name.endsWith('_as_string')

/** A reply with `"NaN"` and `"Infinity"` read as numbers, wherever they stand for one. */
export function withNumbers(value: any, name = '', isHistogram = false): any {
  const holdsNumbers = (name === 'fields' && Array.isArray(value)) || (name === 'key' && isHistogram)
  if (isLeftAsItCame(name) && !holdsNumbers) return value
  if (Array.isArray(value)) return value.map((item) => withNumbers(item, '', isHistogram))
  if (typeof value !== 'object' || value === null) return NON_FINITE.includes(value) ? Number(value) : value
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withNumbers(member, key, isHistogram)]))
}

/** A value as TypeScript source. */
export function literal(value: any): string {
  if (value === '<any>') return 'undefined as never'
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value)
  if (Array.isArray(value)) return `[${value.map(literal).join(',')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  return `{${Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${literal(member)}`)}}`
}
