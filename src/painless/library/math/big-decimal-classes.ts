import { doubleText } from '../../../java/number-text.js'
import { JavaArray } from '../../runtime/array.js'
import { illegalArgument } from '../../runtime/exceptions.js'
import { compareLongs } from '../../runtime/long.js'
import { JavaObject } from '../../runtime/object.js'
import { constants, membersFor, type ClassDefinition } from '../definition.js'
import { enumMembers, enumOf, type JavaEnum } from '../enums.js'
import { BigDecimal, ROUNDING_MODES, type RoundingMode } from './big-decimal.js'
import { BigInteger, exactValueMembers, power } from './big-integer.js'

class MathContext extends JavaObject {
  readonly className = 'MathContext'

  constructor(
    readonly precision: number,
    readonly mode: RoundingMode = 'HALF_UP',
  ) {
    super()
    if (precision < 0) throw illegalArgument('Digits < 0')
  }

  round(value: BigDecimal): BigDecimal {
    return value.rounded(this.precision, this.mode)
  }

  override toString(): string {
    return `precision=${this.precision} roundingMode=${this.mode}`
  }
}

const subtract = (left: BigDecimal, right: BigDecimal): BigDecimal => left.add(right.negate())
const remainder = (left: BigDecimal, right: BigDecimal): BigDecimal =>
  subtract(left, left.divideToWhole(right).multiply(right))

function movePointLeft({ unscaled, scale }: BigDecimal, places: number): BigDecimal {
  return new BigDecimal(unscaled, scale + places).withScale(Math.max(0, scale + places))
}

/** These also come with a `MathContext` that rounds the result. */
const UNARY: Readonly<Record<string, (value: BigDecimal) => BigDecimal>> = {
  abs: (value) => value.abs(),
  negate: (value) => value.negate(),
  plus: (value) => value,
}
const BINARY: Readonly<Record<string, (left: BigDecimal, right: BigDecimal) => BigDecimal>> = {
  add: (left, right) => left.add(right),
  subtract,
  multiply: (left, right) => left.multiply(right),
}

const bigDecimalClass = (): ClassDefinition => ({
  name: 'java.math.BigDecimal',
  extends: ['Number', 'Comparable'],
  members: {
    ...constants('BigDecimal', {
      ZERO: new BigDecimal(0n, 0),
      ONE: new BigDecimal(1n, 0),
      TEN: new BigDecimal(10n, 0),
    }),
    ...exactValueMembers((self: BigDecimal) => self.withScale(0).unscaled),
    ...membersFor(Object.entries(UNARY), ([name, operate]) => ({
      [`BigDecimal ${name}()`]: operate,
      [`BigDecimal ${name}(MathContext)`]: (self: BigDecimal, context: MathContext) => context.round(operate(self)),
    })),
    ...membersFor(Object.entries(BINARY), ([name, operate]) => ({
      [`BigDecimal ${name}(BigDecimal)`]: operate,
      [`BigDecimal ${name}(BigDecimal, MathContext)`]: (self: BigDecimal, other: BigDecimal, context: MathContext) =>
        context.round(operate(self, other)),
    })),
    'new(String)': BigDecimal.parse,
    'new(String, MathContext)': (text: string, context: MathContext) => context.round(BigDecimal.parse(text)),
    'static BigDecimal valueOf(double)': (value: number) => BigDecimal.parse(doubleText(value)),
    'BigDecimal divide(BigDecimal)': (self: BigDecimal, other: BigDecimal) => self.divide(other),
    'BigDecimal divide(BigDecimal, MathContext)': (self: BigDecimal, other: BigDecimal, context: MathContext) =>
      self.divide(other, context.precision, context.mode),
    'BigDecimal divideToIntegralValue(BigDecimal)': (self: BigDecimal, other: BigDecimal) => self.divideToWhole(other),
    'BigDecimal remainder(BigDecimal)': remainder,
    'BigDecimal[] divideAndRemainder(BigDecimal)': (self: BigDecimal, other: BigDecimal) =>
      new JavaArray('BigDecimal', [self.divideToWhole(other), remainder(self, other)]),
    'int compareTo(BigDecimal)': (self: BigDecimal, other: BigDecimal) => self.compareTo(other),
    'BigDecimal max(BigDecimal)': (self: BigDecimal, other: BigDecimal) => (self.compareTo(other) >= 0 ? self : other),
    'BigDecimal min(BigDecimal)': (self: BigDecimal, other: BigDecimal) => (self.compareTo(other) <= 0 ? self : other),
    'BigDecimal movePointLeft(int)': movePointLeft,
    'BigDecimal movePointRight(int)': (self: BigDecimal, places: number) => movePointLeft(self, -places),
    'BigDecimal scaleByPowerOfTen(int)': (self: BigDecimal, places: number) =>
      new BigDecimal(self.unscaled, self.scale - places),
    'BigDecimal pow(int)': (self: BigDecimal, exponent: number) =>
      new BigDecimal(power(self.unscaled, exponent), self.scale * exponent),
    'BigDecimal round(MathContext)': (self: BigDecimal, context: MathContext) => context.round(self),
    'BigDecimal setScale(int)': (self: BigDecimal, scale: number) => self.withScale(scale),
    'BigDecimal setScale(int, RoundingMode)': (self: BigDecimal, scale: number, mode: JavaEnum<RoundingMode>) =>
      self.withScale(scale, mode.name),
    'BigDecimal stripTrailingZeros()': (self: BigDecimal) => self.stripped(-Infinity),
    'BigDecimal ulp()': (self: BigDecimal) => new BigDecimal(1n, self.scale),
    'int precision()': (self: BigDecimal) => self.precision,
    'int scale()': (self: BigDecimal) => self.scale,
    'int signum()': (self: BigDecimal) => compareLongs(self.unscaled, 0),
    'BigInteger toBigInteger()': (self: BigDecimal) => new BigInteger(self.toBigInt()),
    'BigInteger toBigIntegerExact()': (self: BigDecimal) => new BigInteger(self.withScale(0).unscaled),
    'String toPlainString()': (self: BigDecimal) => self.toPlainString(),
  },
})

export function bigDecimalClasses(): ClassDefinition[] {
  const modes = enumOf('RoundingMode', ROUNDING_MODES)
  return [
    bigDecimalClass(),
    { name: 'java.math.RoundingMode', extends: ['Enum'], members: enumMembers(modes) },
    {
      name: 'java.math.MathContext',
      members: {
        ...constants('MathContext', {
          UNLIMITED: new MathContext(0),
          DECIMAL32: new MathContext(7, 'HALF_EVEN'),
          DECIMAL64: new MathContext(16, 'HALF_EVEN'),
          DECIMAL128: new MathContext(34, 'HALF_EVEN'),
        }),
        'new(int)': (precision: number) => new MathContext(precision),
        'new(int, RoundingMode)': (precision: number, mode: JavaEnum<RoundingMode>) =>
          new MathContext(precision, mode.name),
        'int getPrecision()': (self: MathContext) => self.precision,
        'RoundingMode getRoundingMode()': (self: MathContext) => modes[ROUNDING_MODES.indexOf(self.mode)],
      },
    },
  ]
}
