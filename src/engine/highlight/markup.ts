import type { HighlightSettings } from './highlight-options.js'

/** A part of a text, its end excluded. */
export interface TextRange {
  readonly start: number
  readonly end: number
}

const ENTITIES = new Map([
  ['"', '&quot;'],
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ["'", '&#x27;'],
  ['/', '&#x2F;'],
])

function encode(text: string, { escapesHtml }: HighlightSettings): string {
  return escapesHtml ? text.replace(/["&<>'/]/g, (character) => ENTITIES.get(character) ?? character) : text
}

/** A part of a text with tags around some ranges, which are ascending. Ranges that overlap share one pair of tags. */
export function markUp(
  text: string,
  { start, end }: TextRange,
  ranges: readonly TextRange[],
  settings: HighlightSettings,
): string {
  let marked = ''
  let at = start
  for (let i = 0; i < ranges.length; i++) {
    const from = Math.max(at, ranges[i].start)
    let to = ranges[i].end
    while (i + 1 < ranges.length && ranges[i + 1].start < to) to = Math.max(to, ranges[++i].end)
    to = Math.min(to, end)
    marked +=
      encode(text.slice(at, from), settings) +
      settings.preTag +
      encode(text.slice(from, to), settings) +
      settings.postTag
    at = to
  }
  return marked + encode(text.slice(at, end), settings)
}
