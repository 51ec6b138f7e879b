import { plusMonths } from '../../../java/time/calendar.js'
import { scan } from '../../runtime/budget.js'
import { arithmeticError, javaError, type Thrown } from '../../runtime/exceptions.js'
import { compareLongs, exactLong, longHash } from '../../runtime/long.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import { NANOS_A_SECOND, floorDivide, notSupported, type Moment } from './moment.js'
import { UNITS, monthsBetween, type Unit } from './units.js'

/** A `TemporalAmount`. */
export abstract class Amount extends JavaObject {
  abstract addTo(moment: Moment, sign: 1 | -1): Moment
}

function groupsOf(pattern: RegExp, text: string, type: string): (string | undefined)[] {
  scan(text.length)
  const groups = text.length < 200 ? pattern.exec(text)?.slice(1) : undefined
  if (!groups?.slice(1).some(Boolean)) throw unparsable(type)
  return groups
}

const unparsable = (type: string): Thrown => javaError('DateTimeParseException', `Text cannot be parsed to a ${type}`)

export class Duration extends Amount {
  readonly className = 'Duration'
  readonly seconds: Long
  readonly nano: number

  constructor(readonly nanos: bigint) {
    super()
    const [seconds, nano] = floorDivide(nanos, NANOS_A_SECOND)
    this.seconds = exactLong(seconds)
    this.nano = Number(nano)
  }

  static of(amount: Long, unit: Unit): Duration {
    if (unit.measure !== 'nanos' && unit !== UNITS.DAYS) throw notSupported('Unit must not have an estimated duration')
    return new Duration(BigInt(amount) * unit.nanos)
  }

  static parse(text: string): Duration {
    const syntax =
      /^([-+]?)P(?:([-+]?\d+)D)?(?:T(?=.)(?:([-+]?\d+)H)?(?:([-+]?\d+)M)?(?:([-+]?\d+)(?:[.,](\d{0,9}))?S)?)?$/i
    const [sign, days = 0, hours = 0, minutes = 0, seconds = '0', fraction = ''] = groupsOf(syntax, text, 'Duration')
    const whole = (BigInt(days) * 24n + BigInt(hours)) * 3600n + BigInt(minutes) * 60n
    const nanos = whole * NANOS_A_SECOND + BigInt(seconds + fraction.padEnd(9, '0'))
    return new Duration(sign === '-' ? -nanos : nanos)
  }

  addTo(moment: Moment, sign: 1 | -1): Moment {
    return this.nanos === 0n ? moment : UNITS.NANOS.add(moment, BigInt(sign) * this.nanos)
  }

  override equals(other: Value): boolean {
    return other instanceof Duration && other.nanos === this.nanos
  }

  override hashCode(): number {
    return (longHash(this.seconds) + Math.imul(51, this.nano)) | 0
  }

  override compareTo(other: Duration): number {
    return compareLongs(this.seconds, other.seconds) || this.nano - other.nano
  }

  override toString(): string {
    const sign = this.nanos < 0n ? '-' : ''
    const [seconds, nano] = floorDivide(sign ? -this.nanos : this.nanos, NANOS_A_SECOND)
    const fraction = `.${String(nano).padStart(9, '0')}`.replace(/\.?0*$/, '')
    const parts = [`${seconds / 3600n}H`, `${(seconds / 60n) % 60n}M`, `${seconds % 60n}${fraction}S`]
    return `PT${parts.map((part) => (/^0\D$/.test(part) ? '' : sign + part)).join('') || '0S'}`
  }
}

export class Period extends Amount {
  readonly className = 'Period'

  constructor(
    readonly years: number,
    readonly months: number,
    readonly days: number,
  ) {
    super()
    if ([years, months, days].some((part) => part !== (part | 0))) throw arithmeticError('integer overflow')
    Object.assign(this, { years: years | 0, months: months | 0, days: days | 0 })
  }

  static between(start: Moment, end: Moment): Period {
    const months = monthsBetween(start.day, end.day)
    return Period.ofMonths(months, end.day - plusMonths(start.day, months))
  }

  static ofMonths(months: number, days: number): Period {
    return new Period(Math.trunc(months / 12), months % 12, days)
  }

  static parse(text: string): Period {
    const syntax = /^([-+]?)P(?:([-+]?\d+)Y)?(?:([-+]?\d+)M)?(?:([-+]?\d+)W)?(?:([-+]?\d+)D)?$/i
    const [sign, ...parts] = groupsOf(syntax, text, 'Period')
    const [years, months, weeks, days] = parts.map((part) => Number(part ?? 0))
    return new Period(years, months, weeks * 7 + days).times(sign === '-' ? -1 : 1)
  }

  get totalMonths(): number {
    return this.years * 12 + this.months
  }

  plus({ years, months, days }: Period): Period {
    return new Period(this.years + years, this.months + months, this.days + days)
  }

  times(factor: number): Period {
    return new Period(this.years * factor, this.months * factor, this.days * factor)
  }

  addTo(moment: Moment, sign: 1 | -1): Moment {
    const unit = this.months === 0 ? UNITS.YEARS : UNITS.MONTHS
    const moved = this.totalMonths === 0 ? moment : unit.add(moment, (sign * this.totalMonths) / unit.size)
    return this.days === 0 ? moved : UNITS.DAYS.add(moved, sign * this.days)
  }

  override equals(other: Value): boolean {
    return other instanceof Period && other.toString() === this.toString()
  }

  override hashCode(): number {
    const { years, months, days } = this
    return (years + ((months << 8) | (months >>> 24)) + ((days << 16) | (days >>> 16))) | 0
  }

  override toString(): string {
    const parts = [`${this.years}Y`, `${this.months}M`, `${this.days}D`]
    return `P${parts.filter((part) => !part.startsWith('0')).join('') || '0D'}`
  }
}
