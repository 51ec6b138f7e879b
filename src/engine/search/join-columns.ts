import type { ScriptedTerms } from '../scripting/script-column.js'
import { NumberColumnBuilder, PointColumnBuilder, TermColumnBuilder } from '../store/column-builders.js'
import type {
  Column,
  HistogramColumn,
  NumberColumn,
  PointColumn,
  RangeColumn,
  ShapeColumn,
  TermColumn,
} from '../store/columns.js'
import { compareText, termPosition } from '../text-order.js'
import { NANOS_PER_MILLI } from '../time/instant.js'

/** The column of one index, whose documents start at `base`. */
export interface Piece<Kind extends Column = Column> {
  readonly column: Kind
  readonly base: number
}

/** One column over several indices. Documents outside the pieces have no values. Numbers that are not all whole become doubles. */
export function joinColumns(pieces: readonly Piece[], docCount: number, kind: Column['kind'], areWhole = true): Column {
  if (pieces.length === 1 && pieces[0].column.starts.length === docCount + 1) return pieces[0].column
  switch (kind) {
    case 'numbers':
      return joinNumbers(pieces as Piece<NumberColumn>[], docCount, areWhole)
    case 'terms': {
      const builder = new TermColumnBuilder()
      eachValue(pieces as Piece<TermColumn>[], (doc, { terms, ordinals }, at) => builder.add(doc, terms[ordinals[at]]))
      return {
        ...withEveryTerm(builder.build(docCount), pieces as Piece<TermColumn>[]),
        ...joinGivenCounts(pieces, docCount),
      }
    }
    case 'points': {
      const builder = new PointColumnBuilder()
      eachValue(pieces as Piece<PointColumn>[], (doc, { lats, lons }, at) => builder.add(doc, lats[at], lons[at]))
      return builder.build(docCount)
    }
    case 'shapes': {
      const shapes = (pieces as Piece<ShapeColumn>[]).flatMap(({ column }) => column.shapes)
      return { kind, ...joinLayouts(pieces, docCount), shapes }
    }
    case 'ranges': {
      const columns = (pieces as Piece<RangeColumn>[]).map(({ column }) => column)
      const [from, to] = [columns.flatMap((column) => column.from), columns.flatMap((column) => column.to)]
      return { kind, ...joinLayouts(pieces, docCount), from, to }
    }
    case 'histogram': {
      const columns = (pieces as Piece<HistogramColumn>[]).map(({ column }) => column)
      const join = (member: 'values' | 'counts'): Float64Array =>
        Float64Array.from(columns.flatMap((column) => [...column[member]]))
      return { kind, ...joinLayouts(pieces, docCount), values: join('values'), counts: join('counts') }
    }
  }
}

function joinNumbers(pieces: readonly Piece<NumberColumn>[], docCount: number, areWhole: boolean): NumberColumn {
  const builder = new NumberColumnBuilder()
  eachValue(pieces, (doc, { values, exact }, at) => builder.add(doc, exact && areWhole ? exact[at] : values[at]))
  const column = builder.build(docCount)
  if (!pieces.some((piece) => piece.column.nanos)) return column
  const nanos: bigint[] = []
  eachValue(pieces, (_, piece, at) => nanos.push(piece.nanos?.[at] ?? BigInt(piece.values[at]) * NANOS_PER_MILLI))
  return { ...column, nanos: BigInt64Array.from(nanos) }
}

/** The stand-in for a missing value is a term even where no document needs it. */
function withEveryTerm(column: TermColumn, pieces: readonly Piece<TermColumn>[]): TermColumn {
  const all = new Set(pieces.flatMap((piece) => piece.column.terms))
  if (all.size === column.terms.length) return column
  const terms = [...all].sort(compareText)
  return { ...column, terms, ordinals: column.ordinals.map((ordinal) => termPosition(terms, column.terms[ordinal])) }
}

function joinGivenCounts(pieces: readonly Piece[], docCount: number): Partial<Pick<ScriptedTerms, 'givenCounts'>> {
  if (pieces.length === 0 || !pieces.every(({ column }) => 'givenCounts' in column)) return {}
  const givenCounts = new Int32Array(docCount)
  for (const { column, base } of pieces as Piece<ScriptedTerms>[]) givenCounts.set(column.givenCounts, base)
  return { givenCounts }
}

function joinLayouts(pieces: readonly Piece[], docCount: number): Pick<Column, 'starts' | 'dense'> {
  const starts = new Int32Array(docCount + 1)
  eachValue(pieces, (doc) => starts[doc + 1]++)
  for (let doc = 0; doc < docCount; doc++) starts[doc + 1] += starts[doc]
  return { starts, dense: false }
}

function eachValue<Kind extends Column>(
  pieces: readonly Piece<Kind>[],
  visit: (doc: number, column: Kind, position: number) => void,
): void {
  for (const { column, base } of pieces) {
    const { starts } = column
    for (let doc = 0; doc + 1 < starts.length; doc++) {
      for (let position = starts[doc]; position < starts[doc + 1]; position++) visit(base + doc, column, position)
    }
  }
}
