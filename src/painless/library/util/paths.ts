import { JavaList } from '../../runtime/collections/list.js'
import { JavaMap } from '../../runtime/collections/map.js'
import { illegalArgument } from '../../runtime/exceptions.js'
import type { Value } from '../../runtime/object.js'
import type { Members } from '../definition.js'
import { scanned } from '../lang/char-sequences.js'

/** Follows a dotted path through maps and lists. Undefined where it leads nowhere. */
function follow(root: Value, path: string): Value | undefined {
  const steps = scanned(path).split('.')
  if (path === '') throw illegalArgument('Missing path')
  if (steps.includes('')) throw illegalArgument(`Extra or trailing '.' in path [${path}]`)
  let current: Value | undefined = root
  for (const [position, step] of steps.entries()) {
    if (current instanceof JavaMap) current = current.find(step)?.value
    else if (current instanceof JavaList) {
      if (!/^[+-]?\d+$/.test(step)) {
        throw illegalArgument(
          `Could not parse [${step}] as a int index into list at path [${path}] and index [${position}]`,
        )
      }
      current = Number(step) < current.size() ? current.get(Number(step)) : undefined
    } else {
      throw illegalArgument(`Non-container at [${step}], index [${position}] in path [${path}]`)
    }
  }
  return current
}

export const pathMembers = (): Members => ({
  'Object getByPath(String)': (self: Value, path: string) => {
    const found = follow(self, path)
    if (found === undefined) throw illegalArgument(`Could not find value at path [${path}]`)
    return found
  },
  'Object getByPath(String, Object)': (self: Value, path: string, fallback: Value) => {
    const found = follow(self, path)
    return found === undefined ? fallback : found
  },
})
