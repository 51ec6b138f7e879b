import type { QueryOptions } from './options.js'

// Span queries match words by their positions. `Clause` is another span query.

export interface SpanOrOptions<Clause> extends QueryOptions {
  readonly clauses: readonly Clause[]
}

export interface SpanNearOptions<Clause> extends SpanOrOptions<Clause> {
  readonly slop?: number | undefined
  readonly in_order?: boolean | undefined
}

export interface SpanNotOptions<Clause> extends QueryOptions {
  readonly include: Clause
  readonly exclude: Clause
  readonly pre?: number | undefined
  readonly post?: number | undefined
  readonly dist?: number | undefined
}

export interface SpanMultiOptions<Clause> extends QueryOptions {
  readonly match: Clause
}

export interface SpanFirstOptions<Clause> extends SpanMultiOptions<Clause> {
  readonly end: number
}

export interface NestedSpansOptions<Clause> extends QueryOptions {
  readonly big: Clause
  readonly little: Clause
}

export interface SpanMaskingOptions<Clause> extends QueryOptions {
  readonly query: Clause
  readonly field: string
}
