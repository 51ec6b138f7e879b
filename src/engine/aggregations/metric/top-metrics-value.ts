import { narrowLong, wireDouble, type Json } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import { pickLong, pickNumber } from '../../hits/sort-values.js'
import type { NumberColumn, TermColumn } from '../../store/columns.js'
import type { Scope } from '../aggregation.js'
import type { Groups } from '../groups.js'
import { NUMERIC_FAMILIES, bindValueSource, type ValueSource, type ValueSourceRequest } from '../value-source.js'
import { valuesOf } from './group-values.js'

export interface MetricValue {
  /** What orders buckets. */
  readonly compared: number | string
  readonly shown: Json
}

/** Reads one of the `metrics` of `top_metrics` from a document. */
export function bindMetricValue(
  request: ValueSourceRequest,
  scope: Scope,
): (groups: Groups, doc: number) => MetricValue | undefined {
  const source = bindValueSource(request, scope, {
    accepts: [...NUMERIC_FAMILIES, 'keyword', 'ip'],
    otherwise: 'number',
  })
  const { family, field } = source
  if (family === 'keyword' && (field?.computed || field?.type === 'wildcard')) {
    throw illegalArgument('top_metrics can only collect bytes that have segment ordinals', request.path)
  }
  return (groups, doc) => {
    const column = source.column(groups) as NumberColumn | TermColumn
    if (column.starts[doc] === column.starts[doc + 1]) return undefined
    if (column.kind === 'numbers') return average(column, doc, source)
    const term = column.terms[column.ordinals[column.starts[doc]]]
    return { compared: term, shown: source.format.term(term) }
  }
}

/** A formatted number is always text here, a boolean too. */
export function showNumber(value: number | bigint, whole: boolean, format: ValueFormat): Json {
  if (format.kind === 'raw') return typeof value === 'bigint' ? value : wireDouble(value)
  return String(whole ? format.long(value) : format.double(Number(value)))
}

function average(column: NumberColumn, doc: number, { integral, format }: ValueSource): MetricValue {
  const exact = integral && column.exact?.subarray(column.starts[doc], column.starts[doc + 1])
  const value = exact
    ? narrowLong(pickLong([...exact], 'avg'))
    : pickNumber([...valuesOf(column, doc)], 'avg', integral)
  return { compared: Number(value), shown: showNumber(value, integral, format) }
}
