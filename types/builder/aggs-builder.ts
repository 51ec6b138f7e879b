import type { KindOptions, SourcesCheck } from '../aggregations/options.js'
import type { InPlace, Parent } from '../aggregations/place.js'
import type { Schema } from '../document.js'
import type { NamedFields, OuterArgument } from '../fields/argument.js'
import type { Capture } from '../helpers.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { BucketMethods } from './bucket-methods.js'
import type { MetricMethods } from './metric-methods.js'
import type { Buckets, Metric } from './nodes.js'
import type { PipelineMethods } from './pipeline-methods.js'

/** The methods of `a` that depend on the index alone. A helper function that takes these fits in any `.aggs()` call. */
export interface Aggs<in out S extends AnyScope> extends MetricMethods<S>, BucketMethods<S> {
  /**
   * An aggregation that the builder does not know, such as a plugin's, in the server's own JSON. It is sent unchecked.
   * A zod `schema` types and checks its result.
   */
  raw<Result = Record<string, unknown>>(json: object, schema?: Schema<Result>): Metric<'raw', NoInfer<Result>, unknown>
}

/**
 * The `a` of an `.aggs()` callback: a method for each kind of aggregation, by its wire name in camelCase. `In` is what
 * the aggregations will stand in, and `Siblings` those that earlier calls added there.
 */
export interface AggsIn<in out S extends AnyScope, in out In = Parent, in out Siblings = unknown>
  extends Aggs<S>, PipelineMethods<S, In, Siblings> {
  /** One bucket of all the documents, whatever the query. It stands only at the top level. */
  global(this: InPlace<'global', S, In, unknown>): Buckets<'global', S, undefined, unknown>
  /** One bucket of the documents around these nested objects: the root documents, or those of the nested field at `path`. */
  reverseNested<Path extends string = ''>(
    this: InPlace<'reverse_nested', S, In, unknown>,
    path?: OuterArgument<S, Path>,
  ): Buckets<'reverse_nested', ScopeAt<S, Path>, undefined, unknown>
  /** A bucket for every combination of its `sources`, a page at a time. `paginate` reads them all. */
  composite<const Options>(
    options:
      | NoInfer<
          InPlace<'composite', S, In, KindOptions<S, NamedFields<Options>>['composite'] & SourcesCheck<S, Options>>
        >
      | Capture<Options>,
  ): Buckets<'composite', S, undefined, Options>
}
