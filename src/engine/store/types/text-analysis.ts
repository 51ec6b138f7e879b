import type { Analyzer } from '../../analysis/analyzer.js'
import { illegalArgument } from '../../errors.js'
import type { FieldAnalysis } from '../field.js'
import { mappingError } from '../mapping/nodes.js'
import type { FieldSpec } from './field-type.js'

/** The analyzer that a parameter names, if it is given. */
export function namedAnalyzer({ given, analysis }: FieldSpec, parameter: string): Analyzer | undefined {
  const name = given[parameter]
  if (typeof name !== 'string') return undefined
  const analyzer = analysis.analyzer(name)
  if (!analyzer) throw illegalArgument(`analyzer [${name}] has not been configured in mappings`)
  return analyzer
}

export function textAnalysis(spec: FieldSpec): FieldAnalysis {
  const { defaults } = spec.analysis
  const index = spec.given.analyzer === 'default' ? undefined : namedAnalyzer(spec, 'analyzer')
  const search = namedAnalyzer(spec, 'search_analyzer') ?? index
  const quote = namedAnalyzer(spec, 'search_quote_analyzer') ?? search
  return { index: index ?? defaults.index, search: search ?? defaults.search, quote: quote ?? defaults.quote }
}

export function keywordAnalysis({ name, given, analysis, flavor }: FieldSpec): FieldAnalysis {
  const named = given.normalizer === 'default' && flavor === 'opensearch' ? undefined : given.normalizer
  const normalizer = typeof named === 'string' ? analysis.normalizer(named) : analysis.verbatim
  if (!normalizer) throw mappingError(`normalizer [${String(named)}] not found for field [${name}]`)
  const search = given.split_queries_on_whitespace ? analysis.splitOnWhitespace(normalizer) : normalizer
  return { index: normalizer, search, quote: normalizer }
}
