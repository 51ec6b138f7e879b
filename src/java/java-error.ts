export type JavaErrorName =
  | 'ArithmeticException'
  | 'DateTimeException'
  | 'DateTimeParseException'
  | 'IllegalArgumentException'
  | 'UnsupportedTemporalTypeException'
  | 'ZoneRulesException'

/** An exception that Java's library would throw here. */
export class JavaError extends Error {
  constructor(
    readonly exception: JavaErrorName,
    message: string,
  ) {
    super(message)
  }
}

/** Something that Java's library does and we do not. The message names it, as in "the date pattern letter [B]". */
export class NotImplemented extends Error {}
