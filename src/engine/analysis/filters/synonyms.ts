import { illegalArgument, unsupported } from '../../errors.js'
import type { Analyzer, Token, TokenFilter } from '../analyzer.js'
import type { PartSettings } from '../part-settings.js'
import { expanding } from './shapes.js'

interface Synonyms {
  readonly terms: Set<string>
  /** Whether the token itself stays, as it does in a list of equals. */
  keepsOriginal: boolean
}

/** Reads rules in Solr's format. Each word goes through the parts of the analyzer that come before the filter. */
function readRules(settings: PartSettings, before: Analyzer): Map<string, Synonyms> {
  if (settings.has('synonyms_set') || settings.text('format') === 'wordnet') {
    throw unsupported(`synonym sets and the wordnet format, in [${settings.name}]`)
  }
  const rules = settings.words('synonyms')
  if (!rules) throw illegalArgument('synonym requires either `synonyms` or `synonyms_path` to be configured')
  const terms = (side: string): string[] =>
    side
      .split(',')
      .filter((phrase) => phrase !== '')
      .flatMap((phrase) => {
        const tokens = before.tokens(phrase.trim())
        if (tokens.length > 1 || phrase.includes('\\'))
          throw unsupported(`the synonym [${phrase.trim()}], which is not one plain word`)
        if (tokens.length === 0 && !settings.flag('lenient')) {
          throw illegalArgument(
            `failed to build synonyms: term: ${phrase.trim()} was completely eliminated by analyzer`,
          )
        }
        return tokens.map((token) => token.term)
      })

  const synonyms = new Map<string, Synonyms>()
  for (const rule of rules.flatMap((lines) => lines.split('\n'))) {
    if (rule === '' || rule.startsWith('#')) continue
    const [inputs, outputs, extra] = rule.split('=>').map(terms)
    if (extra) throw illegalArgument(`failed to build synonyms: more than one explicit mapping in [${rule}]`)
    const equals = !outputs && settings.flag('expand', true)
    for (const input of inputs) {
      const entry = synonyms.get(input) ?? { terms: new Set(), keepsOriginal: false }
      for (const term of equals ? inputs.filter((other) => other !== input) : (outputs ?? inputs.slice(0, 1)))
        entry.terms.add(term)
      entry.keepsOriginal ||= equals
      synonyms.set(input, entry)
    }
  }
  return synonyms
}

/** Synonyms of one word each. The two types of filter differ only in where the original token comes. */
export function synonymFilter(settings: PartSettings, before: Analyzer, graph: boolean): TokenFilter {
  const synonyms = readRules(settings, before)
  return expanding((token) => {
    const entry = synonyms.get(token.term)
    if (!entry) return token
    const made = Array.from(entry.terms, (term): Token => ({ ...token, term, type: 'SYNONYM' }))
    return !entry.keepsOriginal ? made : graph ? [...made, token] : [token, ...made]
  })
}
