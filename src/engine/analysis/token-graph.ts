import { unsupported } from '../errors.js'
import type { Token, TokenFilter } from './analyzer.js'
import { streamOf } from './filters/shapes.js'

const MAX_PATHS = 1024

export const endPosition = ({ position, positionLength = 1 }: Token): number => position + positionLength

/** Whether a text can be read in ways of different lengths. Shingles span several positions, but do not count. */
export const isGraph = (tokens: readonly Token[]): boolean =>
  tokens.length > 1 && tokens.some(({ positionLength = 1, type }) => positionLength > 1 && type !== 'shingle')

/** Cuts a graph at the positions through which every reading passes. */
export function sectionsOf(tokens: readonly Token[]): Token[][] {
  const sections: Token[][] = []
  let reach = -1
  for (const token of tokens) {
    if (token.position >= reach) sections.push([])
    sections[sections.length - 1].push(token)
    reach = Math.max(reach, endPosition(token))
  }
  for (const section of sections) requireWhole(section)
  return sections
}

function requireWhole(section: readonly Token[]): void {
  const [starts, ends] = [new Set(section.map(({ position }) => position)), new Set(section.map(endPosition))]
  starts.add(Math.max(...ends))
  ends.add(section[0].position)
  if (starts.size !== ends.size || ![...starts].every((position) => ends.has(position)))
    throw unsupported(`a graph of tokens at [${section[0].term}] from which a later filter has removed some`)
}

/** Each way through some tokens from the first position to the last. */
export function pathsThrough(tokens: readonly Token[]): Token[][] {
  const pathsFrom = new Map<number, Token[][]>()
  for (const token of tokens.toReversed()) {
    const paths = (pathsFrom.get(endPosition(token)) ?? [[]]).map((rest) => [token, ...rest])
    paths.push(...(pathsFrom.get(token.position) ?? []))
    if (paths.length > MAX_PATHS) throw unsupported(`a text that can be read in more than ${MAX_PATHS} ways`)
    pathsFrom.set(token.position, paths)
  }
  return pathsFrom.get(tokens[0].position) ?? []
}

/** Lays the readings of a graph over one another, so that it takes as many positions as the longest. */
export const FLATTEN_GRAPH: TokenFilter = {
  apply(stream) {
    const tokens: Token[] = []
    let [read, written] = [0, 0]
    let lastStart = 0
    for (const section of sectionsOf(stream.tokens)) {
      // A gap of any length closes up to one position.
      const places = new Map([[section[0].position, written + Math.min(section[0].position - read, 1)]])
      const placeOf = (position: number): number => places.get(position) ?? 0
      for (const token of section)
        places.set(endPosition(token), Math.max(placeOf(endPosition(token)), placeOf(token.position) + 1))
      const laid = section
        .map((token) => ({ token, from: placeOf(token.position), to: placeOf(endPosition(token)) }))
        .sort((left, right) => left.from - right.from)
      // The tokens that start or end together get the narrowest offsets of any of them.
      for (const { token, from, to } of laid) {
        lastStart = Math.max(lastStart, ...laid.filter((other) => other.from === from).map(({ token }) => token.start))
        const end = Math.min(...laid.filter((other) => other.to === to).map(({ token }) => token.end))
        tokens.push({
          ...token,
          position: from,
          positionLength: to - from,
          start: lastStart,
          end: Math.max(end, lastStart),
        })
      }
      read = Math.max(...section.map(endPosition))
      written = placeOf(read)
    }
    return streamOf(tokens, stream)
  },
}
