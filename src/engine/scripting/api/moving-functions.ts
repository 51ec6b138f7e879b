import { membersFor, type ClassDefinition } from '../../../painless/library/definition.js'
import type { JavaArray } from '../../../painless/runtime/array.js'
import { allocateSlots, spend } from '../../../painless/runtime/budget.js'
import { illegalArgument } from '../../../painless/runtime/exceptions.js'
import {
  ewma,
  holt,
  holtWinters,
  linearWeightedAverage,
  simpleAverage,
} from '../../aggregations/pipeline/moving-models.js'

/** Keeps the multiplicative model from dividing by zero. */
const PADDING = 1e-10

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
const extreme = (pick: typeof Math.max) => (values: number[]) =>
  values.length === 0 ? NaN : values.reduce((left, right) => pick(left, right))

function seasonal(
  values: number[],
  alpha: number,
  beta: number,
  gamma: number,
  period: number,
  multiplicative: boolean,
): number {
  if (values.length === 0) return NaN
  if (values.length < 2 * period || period < 1) {
    throw illegalArgument(
      `Holt-Winters aggregation requires at least (2 * period == ${2 * period}) data-points to function.  Only [${values.length}] were provided.`,
    )
  }
  return holtWinters(values, { alpha, beta, gamma, period, multiplicative, padding: multiplicative ? PADDING : 0 })
}

/** Each takes a window with its NaNs left out. */
const FUNCTIONS: Readonly<Record<string, (values: number[], ...settings: never[]) => number>> = {
  'max(double[])': extreme(Math.max),
  'min(double[])': extreme(Math.min),
  'sum(double[])': sum,
  'unweightedAvg(double[])': simpleAverage,
  'linearWeightedAvg(double[])': linearWeightedAverage,
  'stdDev(double[], double)': (values, mean: number) =>
    Math.sqrt(simpleAverage(values.map((value) => (value - mean) ** 2))),
  'ewma(double[], double)': ewma,
  'holt(double[], double, double)': holt,
  'holtWinters(double[], double, double, double, int, boolean)': seasonal,
}

export const movingFunctionsClass = (): ClassDefinition => ({
  name: 'search.aggregations.pipeline.MovingFunctions',
  members: membersFor(Object.entries(FUNCTIONS), ([signature, compute]) => ({
    [`static double ${signature}`]: ({ items }: JavaArray<number>, ...settings: never[]) => {
      allocateSlots(items.length)
      spend(items.length)
      return compute(
        items.filter((value) => !Number.isNaN(value)),
        ...settings,
      )
    },
  })),
})
