import { JavaException, Thrown, classCast, noSuchElement, nullPointer } from '../../runtime/exceptions.js'
import type { Lambda, Predicate } from '../../runtime/lambda.js'
import { box } from '../../runtime/numbers.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { areEqual, concatenate, hashOf, toText } from '../../runtime/values.js'
import type { ClassDefinition, Members } from '../definition.js'
import { SPECIALIZED } from './functions.js'

/** What a stream or an optional holds: objects, or bare values of one primitive type. */
export type ItemType = 'def' | 'int' | 'long' | 'double'

export const WORD_FOR: Readonly<Record<ItemType, string>> = { def: '', int: 'Int', long: 'Long', double: 'Double' }

export class Optional extends JavaObject {
  readonly className: string

  /** Null stands for no value. */
  constructor(
    readonly value: Value,
    private readonly type: ItemType = 'def',
  ) {
    super()
    this.className = `Optional${WORD_FOR[type]}`
  }

  /** Undefined stands for no value, and null is an error. */
  static of(value: Value | undefined, type: ItemType = 'def'): Optional {
    if (value === null) throw nullPointer('make an Optional')
    return new Optional(value ?? null, type)
  }

  override equals(other: Value): boolean {
    return other instanceof Optional && other.type === this.type && areEqual(this.boxed(), other.boxed())
  }

  override hashCode(): number {
    return hashOf(this.boxed())
  }

  override toString(): string {
    return this.value === null ? `${this.className}.empty` : concatenate(this.className, `[${toText(this.boxed())}]`)
  }

  private boxed(): Value {
    return this.value === null ? null : box(this.type, this.value)
  }
}

function raise(exception: Value): never {
  throw exception instanceof JavaException ? new Thrown(exception) : classCast('The supplier gave no exception')
}

function optionalClass(type: ItemType, members: Members): ClassDefinition {
  const word = WORD_FOR[type]
  return {
    name: `java.util.Optional${word}`,
    members: {
      [`static Optional${word} empty()`]: () => new Optional(null, type),
      [`static Optional${word} of(${type})`]: (value: Value) => Optional.of(value, type),
      [`${type} get${word && `As${word}`}()`]: ({ value }: Optional) => {
        if (value === null) throw noSuchElement('No value present')
        return value
      },
      [`void ifPresent(${word}Consumer)`]: ({ value }: Optional, action: Lambda) =>
        void (value !== null && action.call(value)),
      'boolean isPresent()': ({ value }: Optional) => value !== null,
      [`${type} orElse(${type})`]: ({ value }: Optional, other: Value) => value ?? other,
      [`${type} orElseGet(${word}Supplier)`]: ({ value }: Optional, other: Lambda) => value ?? other.call(),
      [`${type} orElseThrow(Supplier)`]: ({ value }: Optional, exception: Lambda) => value ?? raise(exception.call()),
      ...members,
    },
  }
}

export const optionalClasses = (): ClassDefinition[] => [
  ...SPECIALIZED.map(([type]) => optionalClass(type, {})),
  optionalClass('def', {
    'static Optional ofNullable(def)': (value: Value) => new Optional(value),
    'Optional filter(Predicate)': (self: Optional, test: Predicate) =>
      self.value === null || test.call(self.value) ? self : new Optional(null),
    'Optional map(Function)': (self: Optional, map: Lambda) =>
      self.value === null ? self : new Optional(map.call(self.value)),
    'Optional flatMap(Function)': (self: Optional, map: Lambda) => {
      const result = self.value === null ? self : map.call(self.value)
      if (!(result instanceof Optional)) throw classCast('The function gave no Optional')
      return result
    },
  }),
]
