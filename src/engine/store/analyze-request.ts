import type { Flavor } from '../../flavor.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { Analysis, type PartReference } from '../analysis/analysis.js'
import type { Analyzer } from '../analysis/analyzer.js'
import { ServerError, illegalArgument, unsupported, validationError } from '../errors.js'
import { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import type { IndexStore } from './index-store.js'
import { flattenSettings, settingNumber, withoutNulls } from './settings/flat-settings.js'

interface AnalyzeRequest {
  readonly texts: readonly string[]
  readonly analyzer: string | undefined
  readonly normalizer: string | undefined
  readonly field: string | undefined
  readonly tokenizer: PartReference | undefined
  readonly charFilters: readonly PartReference[]
  readonly filters: readonly PartReference[]
}

function readPart(input: Input): PartReference {
  return isJsonObject(input.value) ? withoutNulls(flattenSettings(input.value, '')) : input.string()
}

function readRequest(options: Options): AnalyzeRequest {
  const parts = (key: string): PartReference[] => options.get(key, (input) => input.oneOrMany().map(readPart)) ?? []
  if (options.boolean('explain')) throw unsupported('[explain] in the analyze API')
  options.hints('attributes')
  return {
    texts: options.strings('text') ?? [],
    analyzer: options.string('analyzer'),
    normalizer: options.string('normalizer'),
    field: options.string('field'),
    tokenizer: options.get('tokenizer', readPart),
    charFilters: parts('char_filter'),
    filters: parts('filter'),
  }
}

function validate(
  { texts, analyzer, normalizer, field, tokenizer, charFilters, filters }: AnalyzeRequest,
  store?: IndexStore,
): void {
  if (texts.length === 0) throw validationError('text is missing')
  if (normalizer !== undefined && !store) throw validationError('index is required if normalizer is specified')
  if (normalizer !== undefined && analyzer !== undefined)
    throw validationError('tokenizer/analyze should be null if normalizer is specified')
  const hasParts = tokenizer !== undefined || charFilters.length + filters.length > 0
  if (hasParts && (analyzer ?? normalizer ?? field) !== undefined) {
    throw validationError('cannot define extra components on a named analyzer, a named normalizer or a field')
  }
}

function chooseAnalyzer(
  request: AnalyzeRequest,
  analysis: Analysis,
  store?: IndexStore,
): { analyzer: Analyzer; gap?: number } {
  const found = (analyzer: Analyzer | undefined, what: string): { analyzer: Analyzer } => {
    if (!analyzer) throw illegalArgument(`failed to find ${what}`)
    return { analyzer }
  }
  const { analyzer, normalizer, field, tokenizer, charFilters, filters } = request
  if (analyzer !== undefined) return found(analysis.analyzer(analyzer), `analyzer [${analyzer}]`)
  if (normalizer !== undefined) return found(analysis.normalizer(normalizer), `normalizer under [${normalizer}]`)
  if (tokenizer !== undefined || charFilters.length + filters.length > 0) return { analyzer: analysis.chain(request) }
  if (field !== undefined && !store) throw illegalArgument('analysis based on a specific field requires an index')
  const mapped = field === undefined ? undefined : store?.reader().field(field)
  if (!mapped) return { analyzer: analysis.defaults.index }
  const gap = mapped.params.position_increment_gap
  if (mapped.text) return { analyzer: mapped.text.index, gap: typeof gap === 'number' ? gap : undefined }
  throw illegalArgument(`Can't process field [${field}], Analysis requests are only supported on tokenized fields`)
}

/** Answers the analyze API, with an index's own analyzers where there is one. */
export function analyzeRequest(body: JsonObject, flavor: Flavor, store?: IndexStore): JsonObject {
  const request = readOptions(new Input(body, flavor), 'analyze_request', 'declared', readRequest)
  validate(request, store)
  const settings = store?.settings ?? new Map()
  const { analyzer, gap } = chooseAnalyzer(
    request,
    store?.mapping.context.analysis ?? new Analysis(settings, flavor),
    store,
  )
  // Outside an index, OpenSearch's built-in analyzers leave no gap between values.
  const gapless = flavor === 'opensearch' && !store && request.tokenizer === undefined
  const tokens = analyzer.tokensOfAll(request.texts, gapless ? 0 : gap)
  const limit = settingNumber(settings, 'index.analyze.max_token_count', 10_000)
  if (tokens.length > limit) {
    const reason = `The number of tokens produced by calling _analyze has exceeded the allowed maximum of [${limit}]. This limit can be set by changing the [index.analyze.max_token_count] index level setting.`
    throw flavor === 'elasticsearch'
      ? new ServerError('status_exception', reason)
      : new ServerError('illegal_state_exception', reason, { status: 500 })
  }
  return {
    tokens: tokens.map(({ term, start, end, type, position, positionLength = 1 }) => ({
      token: term,
      start_offset: start,
      end_offset: end,
      type,
      position,
      ...(positionLength > 1 && { positionLength }),
    })),
  }
}
