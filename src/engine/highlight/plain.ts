import type { Token } from '../analysis/analyzer.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { Stretch } from '../query/text/mark.js'
import type { HighlightSettings } from './highlight-options.js'
import { nearMatches, type AnalysedText, type BoostedMark } from './marks.js'
import { markUp, type TextRange } from './markup.js'

/** A term that is sought: anywhere, or only within some stretches. */
interface Sought {
  readonly weight: number
  readonly anywhere: boolean
  readonly stretches: readonly Stretch[]
}

function soughtTerms(text: AnalysedText, marks: readonly BoostedMark[]): Map<string, Sought> {
  const sought = new Map<string, Sought>()
  const seekAnywhere = (terms: readonly string[], weight: number): void => {
    for (const term of terms) sought.set(term, { weight, anywhere: true, stretches: [] })
  }
  const seekWithin = (terms: readonly string[], weight: number, stretches: readonly Stretch[]): void => {
    for (const term of stretches.length > 0 ? new Set(terms) : []) {
      const known = sought.get(term) ?? { weight, anywhere: false, stretches: [] }
      sought.set(term, { ...known, stretches: [...known.stretches, ...stretches] })
    }
  }
  for (const mark of marks) {
    if (mark.kind === 'term') seekAnywhere([mark.term], mark.boost)
    else if (mark.kind === 'intervals') throw unsupported('[intervals] in the [plain] highlighter')
    else if (mark.kind === 'pattern') {
      for (const term of text.terms.filter(mark.test)) seekAnywhere([term], mark.boost * (mark.closeness?.(term) ?? 1))
    } else if (mark.kind !== 'phrase') seekWithin(mark.terms, mark.boost, mark.find(text.positionsOf))
    else {
      const phrase = text.completed(mark.phrase, mark.prefixes)
      seekWithin(
        phrase.slots.flatMap(({ terms }) => terms),
        mark.boost,
        nearMatches(phrase, text.positionsOf),
      )
    }
  }
  return sought
}

/** Tells, for each token but the first, whether a new fragment starts with it. */
type Fragmenter = (token: Token, step: number) => boolean

function fragmenterFor(length: number, sought: Map<string, Sought>, settings: HighlightSettings): Fragmenter {
  const { fragmenter, fragmentSize, fragmentCount } = settings
  if (fragmentCount === 0) return () => false
  if (fragmenter !== 'span' && fragmenter !== 'simple')
    throw illegalArgument(`unknown fragmenter option [${fragmenter}]`)
  let fragments = 1
  let position = -1
  let heldUntil = -1
  return ({ term, end }, step) => {
    if (fragmenter === 'span') {
      // It keeps a phrase in one fragment, and leaves no short fragment at the end.
      position += step
      if (position < heldUntil) return false
      heldUntil = (sought.get(term)?.stretches.find(({ start }) => start === position)?.end ?? -2) + 1
      if (length - end < fragmentSize >>> 1) return false
    }
    if (end < fragmentSize * fragments) return false
    fragments++
    return true
  }
}

interface ScoredFragment {
  readonly text: string
  readonly score: number
  /** Its place among the fragments of its value. */
  readonly place: number
}

/** The fragments of one value that score best: in order for Elasticsearch, else the best first. Each such term scores its boost once. */
export function plainFragments(
  value: string,
  text: AnalysedText,
  marks: readonly BoostedMark[],
  settings: HighlightSettings,
): ScoredFragment[] {
  const sought = soughtTerms(text, marks)
  const startsFragment = fragmenterFor(value.length, sought, settings)
  const fragments = [{ start: 0, ranges: [] as TextRange[], weights: new Map<string, number>() }]
  // Tokens that overlap form a group, which is never cut and gets one pair of tags.
  let groupStart = 0
  let reached = 0
  text.tokens.forEach((token, i) => {
    const { term, position } = token
    const opensGroup = token.start >= reached
    if (opensGroup) groupStart = token.start
    if (i > 0 && opensGroup && startsFragment(token, position - text.tokens[i - 1].position)) {
      fragments.push({ start: reached, ranges: [], weights: new Map() })
    }
    reached = Math.max(reached, token.end)
    const { weight = 0, anywhere, stretches } = sought.get(term) ?? {}
    if (weight <= 0 || !(anywhere || stretches?.some(({ start, end }) => start <= position && position <= end))) return
    const { ranges, weights } = fragments[fragments.length - 1]
    const earlier = ranges.at(-1)
    ranges.push(earlier && earlier.start >= groupStart ? { start: earlier.start, end: token.end } : token)
    weights.set(term, weight)
  })
  return fragments
    .map(({ start, ranges, weights }, place) => ({
      place,
      text: markUp(value, { start, end: fragments[place + 1]?.start ?? value.length }, ranges, settings),
      score: [...weights.values()].reduce((sum, weight) => Math.fround(sum + weight), 0),
    }))
    .filter(({ score }) => score > 0)
    .sort((left, right) => right.score - left.score)
    .slice(0, settings.fragmentCount || undefined)
    .sort((left, right) => (settings.flavor === 'elasticsearch' ? left.place - right.place : 0))
}

/** The start of a value, up to the last token that ends within `no_match_size`. */
export function plainOpening(
  value: string,
  tokens: readonly Token[],
  { noMatchSize, flavor }: HighlightSettings,
): string[] {
  const isWhole = flavor === 'elasticsearch' && value.length <= noMatchSize
  const end = isWhole ? value.length : (tokens.findLast((token) => token.end <= noMatchSize)?.end ?? 0)
  return end > 0 ? [value.slice(0, end)] : []
}
