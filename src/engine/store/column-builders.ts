import type { Point } from '../geo/point.js'
import { compareText } from '../text-order.js'
import type { NumberColumn, PointColumn, TermColumn } from './columns.js'
import { NumberLog, ValueLog } from './logs.js'
import { placeLog, sortPlacement, type Placement } from './placement.js'

export class NumberColumnBuilder {
  private readonly log = new NumberLog()

  add(doc: number, value: number | bigint): void {
    if (typeof value === 'number') this.log.add(doc, value)
    else this.log.addExact(doc, value)
  }

  build(docCount: number): NumberColumn {
    return numberColumn(this.log, placeLog(this.log, this.log.length, docCount))
  }
}

export class TermColumnBuilder {
  private readonly log = new ValueLog<string>()

  add(doc: number, term: string): void {
    this.log.add(doc, term)
  }

  build(docCount: number): TermColumn {
    return termColumn(this.log.values, placeLog(this.log, this.log.length, docCount))
  }
}

/** Keeps points as they are given, unrounded and in the order of adding. */
export class PointColumnBuilder {
  private readonly log = new ValueLog<Point>()

  add(doc: number, lat: number, lon: number): void {
    this.log.add(doc, { lat, lon })
  }

  build(docCount: number): PointColumn {
    return pointColumn(this.log.values, placeLog(this.log, this.log.length, docCount))
  }
}

export function numberColumn(log: NumberLog, placement: Placement): NumberColumn {
  const { starts, dense, positions, inOrder, multiValued } = placement
  if (log.exact?.size && positions.some((position) => log.exact?.has(position))) return exactColumn(log, placement)
  if (inOrder && !multiValued)
    return { kind: 'numbers', starts, dense, values: log.values.subarray(0, positions.length) }
  const values = gather(log.values, positions)
  if (multiValued) sortRuns(values, starts)
  return { kind: 'numbers', starts, dense, values }
}

function exactColumn(log: NumberLog, placement: Placement): NumberColumn {
  const whole = (position: number): bigint => {
    const value = log.values[position]
    return log.exact?.get(position) ?? BigInt(Number.isFinite(value) ? Math.trunc(value) : 0)
  }
  const { starts, dense, positions } = sortPlacement(placement, (left, right) => Number(whole(left) - whole(right)))
  const wholes = Array.from(positions, whole)
  const exact = wholes.some((value) => value >= 2n ** 63n) ? BigUint64Array.from(wholes) : BigInt64Array.from(wholes)
  return { kind: 'numbers', starts, dense, values: gather(log.values, positions), exact }
}

export function pointColumn(points: readonly Point[], { starts, dense, positions }: Placement): PointColumn {
  const lats = new Float64Array(positions.length)
  const lons = new Float64Array(positions.length)
  for (let i = 0; i < positions.length; i++) {
    lats[i] = points[positions[i]].lat
    lons[i] = points[positions[i]].lon
  }
  return { kind: 'points', starts, dense, lats, lons }
}

export function termColumn(texts: readonly string[], placement: Placement): TermColumn {
  const { starts, dense, positions, multiValued } = placement
  const codes = new Map<string, number>()
  const ordinals = encode(texts, positions, codes)
  const terms = sortTerms([...codes.keys()])
  const ordinalOfCode = new Int32Array(terms.length)
  for (let ordinal = 0; ordinal < terms.length; ordinal++) ordinalOfCode[codes.get(terms[ordinal]) ?? 0] = ordinal
  translate(ordinals, ordinalOfCode)
  if (!multiValued) return { kind: 'terms', starts, dense, ordinals, terms }
  sortRuns(ordinals, starts)
  return { kind: 'terms', ...withoutRepeats(ordinals, starts), terms }
}

/** Numbers the distinct texts in the order in which they turn up. */
function encode(texts: readonly string[], positions: Int32Array, codes: Map<string, number>): Int32Array {
  const encoded = new Int32Array(positions.length)
  for (let i = 0; i < positions.length; i++) {
    const text = texts[positions[i]]
    let code = codes.get(text)
    if (code === undefined) codes.set(text, (code = codes.size))
    encoded[i] = code
  }
  return encoded
}

function translate(codes: Int32Array, table: Int32Array): void {
  for (let i = 0; i < codes.length; i++) codes[i] = table[codes[i]]
}

/** The native order is much quicker, and is the server's unless a term holds a surrogate. */
function sortTerms(terms: string[]): string[] {
  return terms.some((term) => SURROGATE.test(term)) ? terms.sort(compareText) : terms.sort()
}

const SURROGATE = /[\ud800-\udfff]/

function gather(source: Float64Array, positions: Int32Array): Float64Array {
  const values = new Float64Array(positions.length)
  for (let i = 0; i < positions.length; i++) values[i] = source[positions[i]]
  return values
}

function sortRuns(values: Float64Array | Int32Array, starts: Int32Array): void {
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    const end = starts[doc + 1]
    let at = starts[doc] + 1
    while (at < end && values[at - 1] < values[at]) at++
    if (at < end) values.subarray(starts[doc], end).sort()
  }
}

function withoutRepeats(ordinals: Int32Array, oldStarts: Int32Array): Omit<TermColumn, 'kind' | 'terms'> {
  const starts = new Int32Array(oldStarts.length)
  let size = 0
  let dense = true
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    for (let at = oldStarts[doc]; at < oldStarts[doc + 1]; at++) {
      if (size === starts[doc] || ordinals[size - 1] !== ordinals[at]) ordinals[size++] = ordinals[at]
    }
    starts[doc + 1] = size
    if (size !== doc + 1) dense = false
  }
  return { starts, dense, ordinals: ordinals.subarray(0, size) }
}
