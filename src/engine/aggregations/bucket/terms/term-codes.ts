import type { Flavor } from '../../../../flavor.js'
import { doubleText } from '../../../../java/number-text.js'
import { narrowLong, wireDouble, type JsonObject } from '../../../../json/json.js'
import { lowerBound, sequence } from '../../../doc-set.js'
import type { Column, NumberColumn } from '../../../store/columns.js'
import type { Family } from '../../../store/field.js'
import type { Groups } from '../../groups.js'
import type { ValueSource } from '../../value-source.js'

export type TermKey = string | number | bigint

/** A column as terms: the value at a position is `keys[codes[position]]`, and the keys ascend. */
export interface TermCodes {
  readonly starts: Int32Array
  readonly dense: boolean
  readonly codes: Int32Array
  readonly keys: ArrayLike<TermKey>
}

export const TERM_FAMILIES: readonly Family[] = ['keyword', 'ip', 'number', 'date', 'boolean']

const coded = new WeakMap<Column, TermCodes>()

/** The terms of the groups' documents, or with `everywhere` of all documents. */
export function termCodes(source: ValueSource, groups: Groups, everywhere?: { readonly docCount: number }): TermCodes {
  const column = source.column(everywhere ? groups.fromSets([sequence(everywhere.docCount)]) : groups)
  const { starts, dense } = column
  if (column.kind === 'terms') return { starts, dense, codes: column.ordinals, keys: column.terms }
  const codes = coded.get(column) ?? { starts, dense, ...codeColumn(column as NumberColumn) }
  coded.set(column, codes)
  return codes
}

function codeColumn({ values, exact }: NumberColumn): Pick<TermCodes, 'codes' | 'keys'> {
  if (!exact) return codeNumbers(values)
  const keys = [...new Set<bigint>(exact)].sort((left, right) => (left < right ? -1 : 1))
  const codeOf = new Map(keys.map((key, code) => [key, code]))
  return { codes: Int32Array.from(exact, (value) => codeOf.get(value) ?? -1), keys: keys.map(narrowLong) }
}

/** Numbers by their rank among the distinct ones. As in Java, -0 comes before 0, and NaN last. */
export function codeNumbers(values: Float64Array): { codes: Int32Array; keys: Float64Array } {
  const distinct = new Set<number>()
  let [hasZero, hasNegativeZero] = [false, false]
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== 0) distinct.add(values[i])
    else if (Object.is(values[i], -0)) hasNegativeZero = true
    else hasZero = true
  }
  const keys = Float64Array.from([...distinct, ...(hasZero ? [0] : []), ...(hasNegativeZero ? [-0] : [])]).sort()
  const codes = new Int32Array(values.length)
  for (let i = 0; i < values.length; i++) {
    const code = Number.isNaN(values[i]) ? keys.length - 1 : lowerBound(keys, values[i])
    codes[i] = Object.is(keys[code], values[i]) ? code : code + 1
  }
  return { codes, keys }
}

export type KeyType = 'string' | 'long' | 'double'

export function keyTypeOf({ family, integral, mapped }: ValueSource): KeyType {
  return family === 'keyword' || family === 'ip' || !mapped ? 'string' : integral ? 'long' : 'double'
}

/** A key through its source's format: text for dates and addresses, a boolean for a boolean field, else itself. */
export function formatKey(source: ValueSource, key: TermKey): string | number | bigint | boolean {
  if (typeof key === 'string') return source.format.term(key)
  return source.integral ? source.format.long(key) : source.format.double(Number(key))
}

export function keyLabel(source: ValueSource, key: TermKey): string {
  const formatted = formatKey(source, key)
  return typeof formatted === 'number' && !source.integral ? doubleText(formatted) : String(formatted)
}

/** OpenSearch's `rare_terms` and `significant_terms` hold an `unsigned_long` as a signed long, and show that as its key. */
export const hasSignedKeys = ({ format }: ValueSource, flavor: Flavor): boolean =>
  flavor === 'opensearch' && format.kind === 'unsigned_long'

export const signedKey = (label: string): number | bigint => narrowLong(BigInt.asIntN(64, BigInt(label)))

/** A bucket's `key`, with `key_as_string` where a server sends it. */
export function keyMembers(source: ValueSource, key: TermKey, label: string): JsonObject {
  if (typeof key === 'string') return { key: label }
  const shown = typeof key === 'bigint' && source.integral ? key : wireDouble(Number(key))
  return source.format.kind === 'raw' || (source.format.kind === 'unsigned_long' && source.integral)
    ? { key: shown }
    : { key: shown, key_as_string: label }
}
