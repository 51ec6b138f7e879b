import type { Flavor } from '../../flavor.js'
import type { FieldAnalysis } from '../store/field.js'
import type { Settings } from '../store/settings/flat-settings.js'
import { Analyzer, type TokenFilter, type Tokenizer } from './analyzer.js'
import { standardTokenizer } from './standard-tokenizer.js'

const whole: Tokenizer = (term) => [{ term, position: 0, start: 0, end: term.length, type: 'word' }]
const lower = (term: string): string => term.toLowerCase()
const LOWERCASE: TokenFilter = {
  apply: ({ tokens, positions }) => ({
    tokens: tokens.map((token) => ({ ...token, term: lower(token.term) })),
    positions,
  }),
  normalize: lower,
}

export class Analysis {
  readonly verbatim = new Analyzer({ tokenizer: whole })
  readonly defaults: FieldAnalysis

  constructor(_settings: Settings, _flavor: Flavor) {
    const standard = new Analyzer({ tokenizer: standardTokenizer(), filters: [LOWERCASE] })
    this.defaults = { index: standard, search: standard, quote: standard }
  }

  analyzer(name: string): Analyzer | undefined {
    return name === 'keyword' ? this.verbatim : ['default', 'standard'].includes(name) ? this.defaults.index : undefined
  }

  normalizer(name: string): Analyzer | undefined {
    return name === 'lowercase' ? new Analyzer({ tokenizer: whole, filters: [LOWERCASE] }) : undefined
  }

  splitOnWhitespace(normalizer: Analyzer): Analyzer {
    return normalizer
  }
}
