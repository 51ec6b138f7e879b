import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { Kind } from '../aggregation.js'
import { bucketValues } from './bucket-value.js'
import { parentPipeline, requireOnePath, simpleValue } from './parent-pipeline.js'
import { readFormat, readPaths, required } from './pipeline-options.js'
import { sumOf, totalsOf } from './totals.js'

/** Looks at the whole series, less its gaps, and gives the function that rescales one value. */
type Method = (values: readonly number[]) => (value: number) => number

const METHODS: Readonly<Record<string, Method>> = {
  rescale_0_1(values) {
    const { min, max } = extentOf(values)
    return (value) => (value - min) / (max - min)
  },
  rescale_0_100(values) {
    const { min, max } = extentOf(values)
    return (value) => (100 * (value - min)) / (max - min)
  },
  percent_of_sum(values) {
    const sum = sumOf(values)
    return (value) => value / sum
  },
  mean(values) {
    const [{ min, max }, mean] = [extentOf(values), sumOf(values) / values.length]
    return (value) => (value - mean) / (max - min)
  },
  'z-score'(values) {
    const mean = sumOf(values) / values.length
    const deviation = Math.sqrt(sumOf(values.map((value) => (value - mean) ** 2)) / values.length)
    return (value) => (value - mean) / deviation
  },
  softmax(values) {
    const sum = sumOf(values.map(Math.exp))
    return (value) => Math.exp(value) / sum
  },
}

export const NORMALIZE: Kind = {
  only: 'elasticsearch',
  parse: (input, name) =>
    readOptions(input, 'normalize', 'declared', (options) => {
      const format = readFormat(options)
      const given = { method: options.get('method', readMethod), paths: readPaths(options) }
      options.finish()
      const method = required(options, 'method', given.method, 'declared')
      const paths = required(options, 'buckets_path', given.paths, 'declared')
      return parentPipeline(options, {
        name,
        paths,
        gapPolicy: 'skip',
        under: 'any',
        check: () => requireOnePath(name, paths),
        run(parent, [reading]) {
          const valueFormat = format()
          const values = bucketValues(parent, reading)
          const rescale = method(values.filter((value) => !Number.isNaN(value)))
          parent.buckets.forEach((bucket, i) => bucket.results.set(name, simpleValue(rescale(values[i]), valueFormat)))
        },
      })
    }),
}

/** A server's search for the maximum starts just above 0, so a negative series seems to reach up to there. */
function extentOf(values: readonly number[]): { min: number; max: number } {
  const { min, max } = totalsOf(values)
  return { min, max: Math.max(max, Number.MIN_VALUE) }
}

function readMethod(input: Input): Method {
  const name = input.string()
  if (Object.hasOwn(METHODS, name)) return METHODS[name]
  throw illegalArgument(`invalid method [${name}]; it must be one of [${Object.keys(METHODS).join(', ')}]`, input.path)
}
