export interface Token {
  readonly term: string
  /** From 0. Synonyms share a position, and a removed word leaves a gap. */
  readonly position: number
  /** Where the token lies in the text, in UTF-16 units, `end` excluded. */
  readonly start: number
  readonly end: number
  /** As `_analyze` shows it, such as `<ALPHANUM>` or `word`. */
  readonly type: string
  /** How many positions the token spans, where that is more than one. */
  readonly positionLength?: number
  /** Whether stemmers must leave the token alone. */
  readonly keyword?: boolean
}

export interface TokenStream {
  readonly tokens: Token[]
  /** How many positions the text takes up, with those of words removed from its end. */
  readonly positions: number
}

/** A text after a character filter, with the way back from its offsets to those of the text before. */
export interface FilteredText {
  readonly text: string
  originalOffset(offset: number): number
}

export type CharFilter = (text: string) => FilteredText
export type Tokenizer = (text: string) => Token[]

export interface TokenFilter {
  apply(stream: TokenStream, text: string): TokenStream
  /** What the filter does to a term that is not analysed, such as a prefix. Only some filters take part in that. */
  readonly normalize?: (term: string) => string
  /** Whether a server rejects a synonym filter after this one. */
  readonly barsSynonyms?: boolean
}

export interface AnalyzerParts {
  readonly charFilters?: readonly CharFilter[]
  readonly tokenizer: Tokenizer
  readonly filters?: readonly TokenFilter[]
  /** The positions left free between two values of a field, unless its mapping says otherwise. */
  readonly positionGap?: number
}

const DEFAULT_POSITION_GAP = 100

export class Analyzer {
  constructor(readonly parts: AnalyzerParts) {}

  tokens(text: string): Token[] {
    return this.stream(text).tokens
  }

  /** The tokens of a field's several values. Offsets run on as if the values were joined by one character. */
  tokensOfAll(texts: readonly string[], positionGap = this.parts.positionGap ?? DEFAULT_POSITION_GAP): Token[] {
    if (texts.length === 1) return this.tokens(texts[0])
    const all: Token[] = []
    let position = 0
    let offset = 0
    for (const text of texts) {
      const { tokens, positions } = this.stream(text)
      for (const token of tokens) {
        all.push({
          ...token,
          position: token.position + position,
          start: token.start + offset,
          end: token.end + offset,
        })
      }
      position += positions + positionGap
      offset += text.length + 1
    }
    return all
  }

  /** A prefix, wildcard, fuzzy or range term as the analyzer spells it: lower-cased, say, but neither split nor stemmed. */
  normalize(text: string): string {
    const { charFilters = [], filters = [] } = this.parts
    const filtered = charFilters.reduce((current, filter) => filter(current).text, text)
    return filters.reduce((term, filter) => filter.normalize?.(term) ?? term, filtered)
  }

  stream(text: string): TokenStream {
    const tokens = this.tokenize(text)
    let stream: TokenStream = { tokens, positions: tokens.length > 0 ? tokens[tokens.length - 1].position + 1 : 0 }
    for (const filter of this.parts.filters ?? []) stream = filter.apply(stream, text)
    return stream
  }

  private tokenize(text: string): Token[] {
    const { charFilters, tokenizer } = this.parts
    if (!charFilters?.length) return tokenizer(text)
    const steps: FilteredText[] = []
    for (const filter of charFilters) steps.push(filter(steps.at(-1)?.text ?? text))
    const original = (offset: number): number => steps.reduceRight((at, step) => step.originalOffset(at), offset)
    return tokenizer(steps[steps.length - 1].text).map((token) => ({
      ...token,
      start: original(token.start),
      end: original(token.end),
    }))
  }
}
