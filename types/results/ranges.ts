import type { Flat, Get, Has, IsOn, IsUnion, ItemOf, When } from '../helpers.js'
import type { JavaNumber } from '../java-number.js'
import type { Formatted } from './spelling.js'

/** How a kind of range spells its buckets. `numbers` has keys such as `'*-10.0'`, and `spelled` keys of the server's making. */
type Style = 'numbers' | 'spelled' | 'distances' | 'addresses'

type End<Bound> = Bound extends undefined | null ? '*' : JavaNumber<Bound>

type Between<From extends string, To extends string> = string extends From | To ? string : `${From}-${To}`

type DefaultKey<Range, How> = How extends 'numbers'
  ? Between<End<Get<Range, 'from'>>, End<Get<Range, 'to'>>>
  : How extends 'distances'
    ? Between<End<ZeroAsOpen<Get<Range, 'from'>>>, End<Get<Range, 'to'>>>
    : Range extends { mask: infer Mask extends string }
      ? Mask
      : string

type ZeroAsOpen<Bound> = Bound extends 0 ? undefined : Bound

type KeyOf<Range, How> = Range extends unknown ? Named<Get<Range, 'key'>, DefaultKey<Range, How>> : never

type Named<Key, Default> = Key extends string ? Key : Default

/** Whether the buckets of these ranges have an end. A mask has one unless it reaches the end of all addresses. */
type HasEnd<Range, Name, How> = [Name, How] extends ['from', 'distances']
  ? true
  : Range extends { mask: string }
    ? boolean
    : Has<Range, Name>

type EndMembers<Name extends string, IsThere, How, IsSpelled, Kind> = When<
  IsThere,
  { [Member in Name]: How extends 'addresses' ? string : number } & When<
    IsSpelled,
    { [Member in `${Name}_as_string`]: Formatted<Kind> }
  >
>

type Bounds<Range, How, IsSpelled, Kind> = EndMembers<'from', HasEnd<Range, 'from', How>, How, IsSpelled, Kind> &
  EndMembers<'to', HasEnd<Range, 'to', How>, How, IsSpelled, Kind>

type LiteralKey<Range, How> = Range extends unknown
  ? string extends KeyOf<Range, How>
    ? never
    : KeyOf<Range, How>
  : never

/** The keys that are there for sure: not those of a list whose length, or of a range whose key, is decided at run time. */
type SureKey<List, How> = List extends readonly unknown[]
  ? number extends List['length']
    ? never
    : {
        [Position in keyof List]: true extends IsUnion<KeyOf<List[Position], How>>
          ? never
          : LiteralKey<List[Position], How>
      }[number]
  : never

type WithKey<Range, Key, How> = Range extends unknown ? (Key extends LiteralKey<Range, How> ? Range : never) : never

type Keyed<List, How, IsSpelled, Kind, Inside, Sure> = Flat<
  {
    [Key in Sure & string]: Flat<Bounds<WithKey<ItemOf<List>, Key, How>, How, IsSpelled, Kind> & Inside>
  } & {
    [Key in Exclude<LiteralKey<ItemOf<List>, How>, Sure> & string]?: Flat<
      Bounds<WithKey<ItemOf<List>, Key, How>, How, IsSpelled, Kind> & Inside
    >
  } & (string extends KeyOf<ItemOf<List>, How>
      ? { [key: string]: Flat<Bounds<ItemOf<List>, How, IsSpelled, Kind> & Inside> }
      : unknown)
>

type BucketsBy<IsKeyed, List, How, IsSpelled, Kind, Inside, IsPruned> = IsKeyed extends true
  ? List extends unknown
    ? Keyed<List, How, IsSpelled, Kind, Inside, IsPruned extends true ? never : SureKey<List, How>>
    : never
  : Flat<{ key: KeyOf<ItemOf<List>, How> } & Bounds<ItemOf<List>, How, IsSpelled, Kind> & Inside>[]

/** The buckets of a range aggregation. `Inside` is what each holds besides its key and its ends. */
export type RangeBuckets<Options, How extends Style, IsSpelled, Kind, Inside, IsPruned> = BucketsBy<
  IsOn<Options, 'keyed'>,
  Get<Options, 'ranges'>,
  How,
  IsSpelled,
  Kind,
  Inside,
  IsPruned
>
