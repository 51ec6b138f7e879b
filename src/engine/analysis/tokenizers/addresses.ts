// Finds web and mail addresses, for the `uax_url_email` tokenizer.
import { unsupported } from '../../errors.js'

export interface Address {
  readonly end: number
  readonly type: '<URL>' | '<EMAIL>' | '<ALPHANUM>'
}

/** A server knows every top-level domain of its day. These are the ones that we vouch for. */
const KNOWN_DOMAINS = new Set(
  `com org net edu gov mil int info biz name app dev xyz online site shop tech cloud blog
  ai ar at au be br ca cc ch cl cn co cz de dk es eu fi fm fr gr hk hu id ie il in io it jp kr ly me mx my nl no nz
  ph pl pt ro ru se sg sk th tr tv tw ua uk us vn za`.split(/\s+/),
)

/** Reserved names and file endings, which are no such domain. */
const NO_DOMAINS = new Set(
  'example invalid local localhost test csv doc docx exe gif html jpg js json log pdf png ts txt xml yml'.split(' '),
)

const OCTET = '(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)'
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`
const LABEL = '[a-z\\d](?:[-a-z\\d]*[a-z\\d])?'
const plain = (marks: string): string => `(?:[-.\\w~${marks}]|%[\\da-f]{2})`
const DELIMITERS = "!$&'()*+,;="
const LOGIN = `(?:${plain(DELIMITERS)}*(?::${plain(DELIMITERS)}*)?@)?`
const PORT = '(?::\\d{1,5})?'
const FRAGMENT = `(?:#${plain(`${DELIMITERS}:@/?`)}*)?`
const WEB_TAIL = `${PORT}(?:/${plain(';:@&=')}*)*(?:\\?${plain(`${DELIMITERS}:@/?`)}*)?${FRAGMENT}`
const FILE_PATH = `(?:/${plain('?:@&=')}*)+`
const ANY_HOST = `(?:\\[[\\da-f:.]+\\]|${LABEL}(?:\\.${LABEL})*)`

const sticky = (source: string): RegExp => new RegExp(source, 'iy')
const WITH_SCHEME = sticky(
  [
    `https?://${LOGIN}${ANY_HOST}${WEB_TAIL}`,
    `ftp://${LOGIN}${ANY_HOST}${PORT}${FILE_PATH}(?:;type=[aid])?${FRAGMENT}`,
    `file://${ANY_HOST}?${FILE_PATH}${FRAGMENT}`,
  ].join('|'),
)
const MAILBOX = /(?:[-\w!#$%&'*+,./=?^`{|}~]+|"[!#-~]*")@/y
const NAMES = sticky(`${LABEL}(?:\\.${LABEL})+`)
const NUMBERS = sticky(IPV4)
const TAIL = sticky(WEB_TAIL)

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

/** Where each host name that starts here can end, in a top-level domain. An unknown ending that `matters` is refused. */
function hostEnds(text: string, start: number, matters: (end: number) => boolean): number[] {
  const names = text.slice(start, endOf(NAMES, text, start))
  return [...names.matchAll(/\.([a-z]{2,})/gi)].flatMap(({ 0: { length }, 1: domain, index }) => {
    const end = start + index + length
    if (KNOWN_DOMAINS.has(domain.toLowerCase())) return text[end] === '.' ? [end, end + 1] : end
    const isLast = index + length === names.length
    if (!isLast || NO_DOMAINS.has(domain.toLowerCase()) || !matters(end)) return []
    throw unsupported(
      `[uax_url_email] on [${text.slice(start, end)}], where it matters whether [${domain}] is a top-level domain`,
    )
  })
}

/** The longest address at the start of a text, unless the ordinary word that starts there is longer. */
export function addressAt(text: string, wordLength: number): Address | undefined {
  // The colon would otherwise join the scheme to the first word of the address.
  if (/^mailto:/i.test(text) && addressAt(text.slice('mailto:'.length), 0)?.type === '<EMAIL>')
    return { end: 'mailto'.length, type: '<ALPHANUM>' }
  const found: Address[] = [{ end: endOf(WITH_SCHEME, text, 0), type: '<URL>' }]
  const mailbox = endOf(MAILBOX, text, 0)
  for (const end of mailbox > 0 ? hostEnds(text, mailbox, () => true) : []) found.push({ end, type: '<EMAIL>' })
  const numbers = endOf(NUMBERS, text, 0)
  const names = hostEnds(text, 0, (at) => mailbox === 0 && endOf(TAIL, text, at) > wordLength)
  for (const end of numbers > 0 ? [numbers, ...names] : names) {
    const whole = endOf(TAIL, text, end)
    // A final full stop belongs to a name only where something follows it.
    const standsAlone = end < text.length ? !/[-_\p{L}\p{N}]/u.test(text[end]) : !text.endsWith('.')
    if (whole > end || standsAlone) found.push({ end: whole, type: '<URL>' })
  }
  const longest = found.reduce((best, address) => (address.end > best.end ? address : best))
  return longest.end > 0 && longest.end >= wordLength ? longest : undefined
}
