import type { Shard } from '../../shard.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { anyOf } from '../matchers/boolean.js'
import { withAnyValue, withNumberBetween, withValueThat } from '../matchers/column-scans.js'
import { constantScore, filtering } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { BOOLEAN_TERMS } from '../text/inverted-index.js'
import { TermField } from '../text/term-field.js'
import type { FieldSearch } from './field-search.js'
import { BOOLEAN_SCALE, dateScale, floatScale, integerScale, scaledFloatScale, toTruth } from './number-scales.js'
import type { Quantity, Scale, Span } from './number-scales.js'

export function scaleOf(field: Field, shard: Shard): Scale {
  if (field.family === 'boolean') return BOOLEAN_SCALE
  if (field.family === 'date') return dateScale((request) => field.format(request), field.type === 'date_nanos', shard)
  if (field.type === 'scaled_float') return scaledFloatScale(Number(JSON.stringify(field.params.scaling_factor)))
  return field.integral ? integerScale(field.type, shard) : floatScale(field.type)
}

export function hasValue(field: Field): Matcher {
  return filtering((candidates) => withAnyValue(field.column(candidates), candidates))
}

function within(field: Field, [low, high]: Span): Matcher {
  return filtering((candidates) => {
    const column = field.column(candidates) as NumberColumn
    const exact = column.nanos ?? column.exact
    if (!exact) return withNumberBetween(column, candidates, Number(low), Number(high))
    return withValueThat(column, candidates, (at) => exact[at] >= low && exact[at] <= high)
  })
}

function among(field: Field, wanted: readonly Quantity[]): Matcher {
  const doubles = new Set(wanted.map(Number))
  return filtering((candidates) => {
    const column = field.column(candidates) as NumberColumn
    const exact = column.nanos ?? column.exact
    if (!exact) return withValueThat(column, candidates, (at) => doubles.has(column.values[at]))
    const longs = new Set(wanted.map(BigInt))
    return withValueThat(column, candidates, (at) => longs.has(exact[at]))
  })
}

/** Numbers, dates and booleans. */
export function numberSearch(field: Field, shard: Shard): FieldSearch {
  const scale = scaleOf(field, shard)
  const isScored = field.family === 'boolean' && field.indexed === true
  return {
    field,
    term(value) {
      const matcher = within(field, scale.equalTo(value))
      if (!isScored) return matcher
      return { ...matcher, scores: new TermField(field, shard).scored(BOOLEAN_TERMS[toTruth(value)]).scores }
    },
    terms(values) {
      const spans = values.map((value) => scale.equalTo(value))
      const points = spans.filter(([low, high]) => low === high).map(([low]) => low)
      const stretches = spans.filter(([low, high]) => low < high).map((span) => within(field, span))
      return constantScore(anyOf([among(field, points), ...stretches]))
    },
    range: ({ lower, upper, format }) =>
      within(field, [lower ? scale.lowest(lower, format) : -Infinity, upper ? scale.highest(upper, format) : Infinity]),
    exists: () => hasValue(field),
  }
}
