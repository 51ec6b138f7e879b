import type { Flavor } from '../../../flavor.js'
import { validationError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Options } from '../../options.js'
import type { Corpus } from '../../search/corpus.js'
import type { Node, ParentPipeline } from '../aggregation.js'
import { SingleValue } from '../metric/single-value.js'
import type { MultiBucketResult } from '../results.js'
import type { GapPolicy, Reading } from './bucket-value.js'
import { pathSteps } from './buckets-path.js'

export interface ParentPlan {
  readonly name: string
  readonly paths: readonly string[]
  readonly gapPolicy: GapPolicy
  /** What must hold it: any aggregation, a histogram, or a histogram that keeps its empty buckets. */
  readonly under: 'any' | 'histogram' | 'gapless histogram'
  /** Further checks before the search. Each throws a `validationError`. */
  check?(): void
  /** `readings` has one entry a path. */
  run(parent: MultiBucketResult, readings: readonly Reading[], corpus: Corpus): void
}

export function parentPipeline({ name: kind, flavor }: Options, plan: ParentPlan): ParentPipeline {
  let readings: Reading[] | undefined
  return {
    shape: 'parent pipeline',
    paths: plan.paths,
    validate({ parent }) {
      checkParent(`${kind} aggregation [${plan.name}]`, plan.under, parent)
      plan.check?.()
    },
    run: (parent, corpus) => plan.run(parent, (readings ??= readingsOf(plan, flavor)), corpus),
  }
}

/** A `check` for the kinds that take a list of paths but refuse any length but one. */
export function requireOnePath(name: string, paths: readonly string[]): void {
  if (paths.length !== 1) throw validationError(`buckets_path must contain a single entry for aggregation [${name}]`)
}

export function simpleValue(value: number, format: ValueFormat): SingleValue {
  return new SingleValue('simple_value', value, format)
}

function readingsOf({ paths, gapPolicy }: ParentPlan, flavor: Flavor): Reading[] {
  return paths.map((path) => ({ steps: pathSteps(path), gapPolicy, flavor }))
}

function checkParent(label: string, under: ParentPlan['under'], parent: Node | undefined): void {
  if (under === 'any') {
    if (!parent) throw validationError(`${label} must be declared inside of another aggregation`)
    return
  }
  const series = parent?.body.shape === 'multi' ? parent.body.series : undefined
  if (!series) {
    const orphan = parent ? '' : " but doesn't have a parent"
    throw validationError(`${label} must have a histogram, date_histogram or auto_date_histogram as parent${orphan}`)
  }
  if (under === 'gapless histogram' && series.minDocCount !== 0) {
    throw validationError(`parent histogram of ${label} must have min_doc_count of 0`)
  }
}
