import { parseJson } from '../json/parse.js'

/** An integer of 16 digits or more. Digits after a point belong to a double, which `JSON.parse` reads well. */
const LONG_INTEGER = /[:,[]\s*-?\d{16}/

/** Parses the text of a reply, keeping its longs whole. The native parser is used wherever it loses nothing. */
export function readReply(text: string): unknown {
  return LONG_INTEGER.test(text) ? parseJson(text) : JSON.parse(text)
}
