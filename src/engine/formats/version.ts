import { scalarText, type Json } from '../../json/json.js'
import { compareText } from '../text-order.js'
import { RAW_FORMAT } from './formats.js'
import type { ValueFormat } from './value-format.js'

const WHOLE = /^(0|[1-9]\d{0,126})$/
const VERSION = /^([\d.]+)(?:-([\dA-Za-z.-]+))?(?:\+[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*)?$/

/** The marks in a key, from the lowest. */
const [END, VALID, INVALID, PRE_RELEASE, RELEASE, NUMBER, WORD] = ['\0', '\x01', '\x02', '\x02', '\x03', '\x04', '\x05']

const partKey = (part: string): string =>
  WHOLE.test(part) ? NUMBER + String.fromCharCode(part.length) + part : WORD + part + VALID

/** Text that sorts by the precedence of Semantic Versioning, with any number of main parts. What is no version comes last. */
export function versionKey(text: string): string {
  const [, main = '', label] = VERSION.exec(text) ?? []
  const [numbers, labels] = [main.split('.'), label?.split('.') ?? []]
  const isValid =
    numbers.every((part) => WHOLE.test(part)) && labels.every((part) => WHOLE.test(part) || /\D/.test(part))
  if (!isValid) return INVALID + END + text
  const ending = labels.length > 0 ? PRE_RELEASE + labels.map(partKey).join('') : RELEASE
  return VALID + numbers.map(partKey).join('') + ending + END + text
}

export const VERSION_FORMAT: ValueFormat = {
  ...RAW_FORMAT,
  kind: 'version',
  term: (key) => key.slice(key.indexOf(END) + 1),
  parseTerm: (value) => versionKey(scalarText(value)),
}

export const inVersionOrder = (versions: readonly Json[]): string[] =>
  versions.map(String).map(versionKey).sort(compareText).map(VERSION_FORMAT.term)
