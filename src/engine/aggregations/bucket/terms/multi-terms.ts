import type { Flavor } from '../../../../flavor.js'
import { wireDouble, type Json } from '../../../../json/json.js'
import { sequence } from '../../../doc-set.js'
import { contentError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions, type Options } from '../../../options.js'
import { reduceFailed } from '../../../search/failures.js'
import type { Aggregation, Kind, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import { sourcesByType } from '../../join-readings.js'
import { readNamedSource } from '../../metric/multi-source.js'
import { readValueSource, type ValueSource, type ValueSourceRequest } from '../../value-source.js'
import { codeNumbers, formatKey, keyLabel, termCodes, type TermCodes, type TermKey } from './term-codes.js'
import { bindTermFilter, filterCodes, readTermFilter, type TermFilter, type TermTest } from './term-filter.js'
import { bindTermSource } from './terms.js'
import { bindTopTerms, readTopTerms, shardSizeOf, type CodedLevel } from './top-terms.js'
import { castFailure } from './unlike-keys.js'

/** A few documents with many values in each field would otherwise fill the heap with their combinations. */
const MAX_COMBINATIONS = 20_000_000

/** One for each type that the searched indices give a part of the key. Only OpenSearch lets several stand side by side. */
type Dimension = readonly { readonly source: ValueSource; readonly test: TermTest | undefined }[]

export const multiTerms: Kind = {
  parse: (input, name) =>
    readOptions(input, 'multi_terms', 'declared', (options): Aggregation => {
      const requests = options.get('terms', parseSources)
      const topTerms = readTopTerms(options)
      options.finish()
      if (!requests)
        throw illegalArgument('The [terms] parameter in the aggregation [multi_terms] must be present', input.path)
      if (input.flavor === 'elasticsearch' && topTerms.minDocCount === 0) {
        const reason = `[minDocCount] must be greater than or equal to 1. Found [0] in [${name}]`
        const { path } = input.child('min_doc_count', 0)
        throw contentError('[multi_terms] failed to parse field [min_doc_count]', path, illegalArgument(reason))
      }
      return {
        shape: 'multi',
        minDocCount: topTerms.minDocCount,
        shardSize: shardSizeOf(topTerms),
        bind(scope) {
          const dimensions = requests.map(({ request, filter }): Dimension => {
            const source = bindTermSource(request, scope)
            const sources = scope.flavor === 'opensearch' ? sourcesByType(source, scope) : [source]
            return sources.map((each) => ({ source: each, test: filter && bindTermFilter(filter, each, scope) }))
          })
          const { corpus } = scope
          return bindTopTerms({ ...topTerms, counting: 'texts' }, 'multi_terms', scope, (groups) =>
            combine(dimensions, groups, topTerms.minDocCount === 0 ? corpus.docCount : 0, scope),
          )
        },
      }
    }),
}

interface RequestedDimension {
  readonly request: ValueSourceRequest
  readonly filter?: TermFilter
}

/** Only OpenSearch has value scripts here, and `exclude`. */
function readDimension(options: Options): RequestedDimension {
  if (options.flavor === 'elasticsearch')
    return { request: readNamedSource(options, { timeZone: true, format: true, valueType: true }) }
  const request = readValueSource(options, { timeZone: true })
  return { request, filter: options.has('include') ? undefined : readTermFilter(options) }
}

function parseSources(input: Input): RequestedDimension[] {
  const sources = input.oneOrMany().map((item) => readOptions(item, 'terms', 'declared', readDimension))
  if (sources.length >= 2) return sources
  const name = String(input.path.at(-3))
  const reason =
    input.flavor === 'opensearch'
      ? `multi term aggregation must has at least 2 terms. Found [${sources.length}] in [${name}]`
      : `The [terms] parameter in the aggregation [${name}] must be present and have at least 2 fields or scripts.`
  const advice =
    input.flavor === 'opensearch'
      ? 'Use terms aggregation for single term aggregation'
      : 'For a single field user terms aggregation.'
  throw illegalArgument(sources.length === 1 ? `${reason} ${advice}` : reason, input.path)
}

/** Elasticsearch sends an `unsigned_long` as text here. */
function showKey(source: ValueSource, key: TermKey, flavor: Flavor): Json {
  const shown = formatKey(source, key)
  if (flavor === 'elasticsearch' && source.format.kind === 'unsigned_long') return String(shown)
  return typeof shown === 'number' ? wireDouble(shown) : shown
}

/** One part of the key. The codes of its pieces follow one another, each from its `first`. */
interface KeyColumn {
  readonly pieces: readonly (TermCodes & { readonly source: ValueSource; readonly first: number })[]
  readonly size: number
}

function columnOf(dimension: Dimension, groups: Groups, docCount: number): KeyColumn {
  let size = 0
  const pieces = dimension.map(({ source, test }) => {
    const terms = termCodes(source, groups, docCount > 0 ? { docCount } : undefined)
    size += terms.keys.length
    return { ...terms, codes: filterCodes(terms, test), source, first: size - terms.keys.length }
  })
  return { pieces, size }
}

function partsOf(columns: readonly KeyColumn[], combination: number): { source: ValueSource; key: TermKey }[] {
  let rest = combination
  const parts = columns.toReversed().map(({ pieces, size }) => {
    const digit = rest % size
    rest = (rest - digit) / size
    const { source, keys, first } = pieces.findLast((piece) => piece.first <= digit) ?? pieces[0]
    return { source, key: keys[digit - first] }
  })
  return parts.reverse()
}

/** OpenSearch fails where it compares parts of unlike types, as it must where two keys are alike up to that part. */
function checkComparable(
  columns: readonly KeyColumn[],
  combinations: readonly number[],
  groupAt: (position: number) => number,
  scope: Scope,
): void {
  const sourceAfter = new Map<string, ValueSource>()
  combinations.forEach((combination, position) => {
    let beginning = String(groupAt(position))
    for (const { source, key } of partsOf(columns, combination)) {
      if ((sourceAfter.get(beginning) ?? source) !== source) throw reduceFailed(castFailure(scope))
      sourceAfter.set(beginning, source)
      beginning += JSON.stringify(String(key))
    }
  })
}

/** Each combination of a document's terms is one number, whose digits are their codes. `docCount` is set where all documents count. */
function combine(dimensions: readonly Dimension[], groups: Groups, docCount: number, scope: Scope): CodedLevel {
  const columns = dimensions.map((dimension) => columnOf(dimension, groups, docCount))
  if (columns.reduce((product, { size }) => product * size, 1) > Number.MAX_SAFE_INTEGER) {
    throw unsupported('[multi_terms] over more than 2^53 possible combinations')
  }
  const combinations: number[] = []
  function addCombinations(doc: number, depth: number, prefix: number): void {
    if (depth === columns.length) {
      if (combinations.push(prefix) > MAX_COMBINATIONS)
        throw unsupported(`[multi_terms] over more than ${MAX_COMBINATIONS} combinations`)
      return
    }
    const { pieces, size } = columns[depth]
    for (const { starts, codes, first } of pieces) {
      for (let at = starts[doc]; at < starts[doc + 1]; at++)
        if (codes[at] >= 0) addCombinations(doc, depth + 1, prefix * size + first + codes[at])
    }
  }
  const origins: number[] = []
  groups.docs.forEach((doc, entry) => {
    addCombinations(doc, 0, 0)
    while (origins.length < combinations.length) origins.push(entry)
  })
  const entries = Int32Array.from(origins)
  if (columns.some(({ pieces }) => pieces.length > 1))
    checkComparable(columns, combinations, (at) => groups.owners[entries[at]], scope)
  const starts = new Int32Array(docCount + 1).fill(combinations.length)
  for (let doc = 0; doc < docCount; doc++) {
    addCombinations(doc, 0, 0)
    starts[doc + 1] = combinations.length
  }
  const { codes, keys: numbers } = codeNumbers(Float64Array.from(combinations))
  return {
    occurrences: {
      positions: sequence(entries.length),
      docs: entries.map((entry) => groups.docs[entry]),
      owners: entries.map((entry) => groups.owners[entry]),
      entries,
    },
    codes,
    cardinality: numbers.length,
    everyCode: () => [...sequence(numbers.length)],
    codesIn: ({ base, shard }) =>
      new Set(docCount > 0 ? codes.subarray(starts[base], starts[base + shard.reader.docCount]) : []),
    describe(code) {
      const parts = partsOf(columns, numbers[code])
      const key = parts.map((part) => part.key)
      const label = parts.map((part) => keyLabel(part.source, part.key)).join('|')
      const shown = parts.map((part) => showKey(part.source, part.key, scope.flavor))
      return {
        key,
        label,
        members: {
          key: shown,
          key_as_string: label,
        },
      }
    },
  }
}
