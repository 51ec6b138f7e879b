/** An object with no members. */
export type Empty = Record<never, never>

/** One plain object in place of an intersection, which is what a user should see on hover. */
export type Flat<Members> = { [Name in keyof Members]: Members[Name] } & unknown

/**
 * Infers `Given` from an argument without accepting anything. Beside the options' own type, it leaves the compiler's
 * check for unknown members on, which a constrained type parameter would turn off.
 */
export type Capture<Given> = Given extends unknown ? never : Given

/** An option's type, or `undefined` where it was not given. */
export type Get<Options, Name> = Options extends unknown
  ? Name extends keyof Options
    ? Options[Name]
    : undefined
  : never

/** `true` or `false`, or `boolean` where it is only known at run time whether the option is given. */
export type Has<Options, Name> = IsGiven<Get<Options, Name>>

type IsGiven<Value> = Value extends undefined | null ? false : true

/** `true` or `false`, or `boolean` where the flag is only known at run time. */
export type IsOn<Options, Name> = IsTrue<Get<Options, Name>>

type IsTrue<Value> = Value extends true ? true : false

/** Members that are there, or are not, or may be. */
export type When<Flag, Members> = true extends Flag ? (false extends Flag ? Partial<Members> : Members) : unknown

/** The items of an option that is one item or a list of them. */
export type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value

export type OneOrMany<Item> = Item | readonly Item[]

/** Every member may be left out, or be `undefined`. */
export type Optional<Members> = { readonly [Name in keyof Members]?: Members[Name] | undefined }

/** `Base` with the members of `Changes` in place of its own. */
export type Put<Base, Changes> = Flat<Omit<Base, keyof Changes> & Changes>

/** A literal that was inferred as `const`, as it comes back from the server. */
export type Echoed<Value> = Value extends object ? { -readonly [Name in keyof Value]: Echoed<Value[Name]> } : Value

export type IsUnion<Member, All = Member> = Member extends unknown ? ([All] extends [Member] ? false : true) : never

/** Whether a string type stands for endlessly many strings, as `string` and `a${string}` do. */
export type IsWide<Text> = Empty extends Record<Text & string, 1> ? true : false

/**
 * `Allowed` inside a function that is generic in `Type`, and `never` once `Type` is known. A check that the compiler
 * cannot decide inside a generic helper is left to run time by joining this to it.
 */
export type WhileGeneric<Type, Allowed> = ([Type] extends [unknown]
  ? { allowed: never }
  : { allowed: Allowed })['allowed']

export type Not<Flag> = Flag extends true ? false : true

/** The names of the members that any object of a union has. */
export type NameIn<Members> = Members extends object ? keyof Members : never
