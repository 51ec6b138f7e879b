import { TypedAggsError } from '../errors.js'
import { setMember } from '../json/json.js'
import { mayBeRounded, type LongRules } from './long-rules.js'
import { UNKNOWN, type Member, type ObjectShape, type ScalarShape, type Shape } from './shape.js'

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

  constructor(private readonly rules: LongRules) {}

  value(shape: Shape, value: unknown): unknown {
    switch (shape.is) {
      case 'scalar':
        return this.scalar(shape, value)
      case 'object':
        return isObject(value) ? this.object(shape, value) : value
      case 'list':
        return Array.isArray(value) ? this.list(shape.item, value) : value
      case 'tuple':
        return Array.isArray(value) ? value.map((item, at) => this.at(at, shape.items[at] ?? UNKNOWN, item)) : value
      case 'custom':
        return shape.read(value, this.path)
      case 'unknown':
        return value
    }
  }

  private at(step: string | number, shape: Shape, value: unknown): unknown {
    if (shape.is === 'scalar' && this.isSettled(value)) return value
    this.path.push(step)
    const revived = this.value(shape, value)
    this.path.pop()
    return revived
  }

  /** Nearly every value is a small number, which nothing changes. */
  private isSettled(value: unknown): boolean {
    return typeof value === 'number' && !this.rules.bigints && Math.abs(value) <= Number.MAX_SAFE_INTEGER
  }

  private list(item: Shape, items: readonly unknown[]): readonly unknown[] {
    let copy: unknown[] | undefined
    for (let position = 0; position < items.length; position++) {
      const revived = this.at(position, item, items[position])
      if (!Object.is(revived, items[position])) (copy ??= [...items])[position] = revived
    }
    return copy ?? items
  }

  private object({ members, rest }: ObjectShape, given: Record<string, unknown>): unknown {
    let object = given
    for (const member of members) {
      const { name } = member
      if (!Object.hasOwn(object, name)) {
        if (member.prefixed) object = withoutPrefixes(object, members)
        if (!Object.hasOwn(object, name)) continue
      }
      const value = object[name]
      const revived = this.at(name, member.shape, value)
      if (Object.is(revived, value)) continue
      if (object === given) object = { ...given }
      setMember(object, name, revived)
    }
    if (!rest) return object
    for (const [name, value] of Object.entries(object)) {
      const revived = members.some((member) => member.name === name) ? value : this.at(name, rest, value)
      if (Object.is(revived, value)) continue
      if (object === given) object = { ...given }
      setMember(object, name, revived)
    }
    return object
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

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Only the first `#` ends a prefix: a name may hold more. */
function withoutPrefixes(object: Record<string, unknown>, members: readonly Member[]): Record<string, unknown> {
  const keys = Object.keys(object)
  if (!keys.some((key) => key.includes('#'))) return object
  const isAggregation = (name: string): boolean => members.some((member) => member.prefixed && member.name === name)
  const renamed: Record<string, unknown> = {}
  for (const key of keys) {
    const bare = key.slice(key.indexOf('#') + 1)
    setMember(renamed, !isAggregation(key) && isAggregation(bare) ? bare : key, object[key])
  }
  return renamed
}
