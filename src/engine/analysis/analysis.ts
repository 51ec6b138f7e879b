import type { Flavor } from '../../flavor.js'
import { getMember } from '../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import type { FieldAnalysis } from '../store/field.js'
import { settingGroups, type Settings } from '../store/settings/flat-settings.js'
import { Analyzer, type AnalyzerParts, type CharFilter, type TokenFilter, type Tokenizer } from './analyzer.js'
import { ANALYZERS, isLackingAnalyzer } from './built-in-analyzers.js'
import { CHAR_FILTERS } from './char-filters.js'

import { LACKING_TOKEN_FILTERS, TOKEN_FILTERS } from './filters/token-filters.js'
import { PartSettings } from './part-settings.js'
import { LACKING_TOKENIZERS, TOKENIZERS, keywordTokenizer, whitespaceTokenizer } from './tokenizers/tokenizers.js'

/** A part by its name, or by settings that hold its `type`. */
export type PartReference = string | Settings

export interface Chain {
  /** Left out for a normalizer. */
  readonly tokenizer?: PartReference
  readonly charFilters: readonly PartReference[]
  readonly filters: readonly PartReference[]
}

type PartKind = 'tokenizer' | 'filter' | 'char_filter'

const NO_SETTINGS: Settings = new Map()

/** Builds an analyzer. Where a part is one that we lack, it gives an analyzer that refuses when it is used. */
function refusingLater(build: () => AnalyzerParts): Analyzer {
  try {
    return new Analyzer(build())
  } catch (error) {
    if (!(error instanceof ServerError) || error.code !== 'unsupported') throw error
    const refuse = (): never => {
      throw error
    }
    return new Analyzer({ charFilters: [refuse], tokenizer: refuse })
  }
}

/** The analyzers and normalizers of one index: its own, which are checked at once, and the built-in ones. */
export class Analysis {
  /** Leaves a text as it is. */
  readonly verbatim = new Analyzer({ tokenizer: keywordTokenizer, positionGap: 0 })
  private readonly analyzers = new Map<string, Analyzer>()
  private readonly normalizers = new Map<string, Analyzer>()
  private readonly ownParts: Readonly<Record<PartKind, Map<string, Settings>>>

  constructor(
    private readonly settings: Settings,
    private readonly flavor: Flavor,
  ) {
    const groups = (kind: string): Map<string, Settings> => settingGroups(settings, `index.analysis.${kind}.`)
    this.ownParts = { tokenizer: groups('tokenizer'), filter: groups('filter'), char_filter: groups('char_filter') }
    // A part is checked even where nothing uses it.
    const plain = { tokenizer: 'whitespace', charFilters: [], filters: [] }
    for (const name of this.ownParts.tokenizer.keys()) this.chain({ ...plain, tokenizer: name })
    for (const name of this.ownParts.filter.keys()) this.chain({ ...plain, filters: [name] })
    for (const name of this.ownParts.char_filter.keys()) this.chain({ ...plain, charFilters: [name] })
    for (const [name, own] of groups('analyzer'))
      this.analyzers.set(name, this.ownAnalyzer(this.partSettings(name, own)))
    for (const [name, own] of groups('normalizer'))
      this.normalizers.set(name, this.ownNormalizer(this.partSettings(name, own)))
  }

  /** What a text field uses unless it says otherwise. */
  get defaults(): FieldAnalysis {
    const index = this.analyzers.get('default') ?? this.builtIn('default', 'standard')
    const search = this.analyzers.get('default_search') ?? index
    return { index, search, quote: this.analyzers.get('default_search_quoted') ?? search }
  }

  analyzer(name: string): Analyzer | undefined {
    if (name === 'default') return this.defaults.index
    const exists = Object.hasOwn(ANALYZERS, name) || isLackingAnalyzer(name)
    return this.analyzers.get(name) ?? (exists ? this.builtIn(name, name) : undefined)
  }

  normalizer(name: string): Analyzer | undefined {
    return (
      this.normalizers.get(name) ??
      (name === 'lowercase' ? this.chain({ charFilters: [], filters: [name] }) : undefined)
    )
  }

  splitOnWhitespace(normalizer: Analyzer): Analyzer {
    return new Analyzer({ ...normalizer.parts, tokenizer: whitespaceTokenizer() })
  }

  /** An analyzer of the given parts, or without a tokenizer a normalizer. */
  chain(chain: Chain, positionGap?: number): Analyzer {
    return refusingLater(() => {
      const tokenizer = chain.tokenizer === undefined ? keywordTokenizer : this.tokenizer(chain.tokenizer)
      const charFilters = chain.charFilters.map((reference) => this.charFilter(reference))
      const filters: TokenFilter[] = []
      for (const reference of chain.filters) {
        const filter = this.filter(reference, new Analyzer({ tokenizer, charFilters, filters: [...filters] }))
        if (chain.tokenizer === undefined && !filter.normalize) {
          throw illegalArgument(
            `A custom normalizer may not use filter [${typeof reference === 'string' ? reference : reference.get('type')}]`,
          )
        }
        filters.push(filter)
      }
      return { tokenizer, charFilters, filters, positionGap: chain.tokenizer === undefined ? 0 : positionGap }
    })
  }

  private builtIn(name: string, type: string): Analyzer {
    const analyzer = this.ofType(type, this.partSettings(name, NO_SETTINGS))
    this.analyzers.set(name, analyzer)
    return analyzer
  }

  private ofType(type: string, settings: PartSettings): Analyzer {
    return refusingLater(() => {
      const make = getMember(ANALYZERS, type)
      if (make) return make(settings)
      throw isLackingAnalyzer(type)
        ? unsupported(`the analyzer [${type}]`)
        : illegalArgument(`Unknown analyzer type [${type}] for [${settings.name}]`)
    })
  }

  private ownAnalyzer(settings: PartSettings): Analyzer {
    const { name } = settings
    if (name.startsWith('_')) throw illegalArgument(`analyzer name must not start with '_'. got "${name}"`)
    const type = settings.text('type') ?? 'custom'
    if (type !== 'custom') return this.ofType(type, settings)
    const tokenizer = settings.text('tokenizer')
    if (tokenizer === undefined)
      throw illegalArgument(`analyzer [${name}] must specify either an analyzer type, or a tokenizer`)
    const gap = settings.has('position_increment_gap') ? settings.int('position_increment_gap', 0) : undefined
    return this.chain({ tokenizer, ...filtersOf(settings) }, gap)
  }

  private ownNormalizer(settings: PartSettings): Analyzer {
    const { name } = settings
    const type = settings.text('type') ?? 'custom'
    if (type === 'lowercase') return this.chain({ charFilters: [], filters: ['lowercase'] })
    if (type !== 'custom') throw illegalArgument(`Unknown normalizer type [${type}] for [${name}]`)
    if (settings.has('tokenizer')) throw illegalArgument(`Custom normalizer [${name}] shall not configure a tokenizer`)
    if (settings.list('char_filter')?.includes('html_strip'))
      throw illegalArgument(`Custom normalizer [${name}] may not use char filter [html_strip]`)
    return this.chain(filtersOf(settings))
  }

  private tokenizer(reference: PartReference): Tokenizer {
    const { make, settings } = this.lookUp('tokenizer', reference, TOKENIZERS, LACKING_TOKENIZERS)
    return make(settings)
  }

  private charFilter(reference: PartReference): CharFilter {
    const { make, settings } = this.lookUp('char_filter', reference, CHAR_FILTERS, [])
    return make(settings)
  }

  private filter(reference: PartReference, before: Analyzer): TokenFilter {
    const { make, settings } = this.lookUp('filter', reference, TOKEN_FILTERS, LACKING_TOKEN_FILTERS)
    return make(settings, before)
  }

  private lookUp<Maker>(
    kind: PartKind,
    reference: PartReference,
    table: Readonly<Record<string, Maker>>,
    lacking: readonly string[],
  ): { make: Maker; settings: PartSettings } {
    const name = typeof reference === 'string' ? reference : `_anonymous_${kind}`
    const own = typeof reference === 'string' ? this.ownParts[kind].get(name) : reference
    const settings = this.partSettings(name, own ?? NO_SETTINGS)
    const type = own ? settings.text('type') : name
    if (type === undefined) throw illegalArgument(`${kind} [${name}] must specify a type`)
    const make = getMember(table, type)
    if (make) return { make, settings }
    if (lacking.includes(type)) throw unsupported(`the ${kind} [${type}]`)
    throw illegalArgument(
      own ? `Unknown ${kind} type [${type}] for [${name}]` : `failed to find ${kind} under name [${name}]`,
    )
  }

  private partSettings(name: string, own: Settings): PartSettings {
    return new PartSettings(name, this.flavor, own, this.settings)
  }
}

function filtersOf(settings: PartSettings): Chain {
  return { charFilters: settings.list('char_filter') ?? [], filters: settings.list('filter') ?? [] }
}
