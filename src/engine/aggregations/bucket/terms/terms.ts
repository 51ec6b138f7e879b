import { NO_DOCS, sequence } from '../../../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { EVERYTHING, lazy } from '../../../query/matchers/simple.js'
import { hasNestedFields } from '../../../store/reader.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import { numberWhere, positive } from '../../metric/bounded-input.js'
import type { Bucket } from '../../results.js'
import { Tally } from '../../tally.js'
import { bindValueSource, readValueSource, type ValueSource, type ValueSourceRequest } from '../../value-source.js'
import { checkRepeatedDocuments } from '../intervals/safe-children.js'
import { checkAllRare } from '../mix-ups.js'
import { checkingIndexedTerms } from './indexed-terms.js'
import { readsScores, type Counting } from './shard-picking.js'
import {
  TERM_FAMILIES,
  hasSignedKeys,
  keyLabel,
  keyMembers,
  keyTypeOf,
  signedKey,
  termCodes,
  type TermKey,
} from './term-codes.js'
import { bindTermFilter, filterCodes, readTermFilter, type TermTest } from './term-filter.js'
import { bindTopTerms, checkExecutionHint, readTopTerms, shardSizeOf, type CodedLevel } from './top-terms.js'
import { joinTermKeys } from './unlike-keys.js'

export function bindTermSource(request: ValueSourceRequest, scope: Scope): ValueSource {
  return joinTermKeys(bindValueSource(request, scope, { accepts: TERM_FAMILIES, otherwise: 'keyword' }), scope)
}

export function countingOf({ script }: ValueSourceRequest, source: ValueSource, hint: string | undefined): Counting {
  return keyTypeOf(source) !== 'string' ? 'numbers' : script || hint === 'map' ? 'texts' : 'ordinals'
}

export function codedLevel(
  source: ValueSource,
  test: TermTest | undefined,
  groups: Groups,
  everywhere?: Scope['corpus'],
): CodedLevel {
  const terms = termCodes(source, groups, everywhere)
  const { keys } = terms
  return {
    occurrences: groups.occurrences(terms),
    codes: filterCodes(terms, test),
    cardinality: keys.length,
    // An index without documents does not even have the stand-in for a missing value.
    everyCode: () =>
      [...sequence(terms.starts.length > 1 ? keys.length : 0)].filter((code) => test?.(keys[code]) ?? true),
    codesIn(part) {
      if (part.shard.reader.docCount === 0) return new Set()
      const reading = source.readings.find((each) => each.part === part)
      const column = reading?.isStored ? reading.column(groups) : undefined
      if (column?.kind !== 'terms') {
        const { starts, codes } = terms
        return new Set(codes.subarray(starts[part.base], starts[part.base + part.shard.reader.docCount]))
      }
      const own = new Set<TermKey>(column.terms)
      return new Set(sequence(keys.length).filter((code) => own.has(keys[code])))
    },
    describe(code) {
      const label = keyLabel(source, keys[code])
      return { key: keys[code], label, members: keyMembers(source, keys[code], label) }
    },
  }
}

export const terms: Kind = {
  parse: (input) =>
    readOptions(input, 'terms', 'declared', (options): Aggregation => {
      const request = readValueSource(options)
      const topTerms = readTopTerms(options)
      const filter = readTermFilter(options)
      const hint = options.string('execution_hint')
      return {
        shape: 'multi',
        minDocCount: topTerms.minDocCount,
        shardSize: shardSizeOf(topTerms),
        bind(scope) {
          const source = bindTermSource(request, scope)
          const keyType = keyTypeOf(source)
          if (source.mapped && keyType === 'string') checkExecutionHint(hint, scope)
          const test = bindTermFilter(filter, source, scope)
          const isUnsigned = scope.flavor === 'opensearch' && source.format.kind === 'unsigned_long'
          const everywhere = topTerms.minDocCount === 0 ? scope.corpus : undefined
          const suitsFilters = hint !== 'map' && canRunAsFilters(request, source, scope)
          const asFilters = suitsFilters && scope.query.matcher === EVERYTHING
          if (everywhere && request.missing !== undefined && keyType !== 'string') checkMarkers(source, scope)
          const collector = bindTopTerms(
            { ...topTerms, asFilters, suitsFilters, counting: countingOf(request, source, hint) },
            isUnsigned ? 'ulterms' : `${keyType[0]}terms`,
            scope,
            (groups) => {
              const level = codedLevel(source, test, groups, groups.origin.filler ? undefined : everywhere)
              // Without ordinals, a server finds only the terms that some document has, which `missing` need not be.
              const held = (): number[] => [...new Set(level.codes)].filter((code) => code >= 0)
              return hint === 'map' && request.missing !== undefined && keyType === 'string'
                ? { ...level, everyCode: held }
                : level
            },
          )
          // A server runs the script on all documents only once it has a bucket to fill.
          if (everywhere && request.script) return whenAsked(collector)
          return hint === 'map' ? collector : checkingIndexedTerms(collector, source, scope)
        },
      }
    }),
}

/** Puts off a level without documents until one of its buckets is asked for. */
function whenAsked(collector: Collector): Collector {
  return (groups) => {
    if (groups.docs.length > 0) return collector(groups)
    const resultOf = lazy(() => collector(groups))
    return (group) => resultOf()(group)
  }
}

/** The marker that a delete leaves has no values, so for a time it gives `missing` a bucket. */
function checkMarkers({ field }: ValueSource, { corpus, node }: Scope): void {
  if (!corpus.parts.some(({ shard }) => shard.reader.markerCount > 0)) return
  const starts = field?.column(NO_DOCS).starts
  if (starts?.every((start, doc) => doc === 0 || start > starts[doc - 1]))
    throw unsupported('[missing] with [min_doc_count: 0] on a field that every document has, after deletes', node.path)
}

const MAX_TERM_FILTERS = 1000

/** Elasticsearch's short cut for a top-level `terms` over all of a flat index, on a keyword or an address with few values. */
function canRunAsFilters(
  { script, missing }: ValueSourceRequest,
  { field, readings }: ValueSource,
  { flavor, parent, node, corpus }: Scope,
): boolean {
  if (flavor !== 'elasticsearch' || parent || script || missing !== undefined || readsScores(node)) return false
  if (
    !(field?.type === 'keyword' || field?.type === 'ip') ||
    !field.indexed ||
    corpus.parts.some(({ shard: { reader }, filter }) => filter ?? reader.weights ?? hasNestedFields(reader))
  )
    return false
  const sizes = readings.map((reading) => {
    const column = reading.field?.column(NO_DOCS)
    return column?.kind === 'terms' ? column.terms.length : 0
  })
  return Math.max(...sizes) > 0 && Math.max(...sizes) <= MAX_TERM_FILTERS
}

const MAX_RARE_COUNT = 100

function readRareCount(input: Input, name: string): number {
  const count = positive('long', 'max_doc_count', name)(input)
  if (count <= MAX_RARE_COUNT) return count
  throw illegalArgument(`[max_doc_count] must be smaller than or equal to ${MAX_RARE_COUNT} in [${name}]`, input.path)
}

const readPrecision = numberWhere(
  'double',
  (precision) => !(precision < 0.00001),
  () => '[precision] must be greater than 0.00001',
)

const nestedAbove = ({ node, parent }: Scope): string =>
  node.kind === 'nested' || !parent ? node.name : nestedAbove(parent)

/** A server finds rare terms through a filter that, past 10,000 common terms, may take a rare one for common. We count exactly. */
export const rareTerms: Kind = {
  parse: (input, name) =>
    readOptions(input, 'rare_terms', 'declared', (options): Aggregation => {
      const request = readValueSource(options)
      const filter = readTermFilter(options)
      const maxDocCount = options.get('max_doc_count', (member) => readRareCount(member, name)) ?? 1
      options.get('precision', readPrecision)
      return {
        shape: 'multi',
        bind(scope) {
          const source = bindTermSource(request, scope)
          const keyType = keyTypeOf(source)
          if (keyType === 'double')
            throw illegalArgument('RareTerms aggregation does not support floating point fields.', input.path)
          const test = bindTermFilter(filter, source, scope)
          if (maxDocCount > 1 && scope.isRewritten()) {
            throw unsupported(
              '[rare_terms] above a query that the shard simplifies, where a server loses [max_doc_count]',
              input.path,
            )
          }
          if (scope.nestedPath !== '' && readsScores(scope.node)) {
            const reason = `RareTerms agg [${scope.node.name}] is the child of the nested agg [${nestedAbove(scope)}], and also has a scoring child agg [${scope.node.children.find(readsScores)?.name}].  This combination is not supported because it requires executing in [depth_first] mode, which the RareTerms agg cannot do.`
            throw new ServerError('illegal_state_exception', reason, { status: 500, path: input.path })
          }
          const children = scope.bindChildren()
          const isSigned = hasSignedKeys(source, scope.flavor)
          const type = source.mapped ? `${keyType[0]}rareterms` : 'sterms'
          const collector: Collector = (groups) => {
            const level = codedLevel(source, test, groups)
            const isNegative = (slot: number): number =>
              Number(isSigned && signedKey(level.describe(tally.codeOf(slot)).label) < 0)
            // Unlike `terms`, this counts a number as often as a document repeats it.
            const { occurrences } = level
            const counted =
              keyType === 'long' ? { ...occurrences, entries: sequence(occurrences.docs.length) } : occurrences
            const tally = new Tally(groups, counted, level.codes, level.cardinality)
            const { counts } = tally
            const rare = Array.from({ length: groups.count }, (_, group) => {
              const slots = tally.slotsOf(group).filter((slot) => counts[slot] <= maxDocCount)
              return slots.sort((left, right) => counts[left] - counts[right] || isNegative(right) - isNegative(left))
            })
            if (counts.every((count) => count <= maxDocCount)) checkAllRare(groups, scope)
            const resultsOf = tally.collect((slots) => {
              checkRepeatedDocuments(slots, scope, (kind) => kind.endsWith('nested'))
              return children.collect(slots)
            }, rare.flat())
            const bucketOf = (slot: number): Bucket => {
              const { key, label, members } = level.describe(tally.codeOf(slot))
              const shown = isSigned ? { key: signedKey(label), key_as_string: label } : members
              return { key, label, members: shown, docCount: counts[slot], results: resultsOf(slot) }
            }
            return (group) => {
              scope.reserveBuckets(rare[group].length)
              return { shape: 'multi', type, buckets: rare[group].map(bucketOf) }
            }
          }
          return checkingIndexedTerms(collector, source, scope)
        },
      }
    }),
}
