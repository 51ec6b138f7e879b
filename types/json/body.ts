import type { BODY_MEMBERS } from '../../src/builder/search.js'
import type { LeafNode } from '../aggregations/node.js'
import type { Get, Optional, Put } from '../helpers.js'
import type { SortValue } from '../hits/hits.js'
import type { CollapseOptions, HitOptions } from '../hits/options.js'
import type { InnerHitsOf } from '../queries/inner-hits.js'
import type { CheckedSource } from '../hits/source.js'
import type { AnyScope, Scope } from '../scope.js'
import type { Script } from '../script.js'
import type { AggsOf, PastedNodes } from './aggregations.js'
import type { ExpectedAggs } from './expected-aggregations.js'
import type { ExpectedQuery } from './query.js'
import type { UsualAggregation } from './usual.js'

type RuntimeType =
  'boolean' | 'date' | 'double' | 'float' | 'geo_point' | 'geo_shape' | 'ip' | 'keyword' | 'long' | 'text'

interface RuntimeField {
  readonly type: RuntimeType | 'composite' | 'lookup' | 'object'
  readonly script?: Script | undefined
  readonly format?: string | undefined
  readonly [option: string]: unknown
}

/** Fields that a request defines for itself, by name. */
export type RuntimeFields = Readonly<Record<string, RuntimeField>>

interface KnownMembers<S extends AnyScope> extends HitOptions<S> {
  readonly runtime_mappings?: RuntimeFields | undefined
  readonly derived?: RuntimeFields | undefined
  readonly track_total_hits?: boolean | number | undefined
  readonly search_after?: readonly (SortValue | boolean)[] | undefined
  readonly collapse?: ({ readonly field: S['usable']['terms'] } & CollapseOptions<S>) | undefined
  readonly min_score?: number | undefined
  readonly terminate_after?: number | undefined
  readonly timeout?: string | undefined
}

type OtherMember = Exclude<
  (typeof BODY_MEMBERS)[number],
  keyof KnownMembers<AnyScope> | 'query' | 'post_filter' | 'aggs' | 'aggregations'
>

type RuntimeOf<Body> = (Body extends { runtime_mappings: infer Fields } ? Fields : unknown) &
  (Body extends { derived: infer Fields } ? Fields : unknown)

/** The scope of a request once a body's runtime fields are added to it. */
export type ScopeAfter<S extends AnyScope, Body> = string extends keyof Body
  ? S
  : unknown extends RuntimeOf<Body>
    ? S
    : Scope<S['definition'], S['runtime'] & RuntimeOf<Body>>

/** What a pasted body should have been. One whose members are only known at run time is checked there. */
export type ExpectedBody<S extends AnyScope, Body> = Body extends unknown ? Expected<S, Body> : never

/** Kept behind a distributive type, so that the compiler does not unfold it for each member while it still infers `Body`. */
type Expected<S extends AnyScope, Body> = string extends keyof Body
  ? object
  : KnownMembers<ScopeAfter<S, Body>> &
      Optional<Record<OtherMember, unknown>> & {
        readonly [Name in 'aggs' | 'aggregations']?: RootAggs<AggsOf<Body>, ScopeAfter<S, Body>>
      } & {
        readonly [Name in 'query' | 'post_filter']?: ExpectedQuery<ScopeAfter<S, Body>, Get<Body, Name>> | undefined
      } & CheckedSource<S, Body>

/** While an editor asks for completions, nothing is inferred, and the usual kinds are what it should offer. */
type RootAggs<Aggs, S extends AnyScope> = unknown extends Aggs
  ? Record<string, UsualAggregation<S>>
  : ExpectedAggs<Aggs, S, 'root'>

export type AggsAfter<S extends AnyScope, Body> = string extends keyof Body
  ? Record<string, LeafNode<'raw', Record<string, unknown>, unknown>>
  : PastedNodes<AggsOf<Body>, ScopeAfter<S, Body>>

/** The members of a body that shape its response, besides the aggregations. */
type Shaping =
  Exclude<keyof HitOptions<AnyScope>, 'size' | 'from'> | 'track_total_hits' | 'collapse' | 'pit' | 'profile' | 'suggest'

/** A request's shaping members once it has more. It stays the same type where nothing is added. */
type Shaped<Earlier, Added> = [Extract<keyof Added, Shaping>] extends [never]
  ? Earlier
  : Put<Earlier, Pick<Added, Extract<keyof Added, Shaping>>>

export type WithInnerHits<Earlier, Hits> = [Hits] extends [never]
  ? Earlier
  : Put<Earlier, { '~innerHits': Hits | Exclude<Get<Earlier, '~innerHits'>, undefined> }>

export type BodyAfter<Earlier, Body> = string extends keyof Body
  ? Earlier
  : WithInnerHits<Shaped<Earlier, Body>, InnerHitsOf<Get<Body, 'query' | 'post_filter'>>>
