import { scalarText, type JsonScalar } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { parseCidr, parseIp } from '../../formats/ip.js'
import type { Field } from '../../store/field.js'
import { listedTerms, termsBetween, termsFitting, type TermBound } from '../text/term-choice.js'
import { chosenInColumn } from '../text/term-field.js'
import type { FieldSearch, RangeBound } from './field-search.js'
import { hasValue } from './number-search.js'

/** An address as 32 hex digits. */
export function toAddress(value: JsonScalar): string {
  const address = parseIp(scalarText(value))
  if (address === undefined) throw illegalArgument(`'${scalarText(value)}' is not an IP string literal.`)
  return address
}

function toBlock(text: string): { from: string; to: string } {
  const block = parseCidr(text)
  if (!block) throw illegalArgument(`Expected [ip/prefix] but was [${text}]`)
  return block
}

export function ipSearch(field: Field): FieldSearch {
  const bound = (given?: RangeBound): TermBound | undefined => given && { ...given, value: toAddress(given.value) }
  const terms: FieldSearch['terms'] = (values) => {
    const texts = values.map(scalarText)
    const listed = listedTerms(texts.filter((text) => !text.includes('/')).map(toAddress))
    const blocks = texts.filter((text) => text.includes('/')).map(toBlock)
    const test = (ip: string): boolean => listed.test(ip) || blocks.some(({ from, to }) => ip >= from && ip <= to)
    return chosenInColumn(field, blocks.length === 0 ? listed : termsFitting({ test }))
  }
  return {
    field,
    term: (value) => terms([value]),
    terms,
    range: ({ lower, upper }) => chosenInColumn(field, termsBetween(bound(lower), bound(upper))),
    exists: () => hasValue(field),
  }
}
