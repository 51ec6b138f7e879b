import { illegalArgument, unsupported } from '../../errors.js'
import type { Token, TokenFilter, TokenStream } from '../analyzer.js'
import type { PartSettings } from '../part-settings.js'

const FILLER = 'filler'

/** The tokens one after another, with fillers for empty positions: as many as a shingle can span, and no more. */
function withFillers({ tokens, positions }: TokenStream, term: string, maxFillers: number): Token[] {
  const filled: Token[] = []
  let last = -1
  const fill = (position: number, offset: number): void => {
    const filler = { term, position, start: offset, end: offset, type: FILLER }
    for (let count = Math.min(position - last - 1, maxFillers); count > 0; count--) filled.push(filler)
    last = position
  }
  for (const token of tokens) {
    fill(token.position, token.start)
    filled.push(token)
  }
  fill(positions, tokens.at(-1)?.end ?? 0)
  return filled
}

/** Joins runs of neighbouring tokens. */
export function shingleFilter(settings: PartSettings): TokenFilter {
  const [min, max] = [settings.int('min_shingle_size', 2), settings.int('max_shingle_size', 2)]
  const unigrams = settings.flag('output_unigrams', true)
  settings.checkSpread(max - min + Number(unigrams), 'index.max_shingle_diff', 3)
  if (min < 2 || min > max)
    throw illegalArgument(`min_shingle_size [${min}] must be from 2 up to max_shingle_size [${max}]`)
  const unigramsIfNone = settings.flag('output_unigrams_if_no_shingles')
  const separator = settings.text('token_separator') ?? ' '
  const filler = settings.text('filler_token') ?? '_'

  const startingAt = (words: readonly Token[], first: number, position: number): Token[] => {
    const made: Token[] = unigrams && words[first].type !== FILLER ? [{ ...words[first], position }] : []
    for (let size = min; size <= max && first + size <= words.length; size++) {
      const run = words.slice(first, first + size)
      if (run.every((word) => word.type === FILLER)) continue
      const term = run.map((word) => word.term).join(separator)
      const positionLength = unigrams ? size : size - min + 1
      made.push({
        term,
        position,
        start: run[0].start,
        end: run[size - 1].end,
        type: 'shingle',
        ...(positionLength > 1 && { positionLength }),
      })
    }
    return made
  }

  return {
    apply(stream) {
      const words = withFillers(stream, filler, max - 1)
      let positions = 0
      const tokens = words.flatMap((_, first) => {
        const made = startingAt(words, first, positions)
        if (made.length > 0) positions++
        return made
      })
      return tokens.length === 0 && unigramsIfNone ? stream : { tokens, positions }
    },
  }
}

/** Runs of exactly `size` positions, as `search_as_you_type` indexes them. A removed word is an empty one. */
export function fixedShingles(size: number): TokenFilter {
  return {
    apply({ tokens, positions }) {
      const byPosition = new Map(tokens.map((token) => [token.position, token]))
      if (byPosition.size < tokens.length) throw unsupported('search_as_you_type with an analyzer that stacks tokens')
      const starts = tokens.filter(({ position }) => position + size <= positions)
      const joined = starts.map((first): Token => {
        const run = Array.from({ length: size }, (_, step) => byPosition.get(first.position + step))
        const end = run.findLast(Boolean)?.end ?? first.end
        return { ...first, term: run.map((word) => word?.term ?? '').join(' '), end, type: 'shingle' }
      })
      return { tokens: joined, positions }
    },
  }
}
