import { ServerError, unsupported } from '../../../errors.js'
import { RAW_FORMAT, doubleLabel } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import { reduceFailed } from '../../../search/failures.js'
import type { Column, TermColumn } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import { executionError } from '../../execution-error.js'
import type { Groups } from '../../groups.js'
import type { Reading } from '../../index-reading.js'
import { hasSparseBuckets, joinReadings, printAlike, sourcesByType, valueTypeOf } from '../../join-readings.js'
import type { ValueSource } from '../../value-source.js'

const UNLIKE = 'a field that has unlike types in the searched indices'

const DOUBLES_AS_TEXT: ValueFormat = { ...RAW_FORMAT, kind: 'decimal', double: (key) => doubleLabel(RAW_FORMAT, key) }

const valuedIn = ({ readings }: ValueSource): Reading[] => readings.filter(({ mapped }) => mapped)

/** The source of `terms` or one of its relatives, as a server joins the keys of indices that disagree on their type. */
export function joinTermKeys(source: ValueSource, scope: Scope): ValueSource {
  const { flavor, node } = scope
  if (node.kind === 'multi_terms' && flavor === 'opensearch') return joinKeyParts(source, scope)
  const valued = valuedIn(source)
  const types = new Set(valued.map(valueTypeOf))
  if (types.size <= 1) return source
  const numeric = valued.filter(({ kind }) => kind === 'numbers')
  if (numeric.length === 0) return source
  const hasText = numeric.length < valued.length
  const mixesSigns = types.has('long') && types.has('unsigned_long')
  if (hasText || (mixesSigns && flavor === 'opensearch' && node.kind === 'terms')) {
    if (hasSparseBuckets(scope)) throw unsupported(`${UNLIKE}, below other buckets`, node.path)
    // Elasticsearch's whole numbers take in other numbers, and pass over everything else.
    const dropsText = flavor === 'elasticsearch' && node.kind === 'terms' && valueTypeOf(valued[0]) === 'long'
    if (dropsText) return joinReadings(numeric, scope)
    throw reduceFailed(mismatch(scope))
  }
  if (!types.has('unsigned_long')) return source
  if (node.kind !== 'terms' && node.kind !== 'multi_terms') throw unsupported(UNLIKE, node.path)
  const doubles = joinReadings(
    valued.map((reading) => ({ ...reading, integral: false })),
    scope,
  )
  if (doubles.format.kind !== 'unsigned_long') return doubles
  return { ...doubles, format: flavor === 'opensearch' ? DOUBLES_AS_TEXT : RAW_FORMAT }
}

function mismatch(scope: Scope): ServerError {
  const { flavor, node } = scope
  if (flavor === 'opensearch' && node.kind === 'significant_terms') return castFailure(scope)
  return executionError(
    scope,
    `Merging/Reducing the aggregations failed when computing the aggregation [${node.name}] because the field you ` +
      'gave in the aggregation query existed as two different types in two different indices',
  )
}

export function castFailure({ node }: Scope): ServerError {
  const reason = `The keys of [${node.name}] have unlike types in the searched indices, and one cannot be cast to the other`
  return new ServerError('class_cast_exception', reason, { status: 500, path: node.path })
}

/** The source of one part of a compound key. A server converts no such part, and prints each as its own index does. */
export function joinKeyParts(source: ValueSource, scope: Scope, keysAreValues = true): ValueSource {
  const valued = valuedIn(source)
  const sources = keysAreValues ? sourcesByType(source, scope) : [source]
  if (sources.length === 1 && printAlike(valued))
    return joinReadings(valued.length > 0 ? valued : source.readings, scope)
  if (valued.every(({ kind, family, format }) => kind === 'terms' && (family === 'ip' || format.kind === 'raw')))
    return addressesAmongText(valued, scope)
  if (sources.length === 1)
    throw unsupported('a key whose field has unlike formats in the searched indices', scope.node.path)
  const column = (groups: Groups): never => {
    const holders = sources.filter((each) => groups.occurrences(each.column(groups)).docs.length > 0)
    throw holders.length > 1 && !hasSparseBuckets(scope)
      ? reduceFailed(castFailure(scope))
      : unsupported(UNLIKE, scope.node.path)
  }
  return { ...source, column, numbers: column, terms: column }
}

/** An address is 16 bytes to a server, and so sorts among the bytes of keywords. */
function addressesAmongText(readings: readonly Reading[], scope: Scope): ValueSource {
  const [{ format: ip }] = readings.filter(({ family }) => family === 'ip')
  const addresses = new Set<string>()
  const format: ValueFormat = {
    ...RAW_FORMAT,
    term: (hex) => (addresses.has(hex) ? ip.term(hex) : Buffer.from(hex, 'hex').toString()),
    parseTerm() {
      throw unsupported(`a given key for ${UNLIKE}`, scope.node.path)
    },
  }
  const asBytes = (reading: Reading, groups: Groups): Column => {
    const column = reading.column(groups) as TermColumn
    if (reading.family !== 'ip')
      return { ...column, terms: column.terms.map((term) => Buffer.from(term).toString('hex')) }
    for (const term of column.terms) addresses.add(term)
    return column
  }
  return joinReadings(
    readings.map((reading) => ({ ...reading, format, column: (groups) => asBytes(reading, groups) })),
    scope,
  )
}
