import type { Need } from '../../src/builder/fields/field-kinds.js'
import type { Kind, NeedOf, Rules } from '../aggregations/kinds.js'
import type { BranchKind, LeafKind, Shaping } from '../aggregations/node.js'
import type { IntervalCheck, KindOptions } from '../aggregations/options.js'
import type { PathArgument } from '../aggregations/paths.js'
import type { InPlace } from '../aggregations/place.js'
import type { FieldArgument, NamedFields, WrongField } from '../fields/argument.js'
import type { InputIn, InputOf } from '../fields/input.js'
import type { Capture, Get } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { Buckets, Metric } from './nodes.js'

// The signatures that many kinds share. `Expected` is a kind's own options, and `Options` those that a caller gave.

/** The options where they stand in the field's place: they name a field of their own, or a script. */
type OwnOptions<S extends AnyScope, Use extends Need, Expected, Given> = Expected &
  (Given extends { field: infer Field }
    ? { readonly field: FieldArgument<S, Use, Field> }
    : { readonly script: Script })

/**
 * What the first parameter expects where it is not a fitting field. `Usable`, `Assumed` and `Inputs` below are worked
 * out once a method, not once a call.
 */
type OptionsOrMistake<S extends AnyScope, Use extends Need, Expected, First> = First extends string
  ? WrongField<S, Use, First>
  : OwnOptions<S, Use, Expected, First>

type OptionsIn<First, Options> = Shaping<First extends object ? First : Options>

/** A metric of a field. In the field's place, it takes options with a script. */
export interface FieldMetric<
  S extends AnyScope,
  Name extends LeafKind & Kind,
  Use extends Need = NeedOf<Name>,
  Expected = KindOptions<S>[Name],
  Usable = S['usable'][Use],
  Assumed = S['assumed'][Use],
  Inputs extends AnyScope['inputs'] = S['inputs'],
> {
  <const First extends string | object, const Options = unknown>(
    field: (First extends Usable ? Usable : OptionsOrMistake<S, Use, Expected, First>) | Assumed | Capture<First>,
    options?: Expected | Capture<Options>,
  ): Metric<Name, InputIn<Inputs, First>, OptionsIn<First, Options>>
}

/** Buckets by a field. In the field's place, it takes options with a script. */
export interface FieldBuckets<
  S extends AnyScope,
  Name extends BranchKind,
  Use extends Need = NeedOf<Name>,
  Expected = KindOptions<S>[Name],
  Usable = S['usable'][Use],
  Assumed = S['assumed'][Use],
  Inputs extends AnyScope['inputs'] = S['inputs'],
> {
  <const First extends string | object, const Options = unknown>(
    field: (First extends Usable ? Usable : OptionsOrMistake<S, Use, Expected, First>) | Assumed | Capture<First>,
    options?: Expected | Capture<Options>,
  ): Buckets<Name, S, InputIn<Inputs, First>, OptionsIn<First, Options>>
}

type Missing<Name extends Kind> =
  Mistake<`${Name} needs options after the field, with '${Exclude<RequiredOf<Name>, 'field'>}'`>

type RequiredOf<Name extends Kind> = Rules[Name] extends { required: readonly (infer Option)[] }
  ? Extract<Option, string>
  : never

/** Buckets by a field, where some of the options are required. */
export interface ShapedBuckets<
  S extends AnyScope,
  Name extends BranchKind,
  Use extends Need = NeedOf<Name>,
  Expected = KindOptions<S>[Name],
> {
  <Field extends string, const Options>(
    field: FieldArgument<S, Use, Field> | S['assumed'][Use],
    options: Expected | Capture<Options>,
  ): Buckets<Name, S, InputOf<S, Field>, Shaping<Options>>
  <const Options>(
    options: Options extends string ? Missing<Name> : OwnOptions<S, Use, Expected, Options> | Capture<Options>,
  ): Buckets<Name, S, InputOf<S, Options>, Shaping<Options>>
}

export interface DateHistogram<S extends AnyScope, Expected = KindOptions<S>['date_histogram']> {
  <Field extends string, const Options>(
    field: FieldArgument<S, 'date', Field> | S['assumed']['date'],
    options: (Expected & IntervalCheck<S, Options>) | Capture<Options>,
  ): Buckets<'date_histogram', S, InputOf<S, Field>, Shaping<Options>>
  <const Options>(
    options: (OwnOptions<S, 'date', Expected, Options> & IntervalCheck<S, Options>) | Capture<Options>,
  ): Buckets<'date_histogram', S, InputOf<S, Options>, Shaping<Options>>
}

export interface PercentileRanks<S extends AnyScope, Expected = KindOptions<S>['percentile_ranks']> {
  <Field extends string, const Options>(
    field: FieldArgument<S, 'numeric', Field> | S['assumed']['numeric'],
    options: Expected | Capture<Options>,
  ): Metric<'percentile_ranks', InputOf<S, Field>, Shaping<Options>>
  <const Options>(
    options: Options extends string
      ? Missing<'percentile_ranks'>
      : OwnOptions<S, 'numeric', Expected, Options> | Capture<Options>,
  ): Metric<'percentile_ranks', InputOf<S, Options>, Shaping<Options>>
}

/** A metric whose options name its fields. */
export interface OptionsMetric<S extends AnyScope, Name extends LeafKind & Kind> {
  <const Options>(
    options: NoInfer<KindOptions<S, NamedFields<Options>>[Name]> | Capture<Options>,
  ): Metric<Name, Name extends 'top_metrics' ? S : undefined, Options>
}

/** The method of a kind that only Elasticsearch has, which the `opensearch` flavor rules out. */
export type OfFlavor<S extends AnyScope, Name extends Kind, Method> = S extends { flavor: 'opensearch' }
  ? (mistake: Mistake<`opensearch has no ${Name} aggregation`>, ...rest: unknown[]) => never
  : Method

type PipelineKind = LeafKind & keyof PipelineUse

type PipelineUse = { [Name in Kind]: Rules[Name]['family'] extends 'sibling' ? 'sibling' : 'bucket' }

/** A pipeline's path, or a sentence on what is wrong with the path or with the place. */
type PipelinePath<Name extends Kind, S extends AnyScope, In, Siblings, Path> = InPlace<
  Name,
  S,
  In,
  PathArgument<Path, Siblings, PipelineUse[Name]>
>

/** A pipeline that reads one path. Its options are required where one of them is. */
export interface Pipeline<
  S extends AnyScope,
  Name extends PipelineKind,
  In,
  Siblings,
  Expected = KindOptions<S>[Name],
> {
  <Path extends string, const Options = unknown>(
    path: PipelinePath<Name, S, In, Siblings, Path>,
    ...options: Partial<Expected> extends Expected
      ? [options?: Expected | Capture<Options>]
      : [options: Expected | Capture<Options>]
  ): Metric<Name, undefined, Options>
}

/** `buckets_path` as a pipeline with variables takes it: one path, a list, or paths by the names of the variables. */
export type PipelinePaths<Name extends Kind, S extends AnyScope, In, Siblings, Paths> = Paths extends string
  ? PipelinePath<Name, S, In, Siblings, Paths>
  : InPlace<
      Name,
      S,
      In,
      { readonly [Variable in keyof Paths]: PathArgument<Paths[Variable], Siblings, PipelineUse[Name]> }
    >

/** A pipeline that reads several paths. */
export interface VariablesPipeline<
  S extends AnyScope,
  Name extends PipelineKind,
  In,
  Siblings,
  Expected = KindOptions<S>[Name],
> {
  <const Paths extends string | object, const Options>(
    paths: NoInfer<PipelinePaths<Name, S, In, Siblings, Paths>> | Capture<Paths>,
    options: Expected | Capture<Options>,
  ): Metric<Name, undefined, Options>
  <const Options>(
    options:
      | NoInfer<
          Expected & { readonly buckets_path: PipelinePaths<Name, S, In, Siblings, Get<Options, 'buckets_path'>> }
        >
      | Capture<Options>,
  ): Metric<Name, undefined, Options>
}
