import type { Need } from '../src/builder/fields/field-kinds.js'
import type { Flavor } from '../src/flavor.js'
import type { SourceOf, StoredOf } from './document.js'
import type { Entries, IsOpen, RuntimeEntries, Shadowed } from './fields/entries.js'
import type { Inputs } from './fields/input.js'
import type { ByName, NestedPaths, Usable, Visible } from './fields/tables.js'
import type { Get } from './helpers.js'

/** What every scope has. A helper that is generic in the index constrains its scope by this. */
export interface AnyScope {
  readonly definition: unknown
  readonly runtime: unknown
  /** The nested field that this place is inside, or `''`. */
  readonly path: string
  readonly flavor: Flavor
  /** True where there is no mapping, so that any field is taken. */
  readonly open: boolean
  /** Every field of the index, by name. */
  readonly fields: unknown
  /** What each field gives an aggregation to read, by name. */
  readonly inputs: { readonly [name: string]: unknown }
  /** The names that meet each need here. */
  readonly usable: { readonly [Use in Need]: string }
  /** The names that meet each need, wherever they are nested. */
  readonly anywhere: { readonly [Use in Need]: string }
  /** The names that a generic helper may use unchecked, since its constraint vouches for them. */
  readonly assumed: { readonly [Use in Need]: string }
  readonly nestedPaths: string
  /** A document as it is indexed. */
  readonly stored: unknown
  /** A document as a hit holds it. It differs where the document's schema transforms. */
  readonly source: unknown
}

/** Behind `infer`, the compiler does not try to unfold the recursion for a definition that is still generic. */
type FieldsOf<Definition, Runtime> = [Definition, Runtime] extends [infer Known, infer KnownRuntime]
  ? Shadowed<
      Entries<Get<Known, 'mappings'>, Get<Known, 'extraFields'>>,
      RuntimeEntries<KnownRuntime>
    > extends infer Fields
    ? Fields
    : never
  : never

type Names<Definition, Found> =
  true extends IsOpenIndex<Definition> ? string : [Found] extends [infer Name extends string] ? Name : never

type IsOpenIndex<Definition> = IsOpen<Get<Definition, 'mappings'>>

/**
 * What the compiler knows at one place in a request: the index's definition, the request's runtime fields, and the
 * nested field that the place is inside. Its members are worked out only when they are read, and then only once.
 */
export interface Scope<in out Definition, in out Runtime = unknown, in out Path extends string = ''> {
  readonly definition: Definition
  readonly runtime: Runtime
  readonly path: Path
  readonly flavor: Definition extends { flavor: infer Given extends Flavor } ? Given : Flavor
  readonly open: IsOpenIndex<Definition>
  readonly fields: ByName<FieldsOf<Definition, Runtime>>
  readonly inputs: Inputs<FieldsOf<Definition, Runtime>, Get<Definition, 'document'>>
  readonly usable: {
    readonly [Use in Need]: Names<Definition, Usable<Visible<FieldsOf<Definition, Runtime>, Path>, Use>>
  }
  readonly anywhere: { readonly [Use in Need]: Names<Definition, Usable<FieldsOf<Definition, Runtime>, Use>> }
  readonly assumed: { readonly [Use in Need]: never }
  readonly nestedPaths: Names<Definition, NestedPaths<FieldsOf<Definition, Runtime>>>
  readonly stored: StoredOf<Definition>
  readonly source: SourceOf<Definition>
}

// `& unknown` keeps an alias's name off the type, where a user's declarations could not refer to it.

/** The same index, seen from inside the nested field at `Path`. */
export type ScopeAt<S extends AnyScope, Path> = Scope<S['definition'], S['runtime'], Path & string> & unknown

/**
 * Any index that has these fields, by mapping type. It lets a generic helper name them.
 *
 * @example
 * const prices = <S extends ScopeWith<{ price: 'double' }>>(a: Aggs<S>) => ({ cheapest: a.min('price') })
 */
export interface ScopeWith<Fields extends Record<string, string>> extends AnyScope {
  readonly fields: { readonly [Name in keyof Fields]: { readonly type: Fields[Name] } }
  readonly assumed: {
    readonly [Use in Need]: Names<
      { mappings: { properties: unknown } },
      Usable<FieldsOf<{ extraFields: Fields }, unknown>, Use>
    >
  }
}
