import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { BucketOptions } from './bucket-options.js'
import type { MetricOptions } from './metric-options.js'
import type { PipelineOptions } from './pipeline-options.js'

/** The options of every kind, besides its `field` or `buckets_path`. */
export interface KindOptions<S extends AnyScope, Named = never>
  extends MetricOptions<S, Named>, BucketOptions<S, Named>, PipelineOptions {}

export type OneInterval<Old> =
  | { calendar_interval: string | undefined; fixed_interval?: undefined; interval?: undefined }
  | { fixed_interval: string | undefined; calendar_interval?: undefined; interval?: undefined }
  | { interval: Old; calendar_interval?: undefined; fixed_interval?: undefined }

/** `unknown` where the options of a date histogram have one interval, and else a sentence. */
export type IntervalCheck<S extends AnyScope, Options> = [Options] extends [OneInterval<never>]
  ? unknown
  : [Options, 'opensearch'] extends [OneInterval<unknown>, S['flavor']]
    ? unknown
    : Mistake<'date_histogram needs exactly one of calendar_interval and fixed_interval'>

type DateSources<Source> = Source extends { date_histogram: infer Options } ? Options : never

/** The same for each date histogram among the sources of a composite. */
export type SourcesCheck<S extends AnyScope, Options> = Options extends { sources: readonly (infer Named)[] }
  ? IntervalCheck<S, DateSources<Named extends unknown ? Named[keyof Named] : never>>
  : unknown
