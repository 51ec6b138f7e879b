import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import { bindQuery, parseQuery } from '../query/parse-query.js'
import type { Query } from '../query/query.js'
import { lazyScores } from '../search/bound-query.js'
import type { Corpus } from '../search/corpus.js'
import type { RankedHit } from './ranking.js'

const COMBINE = {
  total: (first: number, second: number) => first + second,
  sum: (first: number, second: number) => first + second,
  multiply: (first: number, second: number) => first * second,
  product: (first: number, second: number) => first * second,
  avg: (first: number, second: number) => Math.fround(first + second) / 2,
  max: Math.max,
  min: Math.min,
}

/** A second query that scores the best hits again. */
export interface Rescore {
  readonly window: number
  readonly query: Query
  readonly firstWeight: number
  readonly secondWeight: number
  readonly mode: keyof typeof COMBINE
}

export function parseRescore(input: Input): Rescore {
  return readOptions(input, 'rescore', 'custom', (options) => {
    options.refuse('learning_to_rank', 'script')
    const window = options.int('window_size') ?? 10
    const rescorer = options.get('query', parseRescorer)
    options.finish()
    if (!rescorer) throw input.error('missing rescore type')
    return { window, ...rescorer }
  })
}

function parseRescorer(input: Input): Omit<Rescore, 'window'> {
  return readOptions(input, 'query', 'declared', (options) => {
    const query = options.get('rescore_query', (member) => (member.object(), parseQuery(member)))
    const weights = {
      firstWeight: options.float('query_weight') ?? 1,
      secondWeight: options.float('rescore_query_weight') ?? 1,
    }
    const mode = options.choice('score_mode', ['total', 'sum', 'multiply', 'product', 'avg', 'max', 'min']) ?? 'total'
    options.finish()
    if (!query) throw illegalArgument('rescore_query cannot be null', input.path)
    return { query, mode, ...weights }
  })
}

export function bindRescore(
  { window, query, firstWeight, secondWeight, mode }: Rescore,
  corpus: Corpus,
): (hits: RankedHit[]) => RankedHit[] {
  const matcher = corpus.joinMatchers(corpus.parts.map(({ shard }) => bindQuery(query, { shard, nestedPath: '' })))
  return (hits) => {
    const matches = matcher.filter(Int32Array.from(hits.slice(0, window), ({ doc }) => doc).sort())
    const [matched, scoreOf] = [new Set(matches), lazyScores(matcher, matches)]
    const rescored = hits.map((hit) => {
      const first = Math.fround((hit.score ?? 0) * firstWeight)
      const score = matched.has(hit.doc)
        ? Math.fround(COMBINE[mode](first, Math.fround(scoreOf(hit.doc) * secondWeight)))
        : first
      return { ...hit, score }
    })
    return rescored.sort((left, right) => right.score - left.score || left.doc - right.doc)
  }
}
