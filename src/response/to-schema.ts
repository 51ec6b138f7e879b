import * as z from 'zod'
import { isObject, mayBeRounded, type LongRules } from './revive.js'
import type { ObjectShape, ScalarShape, ScalarType, Shape } from './shape.js'

/** The zod schema of a shape, as it is after `revive`. What this accepts, `revive` would leave as it is. */
export function toSchema(shape: Shape, rules: LongRules): z.ZodType {
  return new SchemaWriter(rules).schema(shape)
}

class SchemaWriter {
  /** Building a zod schema is slow, and most scalars are the same few shapes. */
  private readonly written = new Map<Shape, z.ZodType>()

  constructor(private readonly rules: LongRules) {}

  schema(shape: Shape): z.ZodType {
    const schema = this.written.get(shape) ?? this.write(shape)
    this.written.set(shape, schema)
    return schema
  }

  private write(shape: Shape): z.ZodType {
    switch (shape.is) {
      case 'scalar':
        return this.scalar(shape)
      case 'object':
        return this.object(shape)
      case 'list':
        return z.array(this.schema(shape.item))
      case 'tuple':
        return z.tuple(shape.items.map((item) => this.schema(item)) as [z.ZodType])
      case 'custom':
      case 'unknown':
        return z.unknown()
    }
  }

  private scalar({ types, literals }: ScalarShape): z.ZodType {
    const options = types.flatMap((type) => this.options(type))
    if (literals.length > 0) options.unshift(z.literal(literals))
    const [only] = options
    if (only && options.length === 1) return only
    const names = [...literals.map((literal) => JSON.stringify(literal)), ...types.map((type) => TYPE_NAMES[type])]
    return z.union(options, { error: `Invalid input: expected ${names.join(' or ')}` })
  }

  private options(type: ScalarType): z.ZodType[] {
    const { bigints, exact } = this.rules
    switch (type) {
      case 'string':
        return [z.string()]
      case 'boolean':
        return [z.boolean()]
      case 'null':
        return [z.null()]
      case 'count':
        return [z.number()]
      case 'double':
        return [z.number(), z.nan(), z.literal([Infinity, -Infinity])]
      case 'whole':
        return [z.number(), z.bigint()]
      case 'long':
        return [bigints ? z.bigint() : z.int()]
      case 'wide': {
        const number = exact ? z.number() : z.number().refine((value) => !mayBeRounded(value))
        return bigints ? [number, z.bigint().refine((value) => mayBeRounded(Number(value)))] : [number]
      }
    }
  }

  private object(shape: ObjectShape): z.ZodType {
    const { members, rest } = shape
    if (members.some(({ name }) => name in Object.prototype)) return this.ownMembers(shape)
    const entries = members.map(({ name, shape: member, optional }) => {
      const schema = this.schema(member)
      return [name, optional ? schema.optional() : schema] as const
    })
    const object = z.looseObject(Object.fromEntries(entries))
    return rest ? object.catchall(this.schema(rest)) : object
  }

  /** `z.object` drops a member named `__proto__`, and finds an absent `constructor` on the prototype. */
  private ownMembers({ members, rest }: ObjectShape): z.ZodType {
    return z.custom<Record<string, unknown>>(isObject, 'Invalid input: expected object').check(({ value, issues }) => {
      for (const name of new Set([...members.map((member) => member.name), ...Object.keys(value)])) {
        const member = members.find((candidate) => candidate.name === name)
        const shape = member?.shape ?? rest
        const isPresent = Object.hasOwn(value, name)
        if (!shape || (!isPresent && member?.optional)) continue
        const found = this.schema(shape).safeParse(isPresent ? value[name] : undefined).error?.issues ?? []
        for (const { message, path } of found)
          issues.push({ code: 'custom', message, path: [name, ...path], input: value })
      }
    })
  }
}

const TYPE_NAMES: Readonly<Record<ScalarType, string>> = {
  string: 'string',
  boolean: 'boolean',
  null: 'null',
  count: 'number',
  double: 'number',
  long: 'integer',
  wide: 'number',
  whole: 'number',
}
