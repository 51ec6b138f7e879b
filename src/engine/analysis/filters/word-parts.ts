import { getMember } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { unescapeRule } from '../char-filters.js'
import type { Span } from '../java-pattern.js'
import type { PartSettings } from '../part-settings.js'

/** A character can be of several kinds at once: a letter without case is both lower and upper. */
const KINDS = { LOWER: 1, UPPER: 2, ALPHA: 3, DIGIT: 4, ALPHANUM: 7, SUBWORD_DELIM: 8 } as const

export const isLetters = (kind: number): boolean => (kind & KINDS.ALPHA) !== 0
export const isDigits = (kind: number): boolean => (kind & KINDS.DIGIT) !== 0

export interface WordPart extends Span {
  readonly kind: number
}

/** A server sorts the first 256 characters by these simpler rules, unless there is a `type_table`. */
const LATIN_1_KINDS = [
  [KINDS.LOWER, /\p{Lowercase}/u],
  [KINDS.UPPER, /\p{Uppercase}/u],
  [KINDS.DIGIT, /\d/],
] as const

const USUAL_KINDS = [
  [KINDS.LOWER, /\p{Ll}/u],
  [KINDS.UPPER, /\p{Lu}/u],
  [KINDS.ALPHA, /[\p{L}\p{M}]/u],
  [KINDS.DIGIT, /\p{N}/u],
  [KINDS.ALPHANUM, /\p{Surrogate}/u],
] as const

const usualKind = (unit: string, hasTable: boolean): number =>
  (unit <= '\xff' && !hasTable ? LATIN_1_KINDS : USUAL_KINDS).find(([, pattern]) => pattern.test(unit))?.[0] ??
  KINDS.SUBWORD_DELIM

function readTypeTable(settings: PartSettings): Map<string, number> {
  return new Map(
    settings.words('type_table')?.map((rule) => {
      const arrow = rule.lastIndexOf('=>')
      const character = unescapeRule(rule.slice(0, Math.max(arrow, 0)).trim())
      const kind = getMember(KINDS, rule.slice(arrow + 2).trim())
      if (character.length !== 1 || !kind) throw illegalArgument(`Invalid mapping rule [${rule}] in [type_table]`)
      return [character, kind]
    }),
  )
}

/** Splits a term at delimiters, at a capital after a small letter, and between letters and digits. */
export function wordSplitter(settings: PartSettings): (term: string) => WordPart[] {
  const table = readTypeTable(settings)
  const splitsCase = settings.flag('split_on_case_change', true)
  const splitsNumbers = settings.flag('split_on_numerics', true)
  const dropsPossessive = settings.flag('stem_english_possessive', true)

  function continues(last: number, next: number): boolean {
    if (last & next) return true
    if (next === KINDS.SUBWORD_DELIM) return false
    return isLetters(last) && isLetters(next) ? !splitsCase || last === KINDS.UPPER : !splitsNumbers
  }

  return (term) => {
    const kinds = term.split('').map((unit) => table.get(unit) ?? usualKind(unit, table.size > 0))
    const endsWord = (at: number): boolean => at === term.length || kinds[at] === KINDS.SUBWORD_DELIM
    const parts: WordPart[] = []
    for (let start = 0, end = 1; start < term.length; start = end++) {
      if (endsWord(start)) continue
      while (end < term.length && continues(kinds[end - 1], kinds[end])) end++
      parts.push({ start, end, kind: kinds[start] < KINDS.ALPHA ? KINDS.ALPHA : kinds[start] })
      const isPossessive = isLetters(kinds[end - 1]) && /^'[sS]$/.test(term.slice(end, end + 2)) && endsWord(end + 2)
      if (dropsPossessive && isPossessive) end += 2
    }
    return parts
  }
}
