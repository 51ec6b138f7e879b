import { sequence, type DocSet } from '../../doc-set.js'
import { ServerError } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { anyOf } from '../matchers/boolean.js'
import { withAnyValue, withNumberAmong, withNumberBetween, withValueThat } from '../matchers/column-scans.js'
import { allOf, constantScore, filtering } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { BOOLEAN_TERMS } from '../text/inverted-index.js'
import { TermField } from '../text/term-field.js'
import type { FieldSearch, RangeRequest } from './field-search.js'
import {
  BOOLEAN_SCALE,
  NEGATIVE_ZERO,
  dateScale,
  floatScale,
  integerScale,
  scaledFloatScale,
  toTruth,
} from './number-scales.js'
import type { Quantity, Scale, Span } from './number-scales.js'

export const NANOS_PER_MILLI = 1e6

function scaleOf(field: Field, shard: Shard): Scale {
  if (field.family === 'boolean') return BOOLEAN_SCALE
  if (field.family === 'date') return dateScale(field, shard)
  if (field.type === 'scaled_float') return scaledFloatScale(Number(JSON.stringify(field.params.scaling_factor)), shard)
  return field.integral ? integerScale(field.type, shard) : floatScale(field.type, shard)
}

export function hasValue(field: Field): Matcher {
  const matcher = filtering((candidates) => withAnyValue(field.column(candidates), candidates))
  return field.indexed ? { ...matcher, precounted: allOf, exists: field.name } : matcher
}

/** A field's column, in which -0.0 is told from 0.0 where one of the values sought lies at zero. */
function columnFor(field: Field, { reader }: Shard, docs: DocSet, sought: readonly Quantity[]): NumberColumn {
  const column = field.column(docs) as NumberColumn
  if (field.integral || !sought.some((value) => value === 0 || value === NEGATIVE_ZERO)) return column
  const signed = (): NumberColumn => {
    if (!column.values.some((value) => Object.is(value, -0))) return column
    return { ...column, values: column.values.map((value) => (Object.is(value, -0) ? NEGATIVE_ZERO : value)) }
  }
  return field.computed ? column : reader.cached(`signed zeros of ${field.name}`, signed)
}

function within(field: Field, shard: Shard, [low, high]: Span): Matcher {
  const matcher = filtering((candidates) => {
    const column = columnFor(field, shard, candidates, [low, high])
    const exact = column.nanos ?? column.exact
    if (!exact) return withNumberBetween(column, candidates, Number(low), Number(high))
    return withValueThat(column, candidates, (at) => exact[at] >= low && exact[at] <= high)
  })
  const unit = field.type === 'date_nanos' ? NANOS_PER_MILLI : 1
  return { ...matcher, span: { field: field.name, from: Number(low) / unit, to: Number(high) / unit } }
}

function resumable(field: Field, shard: Shard, [low, high]: Span): Matcher {
  const resumed: Matcher['resumed'] = (value, descending) => {
    const scale = scaleOf(field, shard)
    const [at] = scale.equalTo(value, 'term')
    const isDate = field.family === 'date'
    const past = (step: number): Quantity =>
      typeof at === 'bigint'
        ? at + BigInt(step)
        : isDate
          ? at + step
          : scale[step > 0 ? 'lowest' : 'highest']({ value, inclusive: false })
    return within(field, shard, descending ? [low, past(-1)] : [past(1), high])
  }
  return { ...within(field, shard, [low, high]), resumed }
}

export const openRange = (field: Field, shard: Shard): Matcher => resumable(field, shard, [-Infinity, Infinity])

function among(field: Field, shard: Shard, wanted: readonly Quantity[]): Matcher {
  const doubles = Float64Array.from(wanted, Number).sort()
  return filtering((candidates) => {
    const column = columnFor(field, shard, candidates, wanted)
    const exact = column.nanos ?? column.exact
    if (!exact) return withNumberAmong(column, candidates, doubles)
    const longs = new Set(wanted.map(BigInt))
    return withValueThat(column, candidates, (at) => longs.has(exact[at]))
  })
}

export function requireNumbers(field: Field, clause: string): void {
  field.requireDocValues()
  if (['number', 'date', 'boolean'].includes(field.family)) return
  throw new ServerError(
    'class_cast_exception',
    `[${clause}] needs a numeric field, but [${field.name}] is [${field.type}]`,
  )
}

function spanOf(scale: Scale, { lower, upper, format }: RangeRequest): Span {
  return [lower ? scale.lowest(lower, format) : -Infinity, upper ? scale.highest(upper, format) : Infinity]
}

/** How much of the time between an index's first and last date a range takes in. */
export function dateCoverage(field: Field, shard: Shard, request: RangeRequest): 'none' | 'some' | 'all' {
  const { reader } = shard
  const [first, last] = reader.cached(`extent of ${field.name}`, () => {
    const { values, nanos } = field.column(sequence(reader.docCount)) as NumberColumn
    return extentOf(nanos ?? values)
  })
  if (first > last) return 'none'
  const [low, high] = spanOf(scaleOf(field, shard), request)
  return low > last || high < first ? 'none' : low <= first && high >= last ? 'all' : 'some'
}

function extentOf(values: ArrayLike<Quantity>): Span {
  let least: Quantity = Infinity
  let most: Quantity = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i]
    if (values[i] > most) most = values[i]
  }
  return [least, most]
}

/** Numbers, dates and booleans. */
export function numberSearch(field: Field, shard: Shard): FieldSearch {
  const scale = scaleOf(field, shard)
  return {
    field,
    term: (value) => (field.family === 'date' ? resumable : within)(field, shard, scale.equalTo(value, 'term')),
    terms(values) {
      const spans = values.map((value) => scale.equalTo(value, 'terms'))
      // A server makes a range of each date, and so a lone one takes the short cuts of a range.
      if (field.family === 'date' && spans.length === 1) return constantScore(within(field, shard, spans[0]))
      const points = spans.filter(([low, high]) => low === high).map(([low]) => low)
      const stretches = spans.filter(([low, high]) => low < high).map((span) => within(field, shard, span))
      return constantScore(anyOf([among(field, shard, points), ...stretches]))
    },
    range(request) {
      const span = spanOf(scale, request)
      const isRewritten = field.family === 'date' && field.indexed && dateCoverage(field, shard, request) === 'all'
      return isRewritten ? { ...within(field, shard, span), precounted: allOf } : resumable(field, shard, span)
    },
    exists: () => hasValue(field),
  }
}

/** An indexed boolean scores as a term. OpenSearch turns any clause that leaves just one of the two values into that. */
export function booleanSearch(field: Field, shard: Shard): FieldSearch {
  const plain = numberSearch(field, shard)
  if (field.indexed !== true) return plain
  const scored = (truth: number): Matcher => ({
    ...within(field, shard, [truth, truth]),
    precounted: allOf,
    termKey: `${field.name}:${truth}`,
    scores: new TermField(field, shard).scored(BOOLEAN_TERMS[truth]).scores,
  })
  const term: FieldSearch['term'] = (value) => scored(toTruth(value))
  if (shard.flavor === 'elasticsearch') return { ...plain, term }
  return {
    ...plain,
    term,
    terms: (values) => (new Set(values.map(toTruth)).size === 1 ? term(values[0]) : plain.terms(values)),
    range(request) {
      const [low, high] = spanOf(BOOLEAN_SCALE, request)
      const truths = [0, 1].filter((truth) => truth >= low && truth <= high)
      return truths.length === 1 ? scored(truths[0]) : plain.range(request)
    },
  }
}
