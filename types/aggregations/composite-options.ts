import type { FieldOption } from '../fields/argument.js'
import type { GeoBounds } from '../geo.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { CalendarInterval, Direction, ValueType } from './shared-options.js'

interface Source<Field> {
  readonly field?: Field | undefined
  readonly script?: Script | undefined
  readonly value_type?: ValueType | undefined
  /** Gives documents with no value a bucket, whose key is `null`. */
  readonly missing_bucket?: boolean | undefined
  readonly missing_order?: 'first' | 'last' | 'default' | undefined
  readonly order?: Direction | undefined
}

interface HistogramSource<Field> extends Source<Field> {
  readonly interval: number
}

interface DateSource<Field> extends Source<Field> {
  readonly calendar_interval?: CalendarInterval | undefined
  readonly fixed_interval?: string | undefined
  /** @deprecated Only OpenSearch still takes it. */
  readonly interval?: string | number | undefined
  /** With it the key is a string, and without it a number of milliseconds. */
  readonly format?: string | undefined
  readonly offset?: string | number | undefined
  readonly time_zone?: string | undefined
}

interface TileSource<Field> extends Source<Field> {
  readonly precision?: number | undefined
  readonly bounds?: GeoBounds | undefined
}

interface Sources<S extends AnyScope, Named> {
  readonly terms?: Source<FieldOption<S, 'terms', Named>> | undefined
  readonly histogram?: HistogramSource<FieldOption<S, 'numeric', Named>> | undefined
  readonly date_histogram?: DateSource<FieldOption<S, 'date', Named>> | undefined
  readonly geotile_grid?: TileSource<FieldOption<S, 'geo', Named>> | undefined
}

export interface CompositeOptions<S extends AnyScope, Named> {
  /** One `{ name: { terms: … } }` for each part of the key. */
  readonly sources: readonly Readonly<Record<string, Sources<S, Named> | undefined>>[]
  readonly size?: number | undefined
  /** The `after_key` of the page before. `paginate` sends it for you. */
  readonly after?: Readonly<Record<string, string | number | bigint | boolean | null>> | undefined
}
