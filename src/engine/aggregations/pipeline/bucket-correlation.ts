import { illegalArgument, validationError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import type { Kind } from '../aggregation.js'
import { numberWhere } from '../metric/bounded-input.js'
import { simpleValue } from './parent-pipeline.js'
import { readPaths, required } from './pipeline-options.js'
import { siblingKind } from './sibling-pipeline.js'
import { sumOf } from './totals.js'

/** A quantity over a whole population: the value that stands for each bucket, and the share that falls in it. */
interface Indicator {
  readonly expectations: readonly number[]
  readonly fractions: readonly number[]
  readonly docCount: number
}

const readDocCount = numberWhere(
  'long',
  (count) => count > 0,
  () => 'doc_count must be a positive value',
)

export const BUCKET_CORRELATION: Kind = {
  only: 'elasticsearch',
  ...siblingKind('bucket_correlation', (options) => {
    const indicator = readMember(options, 'function', (functions) =>
      readMember(functions, 'count_correlation', (settings) => readMember(settings, 'indicator', readIndicator)),
    )
    if (readPaths(options)?.some((path) => !path.endsWith('_count'))) {
      throw validationError('count correlation requires that bucket_path points to bucket [_count]', options.path)
    }
    return ({ values }, format) => simpleValue(correlation(values, indicator), format)
  }),
}

/** The point-biserial correlation of the indicator with being among the counted documents. */
function correlation(counts: readonly number[], { expectations, fractions, docCount }: Indicator): number {
  if (counts.length !== expectations.length) {
    throw illegalArgument(
      `value lengths do not match; indicator.expectations [${expectations.length}] and number of buckets [${counts.length}]`,
    )
  }
  const share = sumOf(counts) / docCount
  if (share > 1)
    throw illegalArgument(`doc_count of indicator must be larger than the total count of the correlating values`)
  const mean = sumOf(expectations.map((value, i) => fractions[i] * value))
  const variance = sumOf(expectations.map((value, i) => fractions[i] * (value - mean) ** 2))
  const covariance = sumOf(counts.map((count, i) => (count / docCount) * (expectations[i] - mean)))
  return covariance / Math.sqrt(variance * share * (1 - share))
}

function readIndicator(options: Options): Indicator {
  const numbers = (list: Input): number[] => list.oneOrMany().map((item) => item.double())
  const expectations = required(options, 'expectations', options.get('expectations', numbers), 'declared')
  const fractions = options.get('fractions', numbers) ?? expectations.map(() => 1 / expectations.length)
  const docCount = required(options, 'doc_count', options.get('doc_count', readDocCount), 'declared')
  if (fractions.length !== expectations.length) {
    throw illegalArgument('fractions and expectations must have the same length', options.path)
  }
  return { expectations, fractions, docCount }
}

function readMember<Value>(options: Options, key: string, read: (members: Options) => Value): Value {
  return required(
    options,
    key,
    options.get(key, (input) => readOptions(input, key, 'declared', read)),
    'declared',
  )
}
