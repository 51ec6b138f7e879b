import type { Flavor } from '../../../flavor.js'
import { doubleText } from '../../../java/number-text.js'
import { SpelledNumber, scalarText, type Json } from '../../../json/json.js'
import { ServerError, illegalArgument } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import { termColumn } from '../column-builders.js'
import { ValueLog } from '../logs.js'

import { columnParams, commonParams, dimensionParams, flag, integer, oneOf, only } from '../mapping/params.js'
import { scriptParams, text, type ParamTable } from '../mapping/params.js'
import { settingNumber } from '../settings/flat-settings.js'
import { IndexingError, fixedFetcher, fixedFormat, hasDocValues, requireScalar } from './field-type.js'
import type { Codec, FieldSpec, FieldType } from './field-type.js'
import { keywordAnalysis } from './text-analysis.js'

export type TermCodec = Codec<ValueLog<string>>

const NO_LIMIT = 2 ** 31 - 1
const MAX_TERM_BYTES = 32766
const MAX_BYTES_PER_UNIT = 3

/** A text of this length is short enough to be a term, whatever its characters. */
export const SAFE_TERM_LENGTH = MAX_TERM_BYTES / MAX_BYTES_PER_UNIT

export const termText = (value: Json): string => (typeof value === 'string' ? value : scalarText(requireScalar(value)))

/** A server fetches from a parsed source, so a double comes back in Java's spelling and not as it was written. */
export function fetchedText(value: Json): string {
  if (value instanceof SpelledNumber) return doubleText(value.value)
  return typeof value === 'number' && !Number.isInteger(value) ? doubleText(value) : termText(value)
}

/** What every field has whose values are kept as strings. */
export function termCodec(spec: FieldSpec): TermCodec {
  return {
    family: 'keyword',
    docValues: hasDocValues(spec),
    nullValue: spec.given.null_value,
    createLog: () => new ValueLog(),
    write: (value, log, entry) => log.add(entry, termText(value)),
    column: (log, placement) => termColumn(log.values, placement),
    format: fixedFormat(spec, RAW_FORMAT),
    fetcher: fixedFetcher(spec, fetchedText),
  }
}

export function checkTermSize(term: string, { name, flavor, type }: FieldSpec): void {
  if (term.length <= SAFE_TERM_LENGTH || Buffer.byteLength(term) <= MAX_TERM_BYTES) return
  const reason = `Document contains at least one immense term in field="${name}" (whose UTF8 encoding is longer than the max length ${MAX_TERM_BYTES})`
  throw flavor === 'opensearch' || type.endsWith('text') ? new IndexingError(reason) : illegalArgument(reason)
}

export function ignoreAbove({ given, settings }: Pick<FieldSpec, 'given' | 'settings'>): number {
  return Number(given.ignore_above ?? settingNumber(settings, 'index.mapping.ignore_above', NO_LIMIT))
}

/** The parameters that keywords and flattened fields share. */
export function keywordLikeParams(flavor: Flavor): ParamTable {
  return {
    ...columnParams(flavor),
    eager_global_ordinals: flag(false, { updatable: true }),
    ignore_above: integer(NO_LIMIT, flavor === 'elasticsearch' ? 0 : -Infinity, { updatable: true }),
    index_options: oneOf('docs', ['docs', 'freqs']),
    null_value: text(undefined, { nullable: true }),
    similarity: text(undefined, { nullable: true }),
    split_queries_on_whitespace: flag(false, { updatable: true }),
  }
}

function keywordCodec(spec: FieldSpec): TermCodec {
  const analysis = keywordAnalysis(spec)
  const normalizer = analysis.index === spec.analysis.verbatim ? undefined : analysis.index
  const limit = ignoreAbove(spec)

  const boundsTerms = spec.type === 'keyword' && (spec.given.index !== false || hasDocValues(spec))
  return {
    ...termCodec(spec),
    analysis,
    plain: normalizer ? undefined : { kind: 'text', maxLength: Math.min(limit, SAFE_TERM_LENGTH) },
    ignores: (value) => spec.flavor === 'elasticsearch' && termText(value).length > limit,
    write(value, log, entry) {
      const given = termText(value)
      if (given.length > limit) return
      const term = normalizer ? normalizer.normalize(given) : given
      if (boundsTerms) checkTermSize(term, spec)
      log.add(entry, term)
    },
    fetcher: fixedFetcher(spec, (value) => {
      const given = fetchedText(value)
      return given.length > limit ? undefined : analysis.index.normalize(given)
    }),
  }
}

const normalizerParam = (flavor: Flavor): ParamTable => ({
  normalizer: text(flavor === 'opensearch' ? 'default' : undefined, { nullable: true }),
})

export const KEYWORD: FieldType = {
  params: (flavor) => ({
    ...keywordLikeParams(flavor),
    ...normalizerParam(flavor),
    ...scriptParams(flavor),
    ...dimensionParams(flavor),
    ...only('elasticsearch', flavor, { normalizer_skip_store_original_value: flag(false) }),
    ...only('opensearch', flavor, { use_similarity: flag(false, { updatable: true }) }),
    norms: flag(false, { updatable: (_from, to) => to === false }),
  }),
  codec: keywordCodec,
}

export const WILDCARD: FieldType = {
  params: (flavor) => ({
    ...commonParams(flavor),
    ...only('opensearch', flavor, { ...normalizerParam(flavor), doc_values: flag(true, { echo: 'always' }) }),
    ignore_above: integer(NO_LIMIT, 0, { updatable: true }),
    null_value: text(undefined, { nullable: true }),
  }),
  codec: keywordCodec,
}

/** The reader gives every document the value, whether it holds it or not. */
export const CONSTANT_KEYWORD: FieldType = {
  params: (flavor) => ({
    ...only('elasticsearch', flavor, commonParams(flavor)),
    value: { read: flavor === 'elasticsearch' ? termText : requireScalar, updatable: (from) => from === undefined },
  }),
  codec(spec) {
    const { value: constant } = spec.given
    if (typeof constant !== 'string' && spec.flavor === 'opensearch') {
      throw new ServerError('parse_exception', `Field [${spec.name}] is missing required parameter [value], a string`)
    }
    const codec: TermCodec = {
      ...termCodec(spec),
      analysis: keywordAnalysis(spec),
      // No value can equal an object, so this makes a null fail.
      nullValue: {},
      fetcher: fixedFetcher(spec, () => constant),
      write(value) {
        if (termText(value) === constant) return
        throw illegalArgument(
          `[constant_keyword] field [${spec.name}] only accepts values that are equal to the value defined in the mappings [${String(constant)}], but got [${termText(value)}]`,
        )
      },
    }
    return codec
  },
}
