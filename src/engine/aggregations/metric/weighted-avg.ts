import { ServerError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Aggregation, Kind, Scope } from '../aggregation.js'
import { executionError } from '../execution-error.js'
import type { Groups } from '../groups.js'
import type { ValueSourceRequest } from '../value-source.js'
import { KahanSum } from './kahan-sum.js'
import { bindNumbers, readNamedSource, readResultFormat } from './multi-source.js'
import { SingleValue } from './single-value.js'

interface Weighing {
  readonly sums: readonly (KahanSum | undefined)[]
  readonly totals: readonly (KahanSum | undefined)[]
}

export const WEIGHTED_AVG: Kind = {
  parse: (input) =>
    readOptions(input, 'weighted_avg', 'declared', (options): Aggregation => {
      const [value, weight] = [options.get('value', readSource), options.get('weight', readSource)]
      const resultFormat = readResultFormat(options)
      return {
        shape: 'metric',
        orderBy: 'value',
        bind(scope) {
          if (!value) throw new ServerError('null_pointer_exception', '[weighted_avg] needs a [value]', { status: 500 })
          const [values, weights] = [bindNumbers(value, 'value', scope), bindNumbers(weight, 'weight', scope)]
          const format = resultFormat()
          return (groups) => {
            const { sums, totals } = weigh(values.numbers(groups), weights.numbers(groups), groups, scope)
            return (group) => {
              const total = totals[group]?.value ?? 0
              return new SingleValue('weighted_avg', (sums[group]?.value ?? 0) / total, format, total !== 0)
            }
          }
        },
      }
    }),
}

function readSource(input: Input): ValueSourceRequest {
  return readOptions(input, 'field_config', 'declared', (options) => readNamedSource(options, { script: true }))
}

/** A group that has nothing to weigh gets no sums. */
function weigh(values: NumberColumn, weights: NumberColumn, groups: Groups, scope: Scope): Weighing {
  const [sums, totals] = [new Array<KahanSum>(groups.count), new Array<KahanSum>(groups.count)]
  const { positions, docs, owners } = groups.occurrences(values)
  for (let i = 0; i < positions.length; i++) {
    const start = weights.starts[docs[i]]
    const weightCount = weights.starts[docs[i] + 1] - start
    if (weightCount === 0) continue
    if (weightCount > 1) throw severalWeights(scope)
    const sum = (sums[owners[i]] ??= new KahanSum())
    const total = (totals[owners[i]] ??= new KahanSum())
    sum.add(values.values[positions[i]] * weights.values[start])
    total.add(weights.values[start])
  }
  return { sums, totals }
}

function severalWeights(scope: Scope): ServerError {
  const reason =
    'Encountered more than one weight for a single document. ' +
    'Use a script to combine multiple weights-per-doc into a single value.'
  return executionError(scope, reason)
}
