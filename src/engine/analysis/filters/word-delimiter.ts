import type { Token, TokenFilter } from '../analyzer.js'
import type { Span } from '../java-pattern.js'
import type { PartSettings } from '../part-settings.js'
import { streamOf, wordSet } from './shapes.js'
import { isDigits, isLetters, wordSplitter, type WordPart } from './word-parts.js'

/** One part of a term, or several joined. */
interface Piece extends Span {
  readonly term: string
  /** The positions that it spans in a graph, counted from the token's own. */
  readonly from: number
  readonly to: number
  /** Whether it takes a new position where there is no graph, unless it is the first. */
  readonly movesOn: boolean
}

/** The runs of parts that are all letters or all digits. */
function runsOf(parts: readonly WordPart[]): WordPart[][] {
  const runs: WordPart[][] = []
  for (const part of parts) {
    const run = runs.at(-1)
    if (run && run[0].kind & part.kind) run.push(part)
    else runs.push([part])
  }
  return runs
}

/** Gives the pieces that the settings ask for, each after the parts that it joins. */
function pieceMaker(settings: PartSettings): (term: string, parts: readonly WordPart[]) => Piece[] {
  const choice = (words: string, numbers: string, fallback: boolean): ((kind: number) => boolean) => {
    const [ofWords, ofNumbers] = [settings.flag(words, fallback), settings.flag(numbers, fallback)]
    return (kind) => (ofWords && isLetters(kind)) || (ofNumbers && isDigits(kind))
  }
  const keeps = choice('generate_word_parts', 'generate_number_parts', true)
  const joins = choice('catenate_words', 'catenate_numbers', false)
  const joinsAll = settings.flag('catenate_all')

  return (term, parts) => {
    const pieces: Piece[] = []
    let width = 0
    let followsJoin = false
    const add = (members: readonly WordPart[], from: number, isJoined: boolean): void => {
      width = isJoined ? Math.max(width, from + 1) : width + 1
      const text = members.map(({ start, end }) => term.slice(start, end)).join('')
      const [{ start }, { end }] = [members[0], members[members.length - 1]]
      pieces.push({ term: text, start, end, from, to: width, movesOn: !isJoined || followsJoin })
      followsJoin = false
    }
    if (parts.length < 2) {
      if (parts.length === 1) add(parts, 0, false)
      return pieces
    }
    const runs = runsOf(parts)
    let lastJoined = 0
    for (const run of runs) {
      const from = width
      for (const part of run) if (keeps(part.kind)) add([part], width, false)
      if (!joins(run[0].kind)) continue
      const members = run.filter(({ kind }) => joins(kind))
      if (members.length > 1 || !keeps(run[0].kind)) add(members, from, true)
      lastJoined = members.length
      followsJoin = run !== runs.at(-1)
    }
    if (joinsAll && lastJoined < parts.length) add(parts, 0, true)
    return pieces
  }
}

/** Undefined for a token that passes as it is. */
function tokenCutter(settings: PartSettings): (token: Token) => { pieces: Piece[]; partCount: number } | undefined {
  const [split, piecesOf] = [wordSplitter(settings), pieceMaker(settings)]
  const isProtected = wordSet(settings.words('protected_words') ?? [], settings.flag('protected_words_case'))
  return ({ term }) => {
    const parts = split(term)
    if (isProtected(term) || (parts.length === 1 && parts[0].end - parts[0].start === term.length)) return undefined
    return { pieces: piecesOf(term, parts), partCount: parts.length }
  }
}

/** Offsets within a token are known only while its term is as long as its text. */
const hasOwnText = ({ term, start, end }: Token): boolean => end - start === term.length

export function wordDelimiterGraph(settings: PartSettings): TokenFilter {
  const cut = tokenCutter(settings)
  const preserves = settings.flag('preserve_original')
  const adjusts = settings.flag('adjust_offsets', true)
  const sparesKeywords = settings.flag('ignore_keywords')
  return {
    barsSynonyms: true,
    apply(stream) {
      const tokens: Token[] = []
      // How far the tokens to come have moved from their positions.
      let shift = 0
      let lastStart = 0
      for (const token of stream.tokens) {
        const position = token.position + shift
        const found = sparesKeywords && token.keyword ? undefined : cut(token)
        if (!found || (preserves && found.partCount === 0)) {
          tokens.push({ ...token, position })
          continue
        }
        const width = Math.max(1, ...found.pieces.map(({ to }) => to))
        const whole = { term: token.term, start: 0, end: token.term.length, from: 0, to: width }
        const pieces = found.pieces.toSorted((left, right) => left.start - right.start || right.end - left.end)
        for (const { term, start, end, from, to } of preserves ? [whole, ...pieces] : pieces) {
          const span = adjusts && hasOwnText(token) ? { start: token.start + start, end: token.start + end } : token
          lastStart = Math.max(span.start, lastStart)
          const offsets = { start: lastStart, end: Math.max(span.end, lastStart) }
          tokens.push({ ...token, ...offsets, term, position: position + from, positionLength: to - from })
        }
        shift += pieces.at(-1)?.from ?? 0
      }
      return streamOf(tokens, stream)
    },
  }
}

/** The older filter, which stacks a joined word on its first part and does not say how far it reaches. */
export function wordDelimiter(settings: PartSettings): TokenFilter {
  const cut = tokenCutter(settings)
  const preserves = settings.flag('preserve_original')
  return {
    barsSynonyms: true,
    apply(stream) {
      const tokens: Token[] = []
      let [read, written] = [-1, -1]
      // The positions that the input has moved on since the last token that we gave.
      let pending = 0
      const give = (token: Token, step: number): void => {
        tokens.push({ ...token, position: (written += step) })
        pending = 0
      }
      for (const token of stream.tokens) {
        const step = token.position - read
        read = token.position
        pending += step
        const found = cut(token)
        if (!found || preserves) give(token, pending)
        if (!found) continue
        // A token of delimiters alone leaves no gap, except at the start.
        if (found.partCount === 0 && !preserves && step === 1 && tokens.length > 0) pending--
        const firstStep = preserves ? 0 : Math.max(pending, 1)
        found.pieces
          .map((piece, at) => ({
            made: flatToken(token, piece, found.partCount),
            step: at === 0 ? firstStep : Number(piece.movesOn),
          }))
          .sort((left, right) => left.made.start - right.made.start || right.step - left.step)
          .forEach(({ made, step }) => give(made, tokens.length === 0 ? Math.max(step, 1) : step))
      }
      return streamOf(tokens, stream)
    },
  }
}

function flatToken(token: Token, { term, start, end }: Piece, partCount: number): Token {
  const plain = { term, position: 0, type: token.type, start: token.start + start, end: token.start + end }
  if (hasOwnText(token)) return plain
  return { ...plain, start: partCount === 1 && plain.start <= token.end ? plain.start : token.start, end: token.end }
}
