import { MAX_INT, MAX_LONG, MIN_INT, MIN_LONG, addLongs } from '../../runtime/long.js'
import { box } from '../../runtime/numbers.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import type { ClassDefinition } from '../definition.js'
import { format } from '../text/format.js'
import { SPECIALIZED } from './functions.js'
import { WORD_FOR, type ItemType } from './optionals.js'

export type NumberType = Exclude<ItemType, 'def'>

const EXTREMES: Readonly<Record<NumberType, [Long, Long]>> = {
  int: [MAX_INT, MIN_INT],
  long: [MAX_LONG, MIN_LONG],
  double: [Infinity, -Infinity],
}

/** `IntSummaryStatistics` and its like, which also add up streams. Doubles are summed with Kahan's compensation. */
export class Statistics extends JavaObject {
  readonly className: string
  count = 0
  min: Long
  max: Long
  private total: Long = 0
  private compensation = 0
  private plainTotal = 0

  constructor(private readonly type: NumberType) {
    super()
    this.className = `${WORD_FOR[type]}SummaryStatistics`
    ;[this.min, this.max] = EXTREMES[type]
  }

  static of(type: NumberType, values: Iterable<Value>): Statistics {
    const statistics = new Statistics(type)
    for (const value of values) statistics.accept(value as Long)
    return statistics
  }

  accept(value: Long): void {
    this.count++
    if (this.type !== 'double') {
      this.total = addLongs(this.total, value)
      if (value < this.min) this.min = value
      if (value > this.max) this.max = value
      return
    }
    const [number, before] = [Number(value), Number(this.total)]
    const corrected = number - this.compensation
    this.total = before + corrected
    this.compensation = this.total - before - corrected
    this.plainTotal += number
    this.min = Math.min(Number(this.min), number)
    this.max = Math.max(Number(this.max), number)
  }

  get sum(): Long {
    if (this.type !== 'double') return this.total
    const sum = Number(this.total) - this.compensation
    return Number.isNaN(sum) ? this.plainTotal : sum
  }

  get average(): number {
    return this.count === 0 ? 0 : Number(this.sum) / this.count
  }

  override toString(): string {
    const { type, count, sum, min, average, max } = this
    const [number, sumType] = type === 'double' ? ['%f', type] : ['%d', 'long']
    const values = [count, box(sumType, sum), box(type, min), box('double', average), box(type, max)]
    return format(`${this.className}{count=%d, sum=${number}, min=${number}, average=%f, max=${number}}`, values)
  }
}

export const statisticsClasses = (): ClassDefinition[] =>
  SPECIALIZED.map(([type, word]) => ({
    name: `java.util.${word}SummaryStatistics`,
    members: {
      'new()': () => new Statistics(type),
      [`void accept(${type})`]: (self: Statistics, value: Long) => self.accept(value),
      'double getAverage()': (self: Statistics) => self.average,
      'long getCount()': (self: Statistics) => self.count,
      [`${type} getMax()`]: (self: Statistics) => self.max,
      [`${type} getMin()`]: (self: Statistics) => self.min,
      [`${type === 'double' ? type : 'long'} getSum()`]: (self: Statistics) => self.sum,
    },
  }))
