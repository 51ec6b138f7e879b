import { maskOf, toDocSet, type DocSet } from '../../doc-set.js'
import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import { studentCdf } from '../../libraries.js'
import { readOptions } from '../../options.js'
import { parseQuery } from '../../query/parse-query.js'
import type { Query } from '../../query/query.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Aggregation, Kind, Scope } from '../aggregation.js'
import type { Groups } from '../groups.js'
import type { ValueSourceRequest } from '../value-source.js'
import { numberWhere } from './bounded-input.js'
import { samplesByGroup, valuesOf } from './group-values.js'
import { KahanSum } from './kahan-sum.js'
import { bindNumbers, readNamedSource, readResultFormat } from './multi-source.js'
import { SingleValue } from './single-value.js'

interface Population extends ValueSourceRequest {
  readonly filter: Query | undefined
}

interface Moments {
  readonly count: number
  readonly mean: number
  /** Of a sample. NaN for fewer than two values, which leaves the whole test without a value. */
  readonly variance: number
}

interface Statistic {
  readonly t: number
  readonly degreesOfFreedom: number
}

type Test = (groups: Groups) => (group: number) => Statistic

const readTails = numberWhere(
  'int',
  (tails) => tails === 1 || tails === 2,
  (found) => `[tails] must be 1 or 2. Found [${found}]`,
)

export const T_TEST: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 't_test', 'declared', (options): Aggregation => {
      const [a, b] = [options.get('a', readPopulation), options.get('b', readPopulation)]
      const type = options.choice('type', ['paired', 'homoscedastic', 'heteroscedastic']) ?? 'heteroscedastic'
      const tails = options.get('tails', readTails) ?? 2
      const resultFormat = readResultFormat(options)
      return {
        shape: 'metric',
        orderBy: 'value',
        bind(scope) {
          const compare = type === 'homoscedastic' ? student : welch
          const test = type === 'paired' ? bindPaired(a, b, scope) : bindUnpaired(a, b, scope, compare)
          const format = resultFormat()
          return (groups) => {
            const statisticOf = test(groups)
            return (group) => {
              const { t, degreesOfFreedom } = statisticOf(group)
              return new SingleValue('t_test', tails * studentCdf()(-Math.abs(t), degreesOfFreedom), format)
            }
          }
        },
      }
    }),
}

function readPopulation(input: Input): Population {
  return readOptions(input, 'field_config', 'declared', (options) => ({
    ...readNamedSource(options, { script: true }),
    filter: options.get('filter', parseQuery),
  }))
}

function bindPaired(a: Population | undefined, b: Population | undefined, scope: Scope): Test {
  const [first, second] = [bindNumbers(a, 'a', scope), bindNumbers(b, 'b', scope)]
  requireTwoPopulations(a, b, scope)
  if (a?.filter || b?.filter) throw illegalArgument("Paired t-test doesn't support filters", scope.node.path)
  return (groups) => (group) => {
    const { count, mean, variance } = momentsOf(
      differences(first.numbers(groups), second.numbers(groups), groups.docsOf(group)),
    )
    return { t: mean / Math.sqrt(variance / count), degreesOfFreedom: count - 1 }
  }
}

function bindUnpaired(
  a: Population | undefined,
  b: Population | undefined,
  scope: Scope,
  compare: (a: Moments, b: Moments) => Statistic,
): Test {
  const [first, second] = [bindPopulation(a, 'a', scope), bindPopulation(b, 'b', scope)]
  requireTwoPopulations(a, b, scope)
  return (groups) => {
    const [ofFirst, ofSecond] = [first(groups), second(groups)]
    return (group) => compare(ofFirst(group), ofSecond(group))
  }
}

function bindPopulation(
  population: Population | undefined,
  name: string,
  scope: Scope,
): (groups: Groups) => (group: number) => Moments {
  const source = bindNumbers(population, name, scope)
  const matcher = population?.filter && scope.corpus.bind(population.filter, scope.nestedPath)
  return (groups) => {
    const kept = matcher ? groups.masked(maskOf(matcher.filter(toDocSet(groups.docs)), scope.corpus.docCount)) : groups
    const samplesOf = samplesByGroup(kept, source.numbers(kept))
    return (group) => momentsOf(samplesOf(group).values)
  }
}

function requireTwoPopulations(a: Population | undefined, b: Population | undefined, { node }: Scope): void {
  if (a?.field === undefined || a.field !== b?.field || a.filter || b.filter) return
  throw illegalArgument(
    `The same field [${a.field}] is used for both population but no filters are specified.`,
    node.path,
  )
}

function differences(first: NumberColumn, second: NumberColumn, docs: DocSet): number[] {
  return Array.from(docs).flatMap((doc) => {
    const [left, right] = [valuesOf(first, doc), valuesOf(second, doc)]
    if (left.length === 0 || right.length === 0) return []
    if (left.length === 1 && right.length === 1) return [left[0] - right[0]]
    throw illegalArgument(
      'Encountered more than one value for a single document. ' +
        'Use a script to combine multiple values per doc into a single value.',
    )
  })
}

function momentsOf(values: Float64Array | readonly number[]): Moments {
  const [sum, squares, count] = [new KahanSum(), new KahanSum(), values.length]
  for (const value of values) {
    sum.add(value)
    squares.add(value * value)
  }
  const variance = count < 2 ? NaN : Math.max((squares.value - (sum.value * sum.value) / count) / (count - 1), 0)
  return { count, mean: sum.value / count, variance }
}

function student(a: Moments, b: Moments): Statistic {
  const degreesOfFreedom = a.count + b.count - 2
  const pooled = ((a.count - 1) * a.variance + (b.count - 1) * b.variance) / degreesOfFreedom
  return { t: (a.mean - b.mean) / Math.sqrt(pooled * (1 / a.count + 1 / b.count)), degreesOfFreedom }
}

function welch(a: Moments, b: Moments): Statistic {
  const [left, right] = [a.variance / a.count, b.variance / b.count]
  const degreesOfFreedom = (left + right) ** 2 / (left ** 2 / (a.count - 1) + right ** 2 / (b.count - 1))
  return { t: (a.mean - b.mean) / Math.sqrt(left + right), degreesOfFreedom }
}
