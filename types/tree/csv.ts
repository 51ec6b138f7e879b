/** The name of a column of `toCsv`: a member of the row, or a dotted path into one. */
type CsvColumn<Row> = Row extends unknown
  ? {
      [Name in keyof Row]-?:
        | `${Name & (string | number)}`
        | (unknown extends Row[Name]
            ? `${Name & (string | number)}.${string}`
            : NonNullable<Row[Name]> extends object
              ? `${Name & (string | number)}.${Members<NonNullable<Row[Name]>>}`
              : never)
    }[keyof Row]
  : never

/** Names are checked two steps in, which covers `price.avg`. Below that any text is taken. */
type Members<Value> = Value extends readonly unknown[]
  ? `${number}` | `${number}.${string}`
  : {
      [Name in keyof Value]-?:
        | `${Name & (string | number)}`
        | (NonNullable<Value[Name]> extends string | number | boolean | bigint
            ? never
            : `${Name & (string | number)}.${string}`)
    }[keyof Value]

/** Options of `toCsv`. */
export interface CsvOptions<Row> {
  /** The columns to write, in order. The name of a nested value stands for all its columns. The default is all. */
  readonly columns?: readonly ([Row] extends [never] ? string : CsvColumn<Row>)[] | undefined
}
