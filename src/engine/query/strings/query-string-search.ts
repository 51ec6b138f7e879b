import type { Analyzer } from '../../analysis/analyzer.js'
import type { Shard } from '../../shard.js'
import type { FieldSearch, RangeBound } from '../fields/field-search.js'
import { checkRegexLength, normalizeWildcard, patternMatcher } from '../fields/pattern-search.js'
import { existsIn } from '../fields/search-field.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import { EVERYTHING, NOTHING, boosted, constantScore } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { RegexSettings } from '../regex/lucene-regex.js'
import { parseFuzziness, type Fuzziness } from '../text/fuzziness.js'
import { matchAcross } from '../text/multi-field.js'
import { resolveFields, type FieldWeights, type WeightedField } from '../text/weighted-fields.js'
import type { Group, Item, Leaf } from './query-string-syntax.js'
import { QuerySyntaxError } from './query-string-tokens.js'
import { fuzzyLeaf, inEachField, normalizerOf, prefixLeaf, type StringSettings } from './string-leaves.js'

interface QueryStringSettings extends StringSettings {
  /** The fields for a clause that names none. */
  readonly fields: FieldWeights
  readonly quoteAnalyzer?: Analyzer
  /** For a `~` without a number. */
  readonly defaultFuzziness: Fuzziness
  readonly allowLeadingWildcard: boolean
  readonly timeZone?: string
  readonly regex: RegexSettings
}

type Role = 'must' | 'should' | 'mustNot'

const EXISTS_FIELD = '_exists_'

/** Turns a parsed query string into a matcher for one shard. A part whose text leaves no token drops out. */
export class QueryStringSearch {
  constructor(
    private readonly shard: Shard,
    private readonly settings: QueryStringSettings,
  ) {}

  group({ items }: Group, outerField?: string): Matcher | undefined {
    const clauses: { role: Role; matcher: Matcher }[] = []
    let first: Matcher | undefined
    for (const item of items) {
      const previous = clauses.at(-1)
      // An operator reaches back to the clause before it, and no further: there is no precedence.
      if (previous && previous.role !== 'mustNot') {
        if (item.conjunction === 'AND') previous.role = 'must'
        else if (item.conjunction === 'OR' && this.settings.operator === 'and') previous.role = 'should'
      }
      const matcher = this.item(item, item.field ?? outerField)
      if (!matcher) continue
      if (item === items[0] && !item.modifier) first = matcher
      const parts = item.isRun && matcher instanceof BooleanMatcher ? matcher.parts : [matcher]
      for (const part of parts) clauses.push({ role: this.roleOf(item), matcher: part })
      checkClauseCount(this.shard, clauses.length)
    }
    if (clauses.length === 0 || (clauses.length === 1 && first)) return first
    const having = (role: Role): Matcher[] =>
      clauses.filter((clause) => clause.role === role).map(({ matcher }) => matcher)
    const mustNot = having('mustNot')
    const filter = mustNot.length === clauses.length ? [EVERYTHING] : []
    return new BooleanMatcher({ must: having('must'), should: having('should'), mustNot, filter })
  }

  private roleOf({ modifier, conjunction }: Item): Role {
    if (modifier === 'prohibited') return 'mustNot'
    if (this.settings.operator === 'and') return conjunction === 'OR' ? 'should' : 'must'
    return modifier === 'required' || conjunction === 'AND' ? 'must' : 'should'
  }

  private item({ body, boost = 1 }: Item, field: string | undefined): Matcher | undefined {
    const matcher = body.kind === 'group' ? this.group(body, field) : this.leaf(body, field)
    return matcher && boosted(matcher, boost)
  }

  private leaf(leaf: Leaf, field: string | undefined): Matcher | undefined {
    const { shard, settings } = this
    const inEach = (build: (search: FieldSearch) => Matcher | undefined): Matcher | undefined =>
      inEachField(this.fields(field), settings, build)
    switch (leaf.kind) {
      case 'text':
        return this.text(leaf.text, field)
      case 'phrase':
        return this.phrase(leaf.text, leaf.slop, field)
      case 'range':
        return inEach((search) => this.range(search, leaf.lower, leaf.upper))
      case 'prefix':
        return inEach((search) => prefixLeaf(shard, search, leaf.text, settings))
      case 'wildcard':
        if (leaf.text === '*' && field !== undefined) return this.exists(field)
        return inEach((search) => this.wildcard(search, leaf.text))
      case 'regex':
        checkRegexLength(shard, leaf.text)
        return inEach((search) =>
          patternMatcher(
            'regexp',
            search,
            shard.flavor === 'opensearch' ? normalizerOf(search, settings)(leaf.text) : leaf.text,
            {
              ...settings.regex,
              rewrite: settings.rewrite,
            },
          ),
        )
      case 'fuzzy': {
        const edits = (leaf.slop ? parseFuzziness(leaf.slop, shard.flavor) : settings.defaultFuzziness)(leaf.text)
        return inEach((search) => fuzzyLeaf(search, leaf.text, edits, settings))
      }
    }
  }

  private fields(field: string | undefined, suffix?: string): WeightedField[] {
    return resolveFields(this.shard, field === undefined ? this.settings.fields : new Map([[field, 1]]), suffix)
  }

  private exists(field: string): Matcher {
    return field === '*' ? EVERYTHING : existsIn(this.shard, field)
  }

  private text(text: string, field: string | undefined): Matcher | undefined {
    if (field === EXISTS_FIELD) return this.exists(text)
    if (field !== undefined && text.length > 1) {
      const [, sign, equals, value] = /^([<>])(=?)(.+)$/s.exec(text) ?? []
      const bound = { value: value ?? text, inclusive: equals !== '' }
      if (sign) return this.leaf({ kind: 'range', [sign === '>' ? 'lower' : 'upper']: bound }, field)
      if (this.settings.timeZone !== undefined && this.shard.field(field)?.family === 'date') {
        return this.leaf({ kind: 'range', lower: bound, upper: bound }, field)
      }
    }
    const fields = this.fields(field)
    return fields.length === 0 ? NOTHING : matchAcross(this.shard, fields, text, this.settings)
  }

  private phrase(text: string, slopText: string | undefined, field: string | undefined): Matcher | undefined {
    if (field === EXISTS_FIELD) return this.exists(text)
    const { settings } = this
    const fields = this.fields(field, settings.quoteSuffix)
    const given = slopText ? Math.trunc(Number(slopText)) : NaN
    const slop = Number.isNaN(given) ? settings.slop : given
    const analyzer = settings.quoteAnalyzer ?? settings.analyzer
    return fields.length === 0
      ? NOTHING
      : matchAcross(this.shard, fields, text, { ...settings, type: 'phrase', slop, analyzer })
  }

  private range(search: FieldSearch, lower?: RangeBound, upper?: RangeBound): Matcher {
    const { timeZone } = this.settings
    const normalize = normalizerOf(search, this.settings)
    const spelled = (bound?: RangeBound): RangeBound | undefined =>
      bound && { ...bound, value: normalize(String(bound.value)) }
    return search.range({
      lower: spelled(lower),
      upper: spelled(upper),
      format: timeZone === undefined ? undefined : { timeZone },
    })
  }

  private wildcard(search: FieldSearch, pattern: string): Matcher {
    if (pattern === '*') return constantScore(search.exists())
    if (!this.settings.allowLeadingWildcard && /^[*?]/.test(pattern)) {
      throw new QuerySyntaxError("'*' or '?' not allowed as first character in a wildcard")
    }
    const normalized = normalizeWildcard(pattern, normalizerOf(search, this.settings))
    return patternMatcher('wildcard', search, normalized, { rewrite: this.settings.rewrite })
  }
}
