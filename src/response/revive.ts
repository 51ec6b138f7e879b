import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { setMember } from '../json/json.js'
import { mayBeRounded, type LongRules } from './long-rules.js'
import { UNKNOWN, type ObjectShape, type ScalarShape, type Shape } from './shape.js'

export const NON_FINITE: readonly unknown[] = ['NaN', 'Infinity', '-Infinity']

/**
 * Turns the wire's spelling into the response's: no `typed_keys` prefixes, numbers for `"NaN"`, longs by the rules, and
 * users' schemas applied. It copies only what it changes, and leaves whatever is misshapen for the schema to report.
 */
export function revive(shape: Shape, value: unknown, rules: LongRules): unknown {
  return new Reviver(rules).value(shape, value)
}

class Reviver {
  private readonly path: (string | number)[] = []
  /** All the buckets of an aggregation spell their members alike, so each spelling is read once. */
  private readonly bareNames = new Map<ObjectShape, Map<string, string>>()

  constructor(private readonly rules: LongRules) {}

  value(shape: Shape, value: unknown): unknown {
    switch (shape.is) {
      case 'scalar':
        return this.scalar(shape, value)
      case 'object':
        if (isObject(value)) return this.object(shape, value)
        return shape.orEmptyList && Array.isArray(value) && value.length === 0 ? {} : value
      case 'list':
        return Array.isArray(value) ? this.list(shape.item, value) : value
      case 'tuple':
        return Array.isArray(value)
          ? value.map((item, at) => this.keyPart(at, shape.items[at] ?? UNKNOWN, item))
          : value
      case 'nullable':
        return this.value(shape.shape, value)
      case 'custom':
        return shape.read(value, this.path)
      case 'unknown':
        return value
    }
  }

  private at(step: string | number, shape: Shape, value: unknown): unknown {
    this.path.push(step)
    const revived = this.value(shape, value)
    this.path.pop()
    return revived
  }

  /** Elasticsearch's `multi_terms` sends an `unsigned_long` as text. */
  private keyPart(at: number, shape: Shape, part: unknown): unknown {
    const isSpelled =
      shape.is === 'scalar' && shape.types.includes('long') && typeof part === 'string' && /^\d+$/.test(part)
    return this.at(at, shape, isSpelled ? BigInt(part) : part)
  }

  /** Nearly every scalar is a small number or an ordinary string, which nothing changes. */
  private isSettled(value: unknown): boolean {
    if (typeof value === 'number') return !this.rules.bigints && Math.abs(value) <= Number.MAX_SAFE_INTEGER
    return typeof value === 'string' ? !NON_FINITE.includes(value) : typeof value !== 'bigint'
  }

  private list(item: Shape, items: readonly unknown[]): readonly unknown[] {
    let copy: unknown[] | undefined
    for (let position = 0; position < items.length; position++) {
      const revived = this.at(position, item, items[position])
      if (!Object.is(revived, items[position])) (copy ??= [...items])[position] = revived
    }
    return copy ?? items
  }

  private object(shape: ObjectShape, given: Record<string, unknown>): unknown {
    let object = given
    for (const { name, shape: member, prefixed } of shape.members) {
      if (member.is === 'scalar' && this.isSettled(object[name])) continue
      if (!Object.hasOwn(object, name)) {
        if (prefixed) object = this.withoutPrefixes(shape, object)
        if (!Object.hasOwn(object, name)) continue
      }
      object = this.member(object, given, name, member)
    }
    if (!shape.rest) return object
    for (const name of Object.keys(object)) {
      if (!shape.members.some((member) => member.name === name)) object = this.member(object, given, name, shape.rest)
    }
    return object
  }

  /** Revives one member of `object`, which is still the `given` one until something in it changes. */
  private member(object: Record<string, unknown>, given: object, name: string, shape: Shape): Record<string, unknown> {
    const value = object[name]
    const revived = this.at(name, shape, value)
    if (Object.is(revived, value)) return object
    const copy = object === given ? { ...object } : object
    setMember(copy, name, revived)
    return copy
  }

  private withoutPrefixes(shape: ObjectShape, object: Record<string, unknown>): Record<string, unknown> {
    const names = this.bareNames.get(shape) ?? new Map<string, string>()
    this.bareNames.set(shape, names)
    const renamed: Record<string, unknown> = {}
    for (const key of Object.keys(object)) {
      let name = names.get(key)
      if (name === undefined) names.set(key, (name = bareName(key, shape)))
      setMember(renamed, name, object[key])
    }
    return renamed
  }

  private scalar({ types }: ScalarShape, value: unknown): unknown {
    if (typeof value === 'string') {
      return types.includes('double') && !types.includes('string') && NON_FINITE.includes(value) ? Number(value) : value
    }
    if (typeof value !== 'number' && typeof value !== 'bigint') return value
    const isLong = types.includes('long')
    if (!isLong && !types.includes('wide')) return types.includes('double') ? Number(value) : value
    if (Number.isSafeInteger(Number(value))) return isLong && this.rules.bigints ? BigInt(value) : Number(value)
    if (typeof value === 'bigint') {
      return this.rules.bigints
        ? value
        : this.unsafe(`The key ${value} is beyond 2^53: pass longs: 'bigint' to get it whole`)
    }
    if (!mayBeRounded(value) || (this.rules.exact && !isLong)) return value
    return this.unsafe(`The key ${value} is beyond 2^53, and was rounded when it was parsed: pass the reply as text`)
  }

  private unsafe(message: string): never {
    throw new TypedAggsError('unsafe_integer', message, this.path)
  }
}

/** A member's name without its `typed_keys` prefix. Only the first `#` ends a prefix: a name may hold more. */
function bareName(key: string, { members }: ObjectShape): string {
  const aggregation = (name: string): string | undefined =>
    members.find((member) => member.prefixed && member.name === name)?.name
  return aggregation(key) ?? aggregation(key.slice(key.indexOf('#') + 1)) ?? key
}
