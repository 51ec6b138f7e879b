import type { DocSet } from '../../doc-set.js'
import { ServerError, illegalArgument, parsingError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { parseScript } from '../../scripting/script.js'
import { scoreScript } from '../../scripting/search-scripts.js'
import type { Shard } from '../../shard.js'
import { requireNumbers } from '../fields/number-search.js'
import { required } from '../clauses/clause.js'

/** A function of `function_score`, for some documents. `score` is that of the inner query. */
export type BoundFunction = (docs: DocSet) => (doc: number, score: number) => number
export type ScoreFunction = (shard: Shard) => BoundFunction

/** A failure while documents are scored. */
export function scoringFailure({ flavor }: Shard, reason: string): ServerError {
  return flavor === 'elasticsearch' ? illegalArgument(reason) : new ServerError('exception', reason, { status: 500 })
}

const MODIFIERS = {
  none: (value: number) => value,
  log: Math.log10,
  log1p: (value: number) => Math.log10(value + 1),
  log2p: (value: number) => Math.log10(value + 2),
  ln: Math.log,
  ln1p: Math.log1p,
  ln2p: (value: number) => Math.log1p(value + 1),
  square: (value: number) => value ** 2,
  sqrt: Math.sqrt,
  reciprocal: (value: number) => 1 / value,
}

export function readFieldValueFactor(input: Input): ScoreFunction {
  return readOptions(input, 'field_value_factor', 'custom', (options) => {
    const factor = options.float('factor') ?? 1
    const modify = MODIFIERS[options.choice('modifier', Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[]) ?? 'none']
    const missing = options.double('missing')
    const name = required(options, options.string('field'), 'field', parsingError)
    return (shard) => {
      const field = shard.field(name)
      if (!field && missing === undefined) {
        throw new ServerError(
          'exception',
          `Unable to find a field mapper for field [${name}]. No 'missing' value defined.`,
        )
      }
      if (field) requireNumbers(field, 'field_value_factor')
      return (docs) => {
        const column = field?.column(docs)
        return (doc) => {
          const hasValue = column?.kind === 'numbers' && column.starts[doc + 1] > column.starts[doc]
          const value = hasValue ? column.values[column.starts[doc]] : missing
          if (value === undefined) throw scoringFailure(shard, `Missing value for field [${name}]`)
          const result = modify(value * factor)
          if (result < 0) {
            throw illegalArgument(
              `field value function must not produce negative scores, but got: [${result}] for field value: [${value}]`,
            )
          }
          return result
        }
      }
    }
  })
}

export function readScriptFunction(input: Input): ScoreFunction {
  return readOptions(input, 'script_score', 'custom', (options) => {
    const script = required(options, options.get('script', parseScript), 'script', parsingError)
    return (shard) => {
      const run = scoreScript(script, shard)
      return () => (doc, score) => {
        const result = run(doc, score)
        if (result < 0)
          throw illegalArgument(`script score function must not produce negative scores, but got: [${result}]`)
        return result
      }
    }
  })
}
