import type { DocSet } from '../../doc-set.js'
import { ServerError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Aggregation, Kind, Scope } from '../aggregation.js'
import { executionError } from '../execution-error.js'
import type { ValueSourceRequest } from '../value-source.js'
import { KahanSum } from './kahan-sum.js'
import { bindNumbers, readNamedSource, readResultFormat } from './multi-source.js'
import { SingleValue } from './single-value.js'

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
          return (groups) => (group) => {
            const { sum, total } = weigh(values.numbers(groups), weights.numbers(groups), groups.docsOf(group), scope)
            return new SingleValue('weighted_avg', sum / total, format, total !== 0)
          }
        },
      }
    }),
}

function readSource(input: Input): ValueSourceRequest {
  return readOptions(input, 'field_config', 'declared', (options) => readNamedSource(options, { script: true }))
}

function weigh(
  values: NumberColumn,
  weights: NumberColumn,
  docs: DocSet,
  scope: Scope,
): { sum: number; total: number } {
  const [sum, total] = [new KahanSum(), new KahanSum()]
  for (const doc of docs) {
    const weightCount = weights.starts[doc + 1] - weights.starts[doc]
    if (weightCount === 0) continue
    const weight = weights.values[weights.starts[doc]]
    for (let position = values.starts[doc]; position < values.starts[doc + 1]; position++) {
      if (weightCount > 1) throw severalWeights(scope)
      sum.add(values.values[position] * weight)
      total.add(weight)
    }
  }
  return { sum: sum.value, total: total.value }
}

function severalWeights(scope: Scope): ServerError {
  const reason =
    'Encountered more than one weight for a single document. ' +
    'Use a script to combine multiple weights-per-doc into a single value.'
  return executionError(scope, reason)
}
