import type { OneOrMany, Optional } from '../helpers.js'
import type { InnerHitsOptions } from '../hits/options.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { QueryOptions, UnmappedOptions } from './options.js'

// `Clause` is a query where these hold one: a built or pasted query in the builder, and only JSON in pasted JSON.

export interface BoolOptions<Clause> extends QueryOptions {
  readonly must?: OneOrMany<Clause> | undefined
  readonly filter?: OneOrMany<Clause> | undefined
  readonly should?: OneOrMany<Clause> | undefined
  readonly must_not?: OneOrMany<Clause> | undefined
  readonly minimum_should_match?: number | string | undefined
  readonly adjust_pure_negative?: boolean | undefined
}

export interface BoostingOptions<Clause> extends QueryOptions {
  readonly positive: Clause
  readonly negative: Clause
  readonly negative_boost: number
}

export interface DisMaxOptions<Clause> extends QueryOptions {
  readonly queries: readonly Clause[]
  readonly tie_breaker?: number | undefined
}

type Decay = Readonly<
  Record<string, string | Optional<{ origin: unknown; scale: string | number; offset: string | number; decay: number }>>
>

// prettier-ignore
type Modifier = 'none' | 'log' | 'log1p' | 'log2p' | 'ln' | 'ln1p' | 'ln2p' | 'square' | 'sqrt' | 'reciprocal'

interface ScoreFunction<S extends AnyScope> {
  readonly weight?: number | undefined
  readonly field_value_factor?:
    | ({ readonly field: S['usable']['numeric'] } & Optional<{ factor: number; missing: number; modifier: Modifier }>)
    | undefined
  readonly random_score?: Optional<{ seed: number | string; field: string }> | undefined
  readonly script_score?: { readonly script: Script } | undefined
  readonly exp?: Decay | undefined
  readonly gauss?: Decay | undefined
  readonly linear?: Decay | undefined
}

export interface FunctionScoreOptions<S extends AnyScope, Clause> extends QueryOptions, ScoreFunction<S> {
  readonly query?: Clause | undefined
  readonly functions?: readonly (ScoreFunction<S> & Optional<{ filter: Clause; _name: string }>)[] | undefined
  readonly score_mode?: 'multiply' | 'sum' | 'avg' | 'first' | 'max' | 'min' | undefined
  readonly boost_mode?: 'multiply' | 'replace' | 'sum' | 'avg' | 'max' | 'min' | undefined
  readonly max_boost?: number | undefined
  readonly min_score?: number | undefined
}

export interface ScriptScoreOptions<Clause> extends QueryOptions {
  readonly query: Clause
  readonly script: Script
  readonly min_score?: number | undefined
}

interface JoinOptions<S extends AnyScope> extends UnmappedOptions {
  /** Adds the documents that matched to each hit. */
  readonly inner_hits?: InnerHitsOptions<S> | undefined
}

export interface NestedOptions<S extends AnyScope> extends JoinOptions<S> {
  readonly score_mode?: 'avg' | 'max' | 'min' | 'sum' | 'none' | undefined
}

export interface HasChildOptions<S extends AnyScope> extends NestedOptions<S> {
  readonly min_children?: number | undefined
  readonly max_children?: number | undefined
}

export interface HasParentOptions<S extends AnyScope> extends JoinOptions<S> {
  readonly score?: boolean | undefined
}
