import type { KIND_OF_TYPE } from '../../src/builder/fields/field-kinds.js'
import type { Flavor } from '../../src/flavor.js'
import type { Schema } from '../document.js'
import type { Capture } from '../helpers.js'
import type { AggsAfter, BodyAfter, ExpectedBody, ScopeAfter } from '../json/body.js'
import type { AnyScope, Scope } from '../scope.js'
import type { Search, WireJson } from './search-builder.js'

/** The second argument of `defineIndex`. */
export interface IndexDefinition {
  /** The server's own mapping JSON. Write it in place, or `as const`, so that the compiler sees each field's type. */
  readonly mappings?: object | undefined
  /** The index's settings, such as its analysis. */
  readonly settings?: object | undefined
  /** The index's aliases. */
  readonly aliases?: object | undefined
  /** A zod schema. It types and checks each hit's `_source`, and its enums narrow the keys of buckets. */
  readonly document?: Schema | undefined
  /** The mapping types of fields that the mapping does not list, by name or pattern, as in `{ 'labels.*': 'keyword' }`. */
  readonly extraFields?: Readonly<Record<string, keyof typeof KIND_OF_TYPE>> | undefined
  /** Refuses the kinds that this product lacks, and picks its spelling of runtime fields. Without it, all are taken. */
  readonly flavor?: Flavor | undefined
}

/** Any index, whatever its fields. */
export interface AnyIndex {
  readonly '~scope': AnyScope
  /** The name, alias or pattern that its requests are sent to. */
  readonly name: string
  /** Starts an empty request. In a generic helper, it keeps the type of the index that the helper is given. */
  search<Self extends { readonly '~scope': AnyScope }>(this: Self): Search<Self['~scope']>
  /** The create-index body. */
  toJSON(): WireJson
}

/** An index, alias or pattern, with what is known of its fields. */
export interface Index<in out S extends AnyScope> {
  readonly '~scope': S
  /** The name, alias or pattern that its requests are sent to. */
  readonly name: string
  /** The same definition under another name, pattern or alias. */
  at(name: string): this
  /** Starts a request from a search body in the server's own JSON, with the same checks and inference as the builder. */
  search<const Body extends object>(
    body: NoInfer<ExpectedBody<S, Body>> | Capture<Body>,
  ): Search<ScopeAfter<S, Body>, AggsAfter<S, Body>, BodyAfter<unknown, Body>>
  /** Starts an empty request. */
  search(): Search<S>
  /** The create-index body, so that production and tests share one definition. */
  toJSON(): WireJson
}

export type DefineIndex = <const Definition = unknown>(
  name: string,
  definition?: IndexDefinition | Capture<Definition>,
) => Index<Scope<Definition>>

/** The scope of an index or a request, for the parameters of a helper: `Aggs<ScopeOf<typeof sales>>`. */
export type ScopeOf<Holder extends { readonly '~scope': AnyScope }> = Holder['~scope']
