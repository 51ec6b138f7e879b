/** A number as Java prints a double: `'50.0'`, `'1.0E7'`, `'1.0E-4'`. It is `string` where the number is not known. */
export type JavaNumber<Value> = Value extends number
  ? number extends Value
    ? string
    : `${Value}` extends `-${infer Magnitude}`
      ? `-${Unsigned<Magnitude>}`
      : Unsigned<`${Value}`>
  : string

/** Java writes an exponent from 1e7 up and below 1e-3. JavaScript does so from 1e21 up and below 1e-6. */
type Unsigned<Text extends string> = Text extends `${infer Mantissa}e${infer Exponent}`
  ? `${WithPoint<Mantissa>}E${Exponent extends `+${infer Positive}` ? Positive : Exponent}`
  : Text extends `0.000${infer Digits}`
    ? Small<Digits>
    : Text extends `${infer Whole}.${infer Fraction}`
      ? Large<Whole, Fraction, Text>
      : Large<Text, '', `${Text}.0`>

type WithPoint<Text extends string> = Text extends `${string}.${string}` ? Text : `${Text}.0`

type Small<Digits extends string> = Digits extends `00${infer Rest}`
  ? Scientific<Rest, -6>
  : Digits extends `0${infer Rest}`
    ? Scientific<Rest, -5>
    : Scientific<Digits, -4>

type Large<Whole extends string, Fraction extends string, Plain> =
  ExponentOf<Whole> extends 0 | 1 | 2 | 3 | 4 | 5 | 6 ? Plain : Scientific<`${Whole}${Fraction}`, ExponentOf<Whole>>

/** One less than the number of digits. */
type ExponentOf<Digits extends string, Counted extends unknown[] = []> = Digits extends `${string}${infer Rest}`
  ? Rest extends ''
    ? Counted['length']
    : ExponentOf<Rest, [...Counted, unknown]>
  : never

type Scientific<Digits extends string, Exponent extends number> = Digits extends `${infer First}${infer Rest}`
  ? `${First}.${Decimals<Rest>}E${Exponent}`
  : never

type Decimals<Digits extends string> = Digits extends `${infer Rest}0`
  ? Decimals<Rest>
  : Digits extends ''
    ? '0'
    : Digits
