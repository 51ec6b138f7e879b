import type { Has } from '../helpers.js'

/** Whether values come with an `_as_string` twin: `true`, `false`, or `boolean` where only the server knows. */
export type Spelled<Kind, Options> = Options extends { format: string }
  ? true
  : Kind extends 'date' | 'date_range' | 'boolean'
    ? true
    : Kind extends 'unknown'
      ? boolean
      : 'format' extends keyof Options
        ? Has<Options, 'format'>
        : false

/** Where the server writes the twin as a value of the field, a boolean field's is a JSON boolean. */
export type Formatted<Kind> = Kind extends 'boolean' ? boolean : Kind extends 'unknown' ? string | boolean : string

/** Twins that an empty input leaves out. */
export type OptionalTwins<IsSpelled, Names extends string, Twin = string> = true extends IsSpelled
  ? { [Name in Names as `${Name}_as_string`]?: Twin }
  : unknown
