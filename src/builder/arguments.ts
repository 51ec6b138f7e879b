import { isPlainObject, type Options } from './snapshot.js'

/** Leading arguments that can be an object without being the options. */
const OBJECT_VALUED = ['filter', 'filters', 'buckets_path', 'script']

/**
 * Turns a method's arguments into the wire's options: `('price', { missing: 0 })` into `{ field: 'price', missing: 0 }`.
 * The options object may stand in for any of the leading arguments.
 */
export function gatherOptions(
  leading: readonly string[],
  args: readonly unknown[],
  isValue: (argument: Options) => boolean = () => false,
): unknown {
  const options: Record<string, unknown> = {}
  for (const [position, name] of leading.entries()) {
    const argument = args[position]
    if (isPlainObject(argument)) {
      const standsAlone = !Object.hasOwn(argument, name) && (OBJECT_VALUED.includes(name) || isValue(argument))
      if (!standsAlone) return { ...options, ...argument }
    }
    options[name] = argument
  }
  const rest = args[leading.length] ?? {}
  // Anything else is passed on as it is, for the check to refuse it with its path.
  return isPlainObject(rest) ? { ...options, ...rest } : rest
}

export function camelCase(wireName: string): string {
  return wireName.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
}
