import { JavaArray } from '../runtime/array.js'
import { illegalArgument } from '../runtime/exceptions.js'
import { JavaObject } from '../runtime/object.js'
import type { Type } from '../types.js'
import { constants, type Members } from './definition.js'

export class JavaEnum<Name extends string = string> extends JavaObject {
  constructor(
    readonly className: Type,
    readonly name: Name,
    readonly ordinal: number,
  ) {
    super()
  }

  override compareTo(other: JavaEnum): number {
    return this.ordinal - other.ordinal
  }

  override toString(): string {
    return this.name
  }
}

/** `HALF_DAYS` becomes `HalfDays`. */
export function displayName(name: string): string {
  return name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())
}

export function enumOf<const Name extends string>(type: Type, names: readonly Name[]): JavaEnum<Name>[] {
  return names.map((name, ordinal) => new JavaEnum(type, name, ordinal))
}

/** The constants of an enum, with `values` and `valueOf`. */
export function enumMembers(values: readonly JavaEnum[]): Members {
  const type = values[0].className
  return {
    ...constants(type, Object.fromEntries(values.map((value) => [value.name, value]))),
    [`static ${type}[] values()`]: () => new JavaArray(type, [...values]),
    [`static ${type} valueOf(String)`]: (name: string) => {
      const found = values.find((value) => value.name === name)
      if (!found) throw illegalArgument(`No enum constant ${type}.${name}`)
      return found
    },
  }
}
