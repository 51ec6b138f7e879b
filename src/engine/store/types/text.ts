import type { Flavor } from '../../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { Analyzer } from '../../analysis/analyzer.js'
import { fixedShingles } from '../../analysis/filters/shingle.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { mappingError } from '../mapping/nodes.js'
import { commonParams, flag, integer, oneOf, readDouble, readInteger, text } from '../mapping/params.js'
import type { Param, ParamTable } from '../mapping/params.js'
import type { FieldSpec, FieldType } from './field-type.js'
import { SAFE_TERM_LENGTH, checkTermSize, termCodec, termText, type TermCodec } from './keywords.js'
import { textAnalysis } from './text-analysis.js'

const TERM_VECTORS = [
  'no',
  'yes',
  'with_positions',
  'with_offsets',
  'with_positions_offsets',
  'with_positions_payloads',
  'with_positions_offsets_payloads',
]

/** An object of numbers, each with its reader and its default. */
function numberGroup(members: Record<string, [read: (value: Json) => number, fallback?: number]>): Param['read'] {
  return (value, name) => {
    if (!isJsonObject(value)) throw mappingError(`[${name}] must be an object`)
    const unknown = Object.keys(value).find((key) => !Object.hasOwn(members, key))
    if (unknown !== undefined)
      throw mappingError(`Mapping definition for [${name}] has unsupported parameters: [${unknown}]`)
    const group: JsonObject = {}
    for (const [key, [read, fallback]] of Object.entries(members)) {
      const member = value[key]
      if (member !== undefined) group[key] = read(member)
      else if (fallback !== undefined) group[key] = fallback
    }
    return group
  }
}

function analyzedParams(flavor: Flavor): ParamTable {
  return {
    ...commonParams(flavor),
    index: flag(true),
    store: flag(false),
    analyzer: text('default'),
    search_analyzer: text(undefined, { updatable: true }),
    search_quote_analyzer: text(undefined, { updatable: true }),
    similarity: text(undefined, { nullable: true }),
    index_options: oneOf('positions', ['docs', 'freqs', 'positions', 'offsets'], { echo: 'given' }),
    norms: flag(true, { echo: 'given', updatable: (_from, to) => to === false }),
    term_vector: oneOf('no', TERM_VECTORS),
  }
}

function textParams(flavor: Flavor): ParamTable {
  const frequencies = numberGroup({
    min: [readDouble],
    max: [readDouble, 2 ** 31 - 1],
    min_segment_size: [readInteger],
  })
  return {
    ...analyzedParams(flavor),
    ...(flavor === 'elasticsearch' && { doc_values: flag(false, { echo: 'given' }) }),
    eager_global_ordinals: flag(false, { updatable: true }),
    fielddata: flag(false, { updatable: true }),
    fielddata_frequency_filter: { read: frequencies, default: { max: 2 ** 31 - 1 }, updatable: true },
    index_phrases: flag(false),
    index_prefixes: { read: numberGroup({ min_chars: [readInteger, 2], max_chars: [readInteger, 5] }), nullable: true },
    position_increment_gap: integer(flavor === 'elasticsearch' ? 100 : undefined, 0),
  }
}

function checkTextParams({ name, given }: FieldSpec): void {
  const positions = given.index_options === undefined || ['positions', 'offsets'].includes(String(given.index_options))
  if (given.index === false) {
    const needsIndex = ['fielddata', 'index_phrases', 'index_prefixes'].find((key) => given[key])
    if (needsIndex) throw illegalArgument(`Cannot set ${needsIndex} on unindexed field [${name}]`)
  }
  if (!positions && (given.index_phrases || given.position_increment_gap !== undefined)) {
    const key = given.index_phrases ? 'index_phrases' : 'position_increment_gap'
    throw illegalArgument(`Cannot set ${key} on field [${name}] without positions enabled`)
  }
  if (isJsonObject(given.index_prefixes)) {
    const [min, max] = [Number(given.index_prefixes.min_chars), Number(given.index_prefixes.max_chars)]
    if (min < 1 || min > max || max >= 20) {
      throw illegalArgument(`[index_prefixes] needs 1 <= min_chars [${min}] <= max_chars [${max}] < 20`)
    }
  }
}

const LONG_WORD = 'x'.repeat(300)

/** Most tokenizers cut words at 255 characters, and then no document need be analysed to find a term that is too long. */
function keepsLongWords({ parts }: Analyzer): boolean {
  try {
    return parts.tokenizer(LONG_WORD).some(({ term }) => term === LONG_WORD)
  } catch {
    // An analyzer that we lack is refused only when a request needs its tokens.
    return false
  }
}

function textCodec(spec: FieldSpec): TermCodec {
  checkTextParams(spec)
  const gap = spec.given.position_increment_gap
  const analysis = textAnalysis(spec)
  const safeLength = spec.given.index !== false && keepsLongWords(analysis.index) ? SAFE_TERM_LENGTH : Infinity
  return {
    ...termCodec(spec),
    family: 'text',
    plain: { kind: 'text', maxLength: safeLength },
    write(value, log, entry) {
      const text = termText(value)
      if (text.length > safeLength) for (const { term } of analysis.index.tokens(text)) checkTermSize(term, spec)
      log.add(entry, text)
    },
    docValues: spec.flavor === 'elasticsearch' && spec.given.doc_values === true,
    analysis,
    positionGap: typeof gap === 'number' ? gap : undefined,
  }
}

/** An analyzer is echoed where it differs from the one that it falls back to, and then so is that one. */
function echoAnalyzers(echo: JsonObject): void {
  const index = echo.analyzer ?? 'default'
  const search = echo.search_analyzer ?? index
  if (echo.search_quote_analyzer === search) delete echo.search_quote_analyzer
  if (search !== index || echo.search_quote_analyzer) Object.assign(echo, { analyzer: index, search_analyzer: search })
  else delete echo.search_analyzer
}

export const TEXT: FieldType = { params: textParams, codec: textCodec, adjustEcho: echoAnalyzers }

export const MATCH_ONLY_TEXT: FieldType = {
  params: (flavor) =>
    flavor === 'elasticsearch'
      ? commonParams(flavor)
      : { ...textParams(flavor), index_options: oneOf('docs', ['docs']), norms: flag(false) },
  codec: textCodec,
  adjustEcho: echoAnalyzers,
}

/** A text with sub-fields of its runs of two, three or four words. */
function typeaheadCodec(spec: FieldSpec, maxSize: number): TermCodec {
  const { index, search, quote } = textAnalysis(spec)
  const keys = ['_2gram', '_3gram', '_4gram'].slice(0, maxSize - 1)
  return {
    ...textCodec(spec),
    keys,
    keyCodec(key) {
      if (key === '_index_prefix')
        throw unsupported(`the sub-field [${key}] of the search_as_you_type field [${spec.name}]`)
      if (!keys.includes(key)) return undefined
      const shingle = fixedShingles(keys.indexOf(key) + 2)
      const joining = ({ parts }: Analyzer): Analyzer =>
        new Analyzer({ ...parts, filters: [...(parts.filters ?? []), shingle] })
      return { analysis: { index: joining(index), search: joining(search), quote: joining(quote) } }
    },
  }
}

export const SEARCH_AS_YOU_TYPE: FieldType = {
  params: (flavor) => ({
    ...analyzedParams(flavor),
    doc_values: flag(false, { echo: 'always' }),
    max_shingle_size: integer(3, 2, { echo: 'always' }),
  }),
  codec(spec) {
    const { doc_values: docValues, max_shingle_size: size = 3 } = spec.given
    if (docValues) throw mappingError(`Cannot set [doc_values] on field of type [${spec.type}]`)
    if (Number(size) > 4)
      throw mappingError(`[max_shingle_size] must be at least [2] and at most [4], got [${Number(size)}]`)
    return typeaheadCodec(spec, Number(size))
  },
  adjustEcho: echoAnalyzers,
}
