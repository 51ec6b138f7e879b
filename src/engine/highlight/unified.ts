import type { Flavor } from '../../flavor.js'
import { lowerBound } from '../doc-set.js'
import { illegalArgument } from '../errors.js'
import { VALUE_SEPARATOR, sentenceBoundaries, wordBoundaries } from './boundaries.js'
import type { HighlightSettings } from './highlight-options.js'
import { markUp, type TextRange } from './markup.js'
import { atBoundaries, sentencesWithin, wholeValue, type Cutter } from './passage-cutter.js'
import type { Hit } from './unified-hits.js'

interface Passage extends TextRange {
  readonly hits: Hit[]
}

function cutterFor(value: string, { scanner, fragmentSize }: HighlightSettings): Cutter {
  if (scanner === 'chars') throw illegalArgument('Invalid boundary scanner type: chars')
  if (scanner === 'word') return atBoundaries(value, wordBoundaries(value))
  return fragmentSize > 0 ? sentencesWithin(value, fragmentSize) : atBoundaries(value, sentenceBoundaries(value))
}

/** Groups hits, which are ascending, into passages. None reaches from one value into the next. */
function passagesOf(
  values: readonly string[],
  hits: readonly Hit[],
  cut: (value: string) => Cutter,
  flavor: Flavor,
): Passage[] {
  const starts = [0]
  for (const value of values) starts.push(starts[starts.length - 1] + value.length + VALUE_SEPARATOR.length)
  const cutters: Cutter[] = []
  const passages: Passage[] = []
  for (const hit of hits) {
    const last = passages.at(-1)
    if (last && hit.start < last.end) {
      last.hits.push(hit)
      continue
    }
    const which = lowerBound(starts, hit.start + 1) - 1
    const centre = hit.start + Math.floor((hit.end - hit.start) / 2)
    const offset = flavor === 'opensearch' ? hit.start : Math.max(hit.start, centre - 1)
    const [start, end] = (cutters[which] ??= cut(values[which]))(offset - starts[which]).map((at) => at + starts[which])
    passages.push({
      start: Math.min(hit.start, Math.max(start, flavor === 'opensearch' ? 0 : (last?.end ?? 0))),
      end: Math.max(hit.end, end),
      hits: [hit],
    })
  }
  return passages
}

const float = Math.fround
const [K1, B] = [float(1.2), 0.75]
const USUAL_PASSAGE_LENGTH = 87

/** BM25, with each passage as a document among those of the text, and a bonus for coming early. */
function scoreOf({ start, end, hits }: Passage, textLength: number): number {
  const passageCount = float(1 + float(textLength / USUAL_PASSAGE_LENGTH))
  const saturation = float(K1 * float(1 - B + float(B * float((end - start) / USUAL_PASSAGE_LENGTH))))
  let score = 0
  for (const [label, { frequency }] of new Map(hits.map((hit) => [hit.label, hit]))) {
    const count = hits.filter((hit) => hit.label === label).length
    const rarity = float(float(K1 + 1) * float(Math.log(1 + (passageCount + 0.5) / (frequency + 0.5))))
    score += float(float(count / float(count + saturation)) * rarity)
  }
  return float(score * float(1 + float(1 / float(Math.log(USUAL_PASSAGE_LENGTH + start)))))
}

/** As Java trims: spaces and control characters, but not the wider white space of Unicode. */
function trim(text: string): string {
  let [start, end] = [0, text.length]
  while (start < end && text[start] <= ' ') start++
  while (end > start && text[end - 1] <= ' ') end--
  return text.slice(start, end)
}

/** The start of a value, up to the end of the word at `size`. */
function opening(value: string, size: number): TextRange {
  return { start: 0, end: size < value.length ? (wordBoundaries(value).after(size) ?? value.length) : value.length }
}

/** The best passages of a field's values. The offsets of hits count as if one character stood between two values. */
export function unifiedFragments(
  values: readonly string[],
  hits: Hit[],
  isTokenized: boolean,
  settings: HighlightSettings,
): string[] {
  const text = values.join(VALUE_SEPARATOR)
  const { fragmentCount, noMatchSize } = settings
  const cut = fragmentCount === 0 || !isTokenized ? wholeValue : (value: string): Cutter => cutterFor(value, settings)
  const ascending = hits
    .filter(({ start }) => start < text.length)
    .sort((left, right) => left.start - right.start || left.end - right.end)
  const best = passagesOf(values, ascending, cut, settings.flavor)
    .map((passage) => ({ ...passage, score: scoreOf(passage, text.length) }))
    .sort((left, right) => right.score - left.score || right.start - left.start)
    .slice(0, fragmentCount || undefined)
    .sort((left, right) => (settings.byScore ? right.score - left.score : 0) || left.start - right.start)
  const first = values.find((value) => value !== '')
  const fragments =
    best.length === 0 && noMatchSize > 0 && first !== undefined
      ? [markUp(first, opening(first, noMatchSize), [], settings)]
      : best.map((passage) => markUp(text, passage, passage.hits, settings))
  const keepsSpace = fragmentCount === 0 && settings.flavor === 'elasticsearch'
  return (keepsSpace ? fragments : fragments.map(trim)).filter((fragment) => fragment.trim() !== '')
}
