import { isJsonObject, scalarText, type Json, type JsonObject } from '../../../json/json.js'
import { compareText } from '../../text-order.js'
import { childName } from '../mapping/nodes.js'

type Leaf = readonly [path: string, text: string | null]

function leavesOf(value: Json, path: string): Leaf[] {
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item, path))
  if (!isJsonObject(value)) return [[path, value === null ? null : scalarText(value)]]
  return Object.entries(value).flatMap(([key, inner]) =>
    inner === undefined ? [] : leavesOf(inner, childName(path, key)),
  )
}

/** Undefined where a key has both a value and members. */
function nest(leaves: readonly Leaf[], keepsOrder: boolean): Json | undefined {
  const texts = leaves.filter(([path]) => path === '').map(([, text]) => text)
  if (texts.length === 0) return membersOf(leaves, keepsOrder)
  if (texts.length < leaves.length) return undefined
  const shown = keepsOrder ? texts : [...new Set(texts.map(String))].sort(compareText)
  return shown.length > 1 ? shown : shown[0]
}

function membersOf(leaves: readonly Leaf[], keepsOrder: boolean): JsonObject | undefined {
  const members = new Map<string, Leaf[]>()
  for (const [path, text] of leaves) {
    const [key, ...rest] = path.split('.')
    members.set(key, [...(members.get(key) ?? []), [rest.join('.'), text]])
  }
  const nested = [...members.keys()]
    .sort(compareText)
    .map((key) => [key, nest(members.get(key) ?? [], keepsOrder)] as const)
  return nested.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(nested)
}

/** A `flattened` value, rebuilt from its leaves as text. Undefined where we do not know what a server makes of it. */
export function rebuildFlattened(
  given: readonly Json[],
  keepsOrder: boolean,
  limit: number,
): { value: Json | undefined } | undefined {
  const leaves = given.flatMap((value) => leavesOf(value ?? {}, '')).filter(([, text]) => keepsOrder || text !== null)
  if (leaves.some(([path, text]) => path.split('.').includes('') || (text?.length ?? 0) > limit)) return undefined
  if (leaves.every(([, text]) => text === null)) return leaves.length === 0 ? { value: undefined } : undefined
  const value = membersOf(leaves, keepsOrder)
  return value && { value }
}
