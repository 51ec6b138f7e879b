import { lowerBound } from '../doc-set.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { CharFilter, FilteredText } from './analyzer.js'
import { JavaPattern, expand, type Span } from './java-pattern.js'
import type { PartSettings, PartTable } from './part-settings.js'

interface Edit extends Span {
  readonly replacement: string
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' }

export function unescapeRule(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  )
}

/** Applies edits, which are in order. What a replacement adds in length points at the last character that it replaced. */
function edited(original: string, edits: readonly Edit[]): FilteredText {
  let text = ''
  let done = 0
  const shiftsFrom: number[] = []
  const shifts: number[] = []
  for (const { start, end, replacement } of edits) {
    text += original.slice(done, start) + replacement
    done = end
    const surplus = replacement.length - (end - start)
    for (let at = text.length - Math.max(surplus, 0); at <= text.length; at++) {
      shiftsFrom.push(at)
      shifts.push(at === text.length ? end - at : end - 1 - at)
    }
  }
  const originalOffset = (offset: number): number => offset + (shifts[lowerBound(shiftsFrom, offset + 1) - 1] ?? 0)
  return { text: text + original.slice(done), originalOffset }
}

function mappingFilter(settings: PartSettings): CharFilter {
  const rules = settings.words('mappings')
  if (!rules) throw illegalArgument('mapping requires either `mappings` or `mappings_path` to be configured')
  const replacements = new Map<string, string>()
  for (const rule of rules) {
    const arrow = rule.lastIndexOf('=>')
    const from = unescapeRule(rule.slice(0, Math.max(arrow, 0)).trim())
    if (from === '' || replacements.has(from)) throw illegalArgument(`Invalid mapping rule : [${rule}]`)
    replacements.set(from, unescapeRule(rule.slice(arrow + 2).trim()))
  }
  const lengths = [...new Set(Array.from(replacements.keys(), (from) => from.length))].sort(
    (left, right) => right - left,
  )
  return (text) => {
    const edits: Edit[] = []
    for (let start = 0; start < text.length; start++) {
      const from = lengths
        .map((length) => text.slice(start, start + length))
        .find((candidate) => replacements.has(candidate))
      if (from === undefined) continue
      edits.push({ start, end: start + from.length, replacement: replacements.get(from) ?? '' })
      start += from.length - 1
    }
    return edited(text, edits)
  }
}

/** Replaces every match of the `pattern` setting, or the first few. */
export function patternReplacer(settings: PartSettings, limit = Infinity): CharFilter {
  const source = settings.text('pattern')
  if (!source) throw illegalArgument(`pattern is missing for [${settings.name}] of type 'pattern_replace'`)
  const pattern = new JavaPattern(source, settings.text('flags'))
  const replacement = settings.text('replacement') ?? ''
  return (text) => {
    const matches = pattern.matches(text).slice(0, limit)
    return edited(
      text,
      matches.map((match) => ({ ...match[0], replacement: expand(replacement, text, match) })),
    )
  }
}

const INLINE_TAGS =
  /^(?:a|abbr|acronym|b|basefont|bdo|big|cite|code|dfn|em|font|i|img|input|kbd|label|q|s|samp|select|small|span|strike|strong|sub|sup|textarea|tt|u|var)$/
const MARKUP = /<\/?([a-zA-Z][\w:-]*)(?:\s[^<>]*)?\/?>|<[!?]|&(#?\w+);?/g
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }

function entityText(entity: string, name: string): string {
  const code = /^#(?:\d+|[xX][\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN
  if (entity.endsWith(';') && code > 0 && code < 0xd800) return String.fromCharCode(code)
  if (entity.endsWith(';') && Object.hasOwn(ENTITIES, name)) return ENTITIES[name]
  if (name.length === 1) return entity
  throw unsupported(`the entity [${entity}] in html_strip`)
}

/** Takes tags and the commonest entities. It refuses comments, scripts and the like, where servers have rules of their own. */
function htmlStrip(settings: PartSettings): CharFilter {
  const escaped = (settings.list('escaped_tags') ?? []).map((tag) => tag.toLowerCase())
  const replace = ([markup, tagName, entity]: RegExpMatchArray): string => {
    if (entity !== undefined) return entityText(markup, entity)
    const tag = tagName?.toLowerCase()
    if (tag === undefined || tag === 'script' || tag === 'style') throw unsupported(`[${markup}] in html_strip`)
    return escaped.includes(tag) ? markup : INLINE_TAGS.test(tag) ? '' : '\n'
  }
  return (text) => {
    const edits = Array.from(text.matchAll(MARKUP), (match) => ({
      start: match.index,
      end: match.index + match[0].length,
      replacement: replace(match),
    }))
    return edited(text, edits)
  }
}

export const CHAR_FILTERS: PartTable<CharFilter> = {
  mapping: mappingFilter,
  pattern_replace: patternReplacer,
  html_strip: htmlStrip,
}
