import { illegalArgument } from '../../errors.js'
import type { TokenFilter } from '../analyzer.js'
import { JavaPattern, type Span } from '../java-pattern.js'
import type { PartSettings } from '../part-settings.js'
import { expanding } from './shapes.js'

/** Takes from several lists, each time from the one whose next span starts first. */
function interleaved(lists: Span[][]): Span[] {
  const nextStart = (list: Span[]): number => list[0]?.start ?? Infinity
  return lists
    .flat()
    .flatMap(() => lists.reduce((best, list) => (nextStart(list) < nextStart(best) ? list : best)).splice(0, 1))
}

/** Gives a token for each group of each match, all at the position and offsets of the whole. */
export function patternCapture(settings: PartSettings): TokenFilter {
  const patterns = settings.list('patterns')?.map((source) => new JavaPattern(source))
  if (!patterns) throw illegalArgument(`required setting 'patterns' is missing for token filter [${settings.name}]`)
  const preserves = settings.flag('preserve_original', true)
  return expanding((token) => {
    const isWanted = (group: Span | undefined): group is Span =>
      group !== undefined && group.end > group.start && !(preserves && group.end - group.start === token.term.length)
    const groups = patterns.map((pattern) =>
      pattern.matches(token.term).flatMap((match) => match.slice(1).filter(isWanted)),
    )
    const captured = interleaved(groups).map(({ start, end }) => ({ ...token, term: token.term.slice(start, end) }))
    return preserves || captured.length === 0 ? [token, ...captured] : captured
  })
}
