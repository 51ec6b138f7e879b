import { lowerBound } from '../doc-set.js'
import { unsupported } from '../errors.js'

/** Separates the values of a field where they are highlighted as one text. */
export const VALUE_SEPARATOR = '\0'

/** The places where a text may be cut, its two ends included. */
export class Boundaries {
  constructor(private readonly offsets: readonly number[]) {}

  /** The last before an offset, or the start. */
  before(offset: number): number {
    return this.offsets[lowerBound(this.offsets, offset) - 1] ?? 0
  }

  /** The first after an offset, or undefined at the end. */
  after(offset: number): number | undefined {
    return this.offsets[lowerBound(this.offsets, offset + 1)]
  }
}

// Java cuts text by rules of its own, older than Unicode's, so `Intl.Segmenter` would give other fragments.
// Each character is first replaced by a letter for its class, and the rules are patterns over those letters.

type Classes = readonly (readonly [letter: string, members: RegExp])[]

const SENTENCE_CLASSES: Classes = [
  ['l', /\p{Ll}/u],
  ['U', /\p{L}/u],
  ['_', /[\t\r\f\n\u2028\p{Zs}]/u],
  ['"', /["']/],
  ['(', /[\p{Ps}\p{Pi}]/u],
  [')', /[\p{Pe}\p{Pf}]/u],
  ['9', /\p{N}/u],
  ['!', /[!?\u3002\uff01\uff1f]/],
  ['.', /[.\uff0e]/],
  [',', /,/],
  ['P', /\u2029/],
  ['D', /[\u0964\u0965]/],
]
const SENTENCE_END =
  /P|D_*|![!.)"]*_*P?|\.[.)"]{0,64}(?:_+(?=U)|__+(?=l)|_*(?=[(#][("#]*(?:[lU]|$))|_+(?="[("#]*(?:[lU]|$))|(?<=")(?=[lU]))/g
/** A full stop before symbols that lead to no word. Where Java cuts there depends on where it starts to look. */
const ERRATIC_END = /\.[.)"]{0,64}(?:_*[(#]|_+")[("#]*(?![lU("#])/

const WORD_CLASSES: Classes = [
  ['H', /[\u3005\u4e00-\u9fa5\uf900-\ufa2d]/],
  ['K', /[\u30a1-\u30fa\u30fd\u30fe]/],
  ['G', /[\u3041-\u3094\u309d\u309e]/],
  ['~', /[\u309b\u309c\u30fb\u30fc]/],
  ['a', /[\p{L}\p{Mc}]/u],
  ['9', /\p{N}/u],
  ['.', /\./],
  ['"', /["']/],
  ['-', /[\p{Pd}\p{Pc}\u00ad\u2027]/u],
  [',', /[,\u066b]/],
  ['%', /[%&\u00a2\u066a\u2030\u2031]/],
  ['$', /[\p{Sc}#]/u],
  ['_', /[\t\p{Zs}]/u],
  ['r', /\r/],
  ['n', /[\n\f\u2028\u2029]/],
]
const WORD = 'a+(?:[."-]a+)*'
const NUMBER = '9+(?:[.",]9+)*'
const WORD_END = new RegExp(
  `(?:(?=[a9])(?:${WORD})?|[$.](?=9))(?:${NUMBER}${WORD})*(?:${NUMBER}%?)?|_+r?n?|rn|[K~]+|[G~]+|H+|.`,
  'g',
)

/** Accents and format characters stay with the character before them. */
const ATTACHED = /[\p{Mn}\p{Me}\p{Cf}]/u

function boundariesBy(text: string, classes: Classes, end: RegExp, erratic?: RegExp): Boundaries {
  const known = new Map<string, string>()
  const classOf = (character: string): string =>
    ATTACHED.test(character) ? '' : (classes.find(([, members]) => members.test(character))?.[0] ?? '#')
  const starts: number[] = []
  let letters = ''
  let offset = 0
  for (const character of text) {
    const letter = known.get(character) ?? classOf(character)
    known.set(character, letter)
    if (letter !== '') starts.push(offset)
    letters += letter
    offset += character.length
  }
  const at = erratic?.exec(letters)?.index
  if (at !== undefined) {
    const sample = text.slice(starts[at], starts[at] + 8)
    throw unsupported(`cutting text into sentences at [${sample}]; set [number_of_fragments] to 0`)
  }
  const ends = Array.from(letters.matchAll(end), (found) => starts[found.index + found[0].length] ?? text.length)
  return new Boundaries([...new Set([0, ...ends, text.length])])
}

export const sentenceBoundaries = (text: string): Boundaries =>
  boundariesBy(text, SENTENCE_CLASSES, SENTENCE_END, ERRATIC_END)
export const wordBoundaries = (text: string): Boundaries => boundariesBy(text, WORD_CLASSES, WORD_END)
