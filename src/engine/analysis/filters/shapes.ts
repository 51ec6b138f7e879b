import type { Token, TokenFilter, TokenStream } from '../analyzer.js'
import { lowerCase } from '../characters.js'

/** Some tokens made from a stream, followed by as many empty positions as that had at its end. */
export function streamOf(tokens: Token[], input: TokenStream): TokenStream {
  const lastOf = (list: readonly Token[]): number => list.at(-1)?.position ?? -1
  return { tokens, positions: lastOf(tokens) + input.positions - lastOf(input.tokens) }
}

/** A filter that turns each token into any number of tokens. */
export function expanding(expand: (token: Token) => Token | readonly Token[]): TokenFilter {
  return { apply: ({ tokens, positions }) => ({ tokens: tokens.flatMap(expand), positions }) }
}

/** A filter that drops tokens, and leaves their positions empty. */
export function keeping(keeps: (token: Token) => boolean): TokenFilter {
  return { apply: ({ tokens, positions }) => ({ tokens: tokens.filter(keeps), positions }) }
}

/** A filter that changes each token's term. */
export function rewriting(rewrite: (term: string, token: Token) => string): TokenFilter {
  const change = (token: Token): Token => {
    const term = rewrite(token.term, token)
    return term === token.term ? token : { ...token, term }
  }
  return { apply: ({ tokens, positions }) => ({ tokens: tokens.map(change), positions }) }
}

/** The same, for a change that also applies to terms that are not analysed. Only such filters may be in a normalizer. */
export function normalizing(normalize: (term: string) => string): TokenFilter {
  return { ...rewriting(normalize), normalize }
}

export function stemming(stem: (term: string) => string): TokenFilter {
  return rewriting((term, token) => (token.keyword ? term : stem(term)))
}

export function wordSet(words: readonly string[], ignoreCase: boolean): (term: string) => boolean {
  const set = new Set(ignoreCase ? words.map(lowerCase) : words)
  return (term) => set.has(ignoreCase ? lowerCase(term) : term)
}
