/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu
const SHORT_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
])

const escape = (character: string): string =>
  SHORT_ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Spells out whatever a terminal would obey, with the escapes that JSON and JavaScript share. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escape)
}

/** The same for JSON or CSV, which keep their tabs and line ends. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE, (character, at: number) =>
    character === '\t' || character === '\n' || text.startsWith('\r\n', at) ? character : escape(character),
  )
}
