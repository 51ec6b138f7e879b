import * as z from 'zod/mini'
import { describe } from '../builder/refuse.js'
import { isObject } from '../is-object.js'
import { mayBeRounded, type LongRules } from './long-rules.js'
import type { ObjectShape, ScalarShape, ScalarType, Shape } from './shape.js'

/** The zod schema of a shape, as it is after `revive`. What this accepts, `revive` would leave as it is. */
export function toSchema(shape: Shape, rules: LongRules): z.ZodMiniType {
  return new SchemaWriter(rules).schema(shape)
}

const mismatch = (expected: string, input: unknown): string =>
  `Expected ${expected}, but ${input === undefined ? 'it is missing' : `got ${describe(input)}`}`

/** Why a value does not fit, if it does not. zod/mini, which keeps a browser's bundle small, has no messages of its own. */
export function errorIn(schema: z.ZodMiniType, value: unknown): z.core.$ZodError | undefined {
  return schema.safeParse(value, {
    error: (issue) =>
      mismatch(
        String(issue['expected'] ?? (issue['values'] as unknown[] | undefined)?.join(' or ') ?? 'another value'),
        issue.input,
      ),
  }).error
}

class SchemaWriter {
  /** Building a zod schema is slow, and most scalars are the same few shapes. */
  private readonly written = new Map<Shape, z.ZodMiniType>()

  constructor(private readonly rules: LongRules) {}

  schema(shape: Shape): z.ZodMiniType {
    const schema = this.written.get(shape) ?? this.write(shape)
    this.written.set(shape, schema)
    return schema
  }

  private write(shape: Shape): z.ZodMiniType {
    switch (shape.is) {
      case 'scalar':
        return this.scalar(shape)
      case 'object':
        return this.object(shape)
      case 'list':
        return z.array(this.schema(shape.item))
      case 'tuple':
        return z.tuple(shape.items.map((item) => this.schema(item)) as [z.ZodMiniType])
      case 'nullable':
        return z.nullable(this.schema(shape.shape))
      case 'custom':
      case 'unknown':
        return z.unknown()
    }
  }

  private scalar(shape: ScalarShape): z.ZodMiniType {
    // The listed values of a long take its place while keys are numbers, and give way to it when they are bigints.
    const isLong = shape.types.includes('long')
    const literals = isLong && this.rules.bigints ? [] : shape.literals
    const types = shape.types.filter((type) => type !== 'long' || literals.length === 0)
    const options = types.flatMap((type) => this.options(type))
    if (literals.length > 0) options.unshift(z.literal(literals))
    const [only] = options
    if (only && options.length === 1) return only
    const names = [...literals.map((literal) => JSON.stringify(literal)), ...types.map((type) => TYPE_NAMES[type])]
    return z.union(options, { error: ({ input }) => mismatch(names.join(' or '), input) })
  }

  private options(type: ScalarType): z.ZodMiniType[] {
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
        // A fraction in `missing` makes the server read the field as a double.
        return [bigints ? z.bigint() : z.number().check(z.gte(Number.MIN_SAFE_INTEGER), z.lte(Number.MAX_SAFE_INTEGER))]
      case 'wide': {
        const number = exact ? z.number() : z.number().check(z.refine((value) => !mayBeRounded(value)))
        return bigints ? [number, z.bigint().check(z.refine((value) => mayBeRounded(Number(value))))] : [number]
      }
    }
  }

  private object(shape: ObjectShape): z.ZodMiniType {
    const { members, rest } = shape
    if (members.some(({ name }) => name in Object.prototype)) return this.ownMembers(shape)
    const entries = members.map(({ name, shape: member, optional }) => {
      const schema = this.schema(member)
      return [name, optional ? z.optional(schema) : schema] as const
    })
    const object = z.looseObject(Object.fromEntries(entries))
    return rest ? z.catchall(object, this.schema(rest)) : object
  }

  /** `z.object` drops a member named `__proto__`, and finds an absent `constructor` on the prototype. */
  private ownMembers({ members, rest }: ObjectShape): z.ZodMiniType {
    return z
      .custom<Record<string, unknown>>(isObject, { error: ({ input }) => mismatch('object', input) })
      .check(({ value, issues }) => {
        for (const name of new Set([...members.map((member) => member.name), ...Object.keys(value)])) {
          const member = members.find((candidate) => candidate.name === name)
          const shape = member?.shape ?? rest
          const isPresent = Object.hasOwn(value, name)
          if (!shape || (!isPresent && member?.optional)) continue
          const found = errorIn(this.schema(shape), isPresent ? value[name] : undefined)?.issues ?? []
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
