import { MAX_CODE_POINT, type CodeRanges } from './expressions.js'

/** Which letters match in either case. */
export type CaseFolding = 'none' | 'ascii' | 'unicode'

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0

/** A character, with its other cases where they match too. */
export function caseVariants(character: string, folding: CaseFolding): CodeRanges {
  const folds = folding === 'unicode' || (folding === 'ascii' && codeOf(character) < 128)
  const variants = folds ? [character, character.toLowerCase(), character.toUpperCase()] : [character]
  return [...new Set(variants)]
    .filter((variant) => variant.length === character.length)
    .map((variant) => [codeOf(variant), codeOf(variant)])
}

export function complement(ranges: CodeRanges): CodeRanges {
  const gaps: [number, number][] = []
  let next = 0
  for (const [first, last] of ranges.toSorted((left, right) => left[0] - right[0])) {
    if (first > next) gaps.push([next, first - 1])
    next = Math.max(next, last + 1)
  }
  return next > MAX_CODE_POINT ? gaps : [...gaps, [next, MAX_CODE_POINT]]
}

/** The first and last characters of each range of `\d`, `\s` and `\w`. */
const CLASSES = new Map([
  ['d', ['09']],
  ['s', ['\t\n', '\r\r', '  ']],
  ['w', ['09', 'AZ', '__', 'az']],
])

/** The characters that a backslash and this letter stand for, if it names a class. */
export function namedClass(letter: string): CodeRanges | undefined {
  const name = letter.toLowerCase()
  const ranges = CLASSES.get(name)?.map((ends) => [codeOf(ends[0]), codeOf(ends[1])] as const)
  return ranges && name !== letter ? complement(ranges) : ranges
}
