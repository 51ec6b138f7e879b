import type { ValueAt } from '../document.js'
import type { Glob } from '../fields/entries.js'
import type { Empty, Flat, Get, IsUnion, ItemOf, WhileGeneric } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Pattern } from './options.js'

type Filter = { readonly includes: string; readonly excludes: string }

/** Whether a pattern names the member at `Path`, or one around it. */
type Covers<Patterns extends string, Path> = Path extends Glob<Patterns> | `${Glob<Patterns>}.${string}` ? true : false

/** The patterns that could name a member inside the one at `Path`. */
type Reaching<Patterns, Path extends string> = Patterns extends `${Path}.${string}`
  ? Patterns
  : Patterns extends `${infer Fixed}*${string}`
    ? `${Path}.` extends `${Fixed}${string}`
      ? Patterns
      : never
    : never

type Fate<Value, Path extends string, By extends Filter> =
  Covers<By['excludes'], Path> extends true
    ? 'dropped'
    : Covers<By['includes'], Path> extends true
      ? 'kept'
      : [Reaching<By['includes'], Path>] extends [never]
        ? 'dropped'
        : PartialFate<
            Part<Value, `${Path}.`, By>,
            null extends Value ? never : Extract<By['includes'], `${Path}.${string}`>
          >

/** An object of which only some members are picked is left out where it has none of them. */
type PartialFate<Rest, Named> = [NonNullable<Rest>] extends [never]
  ? 'dropped'
  : [Named] extends [never]
    ? 'perhaps'
    : Rest extends readonly unknown[]
      ? 'perhaps'
      : Empty extends Rest
        ? 'perhaps'
        : 'kept'

/** What is left of a value when only members inside it are picked. */
type Part<Value, Prefix extends string, By extends Filter> = unknown extends Value
  ? unknown
  : Value extends readonly (infer Item)[]
    ? ListOf<Part<Item, Prefix, By>>
    : Value extends object
      ? keyof Picked<Value, Prefix, By> extends never
        ? never
        : Picked<Value, Prefix, By>
      : never

type ListOf<Item> = [Item] extends [never] ? never : Item[]

/** What is left of a value that is picked whole, but for what is excluded inside it. */
type Trimmed<Value, Prefix extends string, By extends Filter> = Value extends readonly (infer Item)[]
  ? Trimmed<Item, Prefix, By>[]
  : Value extends Record<string, unknown>
    ? Picked<Value, Prefix, By>
    : Value

type Member<Value, Path extends string, By extends Filter> =
  Covers<By['includes'], Path> extends true
    ? [Reaching<By['excludes'], Path>] extends [never]
      ? Value
      : Trimmed<Value, `${Path}.`, By>
    : Part<Value, `${Path}.`, By>

type Picked<Document, Prefix extends string, By extends Filter> = string extends keyof Document
  ? Document
  : Flat<
      {
        [
          Name in keyof Document as [Fate<Document[Name], `${Prefix}${Name & string}`, By>] extends ['kept']
            ? Name
            : never
        ]: Member<Document[Name], `${Prefix}${Name & string}`, By>
      } & {
        [
          Name in keyof Document as 'perhaps' extends Fate<Document[Name], `${Prefix}${Name & string}`, By>
            ? Name
            : never
        ]?: Member<Document[Name], `${Prefix}${Name & string}`, By>
      }
    >

/** Where the patterns are only known at run time, any member at any depth may be missing. */
type AnyPart<Value> = Value extends readonly (infer Item)[]
  ? AnyPart<Item>[]
  : Value extends Record<string, unknown>
    ? { [Name in keyof Value]?: AnyPart<Value[Name]> }
    : Value

type Lists<Given> = Given extends string | readonly unknown[]
  ? { includes: Given; excludes: undefined }
  : { includes: Either<Given, 'includes', 'include'>; excludes: Either<Given, 'excludes', 'exclude'> }

type Either<Given, Name, OldName> = Name extends keyof Given ? Given[Name] : Get<Given, OldName>

type IsUndecided<List> =
  true extends IsUnion<List>
    ? true
    : List extends readonly unknown[]
      ? number extends List['length']
        ? true
        : { [Position in keyof List]: IsUndecided<List[Position]> }[number]
      : string extends List
        ? true
        : false

type OrAll<Patterns> = [Patterns] extends [never] ? '*' : Patterns

type Filtered<Document, Prefix extends string, Given extends { includes: unknown; excludes: unknown }> = true extends
  IsUndecided<Given['includes']> | IsUndecided<Given['excludes']>
  ? AnyPart<Document>
  : Document extends unknown
    ? Picked<
        Document,
        Prefix,
        { includes: OrAll<ItemOf<Given['includes']> & string>; excludes: ItemOf<Given['excludes']> & string }
      >
    : never

type Whole<S extends AnyScope> = S['path'] extends '' ? S['source'] : OrAnything<ValueAt<S['source'], S['path']>>

type OrAnything<Value> = [Value] extends [never]
  ? Record<string, unknown>
  : Value extends object
    ? keyof Value extends never
      ? Record<string, unknown>
      : Value
    : never

/** A hit's `_source` under a filter. Inside a nested field it is that field's object, but patterns keep their full paths. */
export type Source<S extends AnyScope, Given> = Given extends false
  ? never
  : Given extends true | undefined
    ? Whole<S>
    : Filtered<Whole<S>, S['path'] extends '' ? '' : `${S['path']}.`, Lists<Given>>

type UnknownMember<S extends AnyScope, Name> = Name extends string
  ? Name extends keyof S['fields'] | Pattern
    ? never
    : string extends Name
      ? never
      : [ValueAt<S['source'], Name>] extends [never]
        ? `Unknown field '${Name}'`
        : never
  : never

type UnknownMembers<S extends AnyScope, Given> = Given extends object | string
  ? UnknownMember<S, ItemOf<Lists<Given>['includes' | 'excludes']>>
  : never

/** `unknown`, or a sentence where a filter names a member that neither the mapping nor the document has. */
export type SourceCheck<S extends AnyScope, Given> =
  ([UnknownMembers<S, Given>] extends [never] ? unknown : Mistake<UnknownMembers<S, Given>>) | WhileGeneric<S, unknown>

/** The same for options that may hold a filter. */
export type CheckedSource<S extends AnyScope, Options> = Options extends { _source: infer Given }
  ? { readonly _source: SourceCheck<S, Given> }
  : unknown
