import type { NeedOf } from '../aggregations/kinds.js'
import type { KindOptions, OneInterval } from '../aggregations/options.js'
import type { IllegalName, ReservedNames } from '../aggregations/names.js'
import type { AnyScope } from '../scope.js'

// Most pasted trees hold only a few kinds, each by a fitting field and with no path. One recursive type, made once an
// index, accepts those. Only the other trees are taken apart, to find a sentence for each mistake.

export type UsualMetric =
  'avg' | 'min' | 'max' | 'sum' | 'stats' | 'extended_stats' | 'value_count' | 'cardinality' | 'percentiles'
export type UsualBuckets = 'terms' | 'histogram' | 'date_histogram' | 'range'
type UsualKind = UsualMetric | UsualBuckets

type WithField<Field> = { readonly field: Field }

type UsualOptions<S extends AnyScope, Name extends UsualKind> = Name extends unknown
  ? KindOptions<S>[Name] &
      WithField<S['usable'][NeedOf<Name>]> &
      (Name extends 'date_histogram' ? OneInterval<never> : unknown) &
      ('order' extends keyof KindOptions<S>[Name] ? { readonly order?: undefined } : unknown)
  : never

type UsualChildren<S extends AnyScope> = { readonly [name: string]: UsualAggregation<S> } & {
  readonly [Name in ReservedNames<UsualBuckets> | IllegalName]?: never
}

type Alone<Name> = { readonly [Other in Exclude<UsualKind, Name> | 'aggregations']?: undefined }

type OfKind<S extends AnyScope, Name extends UsualKind> = Name extends unknown
  ? { readonly [Only in Name]: UsualOptions<S, Name> } & Alone<Name> & {
        readonly aggs?: Name extends UsualBuckets ? UsualChildren<S> : undefined
        readonly meta?: object
      }
  : never

export type UsualAggregation<S extends AnyScope> = OfKind<S, UsualKind>

interface Holding<Inner> {
  readonly aggs?: { readonly [name: string]: Inner } | undefined
  readonly [member: string]: unknown
}

type FourLevels<Inner> = Holding<Holding<Holding<Holding<Inner>>>>

/** A tree of up to eight levels. Comparing a deeper one in a single step could overflow the compiler's stack. */
export type Shallow = FourLevels<FourLevels<never>> & object
