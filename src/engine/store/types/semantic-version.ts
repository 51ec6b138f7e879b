import { illegalArgument } from '../../errors.js'
import { columnParams } from '../mapping/params.js'
import type { FieldType } from './field-type.js'
import { KEYWORD, termText, type TermCodec } from './keywords.js'

const NUMBER = '(0|[1-9]\\d*)'
const LABEL = '(?:0|[1-9]\\d*|\\d*[a-zA-Z-][\\da-zA-Z-]*)'
const BUILD = '[\\da-zA-Z-]+'
const SEMVER = new RegExp(
  `^${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-(${LABEL}(?:\\.${LABEL})*))?(?:\\+${BUILD}(?:\\.${BUILD})*)?$`,
)

const KEY_DIGITS = 20

/** OpenSearch drops brackets, and takes a space for a dot. */
function parseVersion(given: string): { text: string; numbers: string[]; preRelease: string | undefined } {
  const text = given.trim().replace(/[[\]]/g, '').replace(/\s+/g, '.')
  const match = SEMVER.exec(text)
  const numbers = match?.slice(1, 4) ?? []
  if (!match || numbers.some((number) => Number(number) >= 2 ** 31))
    throw illegalArgument(`Invalid semantic version format: [${text}]`)
  return { text, numbers, preRelease: match.at(4) }
}

/** What OpenSearch orders a version by, and shows for it in sorts and aggregations. */
export function paddedVersion(given: string): string {
  const { numbers, preRelease } = parseVersion(given)
  const release = numbers.map((number) => number.padStart(KEY_DIGITS, '0')).join('.')
  return preRelease === undefined ? `${release}~` : `${release}-${preRelease.toLowerCase()}`
}

/** OpenSearch's `version`. Unlike Elasticsearch's, it takes nothing but Semantic Versioning. */
export const SEMANTIC_VERSION: FieldType = {
  params(flavor) {
    const { index, doc_values, store, meta } = columnParams(flavor)
    return { index: index && { ...index, echo: 'always' }, doc_values, store, meta }
  },
  codec(spec): TermCodec {
    const keyword = KEYWORD.codec(spec) as TermCodec
    return {
      ...keyword,
      plain: undefined,
      write: (value, log, entry) => log.add(entry, parseVersion(termText(value)).text),
    }
  },
}
