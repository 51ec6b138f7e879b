import { illegalArgument, unsupported } from '../../errors.js'
import type { Analyzer, Token, TokenFilter } from '../analyzer.js'
import type { PartSettings } from '../part-settings.js'
import { endPosition } from '../token-graph.js'
import { streamOf } from './shapes.js'

/** Stands between the words of a phrase. */
const SEPARATOR = '\0'

interface Synonyms {
  readonly phrases: Set<string>
  /** Whether the text itself stays, as it does in a list of equals. */
  keepsOriginal: boolean
}

/** Some tokens of a text, and the phrases that stand for them: none, where no rule fits. */
interface Match {
  readonly tokens: readonly Token[]
  readonly phrases: readonly (readonly string[])[]
  readonly keepsOriginal: boolean
}

/** A phrase of a rule, as the parts of the analyzer before the filter spell it. */
function readPhrase(text: string, settings: PartSettings, before: Analyzer): string | undefined {
  if (text.includes('\\')) throw unsupported(`the synonym [${text}], which holds an escape`)
  const tokens = before.tokens(text)
  if (tokens.length > 0 && tokens.every(({ position }, at) => position === at))
    return tokens.map(({ term }) => term).join(SEPARATOR)
  if (settings.flag('lenient')) return undefined
  const fault =
    tokens.length === 0 ? 'was completely eliminated by analyzer' : 'analyzed to tokens with a gap or an overlap'
  throw illegalArgument(`failed to build synonyms: term: ${text} ${fault}`)
}

/** Reads rules in Solr's format. */
function readRules(settings: PartSettings, before: Analyzer): Map<string, Synonyms> {
  if (settings.has('synonyms_set') || settings.text('format') === 'wordnet') {
    throw unsupported(`synonym sets and the wordnet format, in [${settings.name}]`)
  }
  if (before.parts.filters?.some(({ barsSynonyms }) => barsSynonyms))
    throw illegalArgument(`A word delimiter filter cannot be used to parse synonyms, in [${settings.name}]`)
  const rules = settings.words('synonyms')
  if (!rules) throw illegalArgument('synonym requires either `synonyms` or `synonyms_path` to be configured')
  const phrasesOf = (side: string): (string | undefined)[] =>
    side
      .split(',')
      .filter((text) => text !== '')
      .map((text) => readPhrase(text.trim(), settings, before))

  const synonyms = new Map<string, Synonyms>()
  for (const rule of rules.flatMap((lines) => lines.split('\n'))) {
    if (rule === '' || rule.startsWith('#')) continue
    const [inputs, outputs, extra] = rule.split('=>').map(phrasesOf)
    if (extra) throw illegalArgument(`failed to build synonyms: more than one explicit mapping in [${rule}]`)
    const equals = !outputs && settings.flag('expand', true)
    inputs.forEach((input, at) => {
      for (const phrase of equals ? inputs.toSpliced(at, 1) : (outputs ?? inputs.slice(0, 1))) {
        if (input === undefined || phrase === undefined) continue
        const entry = synonyms.get(input) ?? { phrases: new Set(), keepsOriginal: false }
        entry.phrases.add(phrase)
        entry.keepsOriginal ||= equals
        synonyms.set(input, entry)
      }
    })
  }
  return synonyms
}

/** Goes through a text from its start, taking the longest phrase that a rule has at each place. */
function matchFinder(synonyms: ReadonlyMap<string, Synonyms>): (tokens: readonly Token[]) => Match[] {
  const longest = [...synonyms.keys()].reduce((most, phrase) => Math.max(most, phrase.split(SEPARATOR).length), 1)
  const firstMatch = (tokens: readonly Token[]): Match => {
    const entry = synonyms.get(tokens.map(({ term }) => term).join(SEPARATOR))
    if (!entry && tokens.length > 1) return firstMatch(tokens.slice(0, -1))
    const phrases = Array.from(entry?.phrases ?? [], (phrase) => phrase.split(SEPARATOR))
    return { tokens, phrases, keepsOriginal: entry?.keepsOriginal ?? true }
  }
  return (tokens) => {
    const matches: Match[] = []
    for (let at = 0; at < tokens.length; at += matches[matches.length - 1].tokens.length)
      matches.push(firstMatch(tokens.slice(at, at + longest)))
    return matches
  }
}

/** How many positions each token lies after the one before. */
const stepsOf = (tokens: readonly Token[]): Map<Token, number> =>
  new Map(tokens.map((token, at) => [token, token.position - (tokens[at - 1]?.position ?? -1)]))

const synonymAt = (term: string, start: number, end: number): Token => ({
  term,
  position: 0,
  start,
  end,
  type: 'SYNONYM',
})

/** Gives each reading positions of its own, between a common first and last. */
function asGraph(matches: readonly Match[], steps: ReadonlyMap<Token, number>): Token[] {
  const made: Token[] = []
  for (const { tokens, phrases, keepsOriginal } of matches) {
    const last = made.at(-1)
    if (phrases.length === 0) {
      made.push({ ...tokens[0], position: (last?.position ?? -1) + (steps.get(tokens[0]) ?? 1) })
      continue
    }
    const [{ start }, { end }] = [tokens[0], tokens[tokens.length - 1]]
    const readings = phrases.map((words) => words.map((word) => synonymAt(word, start, end)))
    if (keepsOriginal) readings.push([...tokens])
    const first = last ? endPosition(last) : 0
    const final = readings.reduce((position, { length }) => position + length - 1, first + 1)
    let taken = first
    const placed = readings.flatMap((reading) =>
      reading.map((token, at) => {
        const position = at === 0 ? first : taken
        return { ...token, position, positionLength: (at === reading.length - 1 ? final : ++taken) - position }
      }),
    )
    made.push(...placed.sort((left, right) => left.position - right.position))
  }
  return made
}

/** Lays the words of a synonym over those of the text, running on past its end if need be. */
function overlaid(matches: readonly Match[], steps: ReadonlyMap<Token, number>): Token[] {
  const text = matches.flatMap(({ tokens }) => tokens)
  const stacks = matches.flatMap(({ tokens, keepsOriginal }) => tokens.map((token) => (keepsOriginal ? [token] : [])))
  let first = 0
  for (const { tokens, phrases, keepsOriginal } of matches) {
    for (const words of phrases) {
      const isOneWord = words.length === 1
      words.forEach((word, at) => {
        const { start, end } = text[Math.min(first + at, text.length - 1)]
        const token = synonymAt(word, start, isOneWord ? tokens[tokens.length - 1].end : end)
        const stack = (stacks[first + at] ??= [])
        stack.push({ ...token, positionLength: isOneWord && keepsOriginal ? tokens.length : 1 })
      })
    }
    first += tokens.length
  }
  let position = -1
  return stacks.flatMap((stack) => {
    if (stack.length > 0) position += steps.get(stack[0]) ?? 1
    return stack.map((token) => ({ ...token, position }))
  })
}

export function synonymFilter(settings: PartSettings, before: Analyzer, graph: boolean): TokenFilter {
  const matchesIn = matchFinder(readRules(settings, before))
  const arrange = graph ? asGraph : overlaid
  return { apply: (stream) => streamOf(arrange(matchesIn(stream.tokens), stepsOf(stream.tokens)), stream) }
}
