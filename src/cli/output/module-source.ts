import type { Flavor } from '../../flavor.js'
import { isJsonObject, scalarText, type Json } from '../../json/json.js'
import type { Definition } from '../definition.js'
import { printable } from './printable.js'

const LINE_WIDTH = 100
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/

/** What a module cannot name a constant. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default defineIndex delete do else enum eval export
  exports extends false finally for function globalThis if implements import in instanceof interface let module new null
  package private protected public require return static super switch this throw true try typeof undefined var void
  while with yield Object Promise`.split(/\s+/),
)

function literal(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")
  return `'${printable(escaped)}'`
}

function propertyName(name: string): string {
  // Only in brackets is `__proto__` a property and not the prototype.
  if (name === '__proto__') return `[${literal(name)}]`
  return PLAIN_NAME.test(name) ? name : literal(name)
}

function expression(value: Json, indent: string): string {
  if (value === null) return 'null'
  // JSON.stringify refuses a bigint, and a server reads the digits from a string just as well.
  if (typeof value === 'string' || typeof value === 'bigint') return literal(String(value))
  const inner = `${indent}  `
  if (Array.isArray(value))
    return enclose(
      '[',
      value.map((item) => expression(item, inner)),
      ']',
      indent,
    )
  if (!isJsonObject(value)) return scalarText(value)
  const members = Object.entries(value).flatMap(([name, member]) =>
    member === undefined ? [] : `${propertyName(name)}: ${expression(member, inner)}`,
  )
  return enclose('{', members, '}', indent, Object.values(value).some(isJsonObject))
}

function enclose(open: string, items: string[], close: string, indent: string, breaks = false): string {
  const space = open === '{' && items.length > 0 ? ' ' : ''
  const oneLine = `${open}${space}${items.join(', ')}${space}${close}`
  if (!breaks && !oneLine.includes('\n') && indent.length + oneLine.length <= LINE_WIDTH) return oneLine
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`
}

/** `web-logs-*` gives `webLogs`. */
function constantName(index: string): string {
  const words = index
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Za-z\d]+/g) ?? ['index']
  const name = words.map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('')
  if (/^\d/.test(name)) return `index${name}`
  return RESERVED.has(name) ? `${name}Index` : name
}

/** A module, valid as TypeScript and as JavaScript, that exports the definition of an index. */
export function moduleSource(index: string, { mappings, settings }: Definition, flavor: Flavor | undefined): string {
  const call = `defineIndex(${literal(index)}, ${expression({ flavor, mappings, settings }, '')})`
  return `import { defineIndex } from 'typed-aggs'\n\nexport const ${constantName(index)} = ${call}\n`
}
