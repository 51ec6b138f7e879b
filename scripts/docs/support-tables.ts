import { KINDS, UNSUPPORTED_KINDS } from '../../src/engine/aggregations/kinds.js'
import { ANALYZERS } from '../../src/engine/analysis/built-in-analyzers.js'
import { CHAR_FILTERS } from '../../src/engine/analysis/char-filters.js'
import { LACKING_TOKEN_FILTERS, TOKEN_FILTERS } from '../../src/engine/analysis/filters/token-filters.js'
import { LACKING_TOKENIZERS, TOKENIZERS } from '../../src/engine/analysis/tokenizers/tokenizers.js'
import { CLAUSES } from '../../src/engine/query/clause-table.js'
import { UNSUPPORTED_MEMBERS } from '../../src/engine/search/search-body.js'
import { FIELD_TYPES } from '../../src/engine/store/types/field-types.js'
import { OPAQUE_TYPES } from '../../src/engine/store/types/opaque.js'
import type { Flavor } from '../../src/flavor.js'

type Names = (flavor: Flavor) => readonly string[]

const list = (names: readonly string[]): string =>
  names
    .toSorted()
    .map((name) => `\`${name}\``)
    .join(', ')

/** One line for what both products have, and one for each product's own. */
function byFlavor(heading: string, names: Names): string[] {
  const [elastic, open] = [names('elasticsearch'), names('opensearch')]
  const rows: [string, readonly string[]][] = [
    ['both', elastic.filter((name) => open.includes(name))],
    ['Elasticsearch alone', elastic.filter((name) => !open.includes(name))],
    ['OpenSearch alone', open.filter((name) => !elastic.includes(name))],
  ]
  return rows
    .filter(([, some]) => some.length > 0)
    .map(([where, some]) => `- **${heading}, ${where}** (${some.length}): ${list(some)}`)
}

const ofFlavor = (table: Iterable<readonly [string, { readonly only?: Flavor }]>): Names => {
  const rows = [...table]
  return (flavor) => rows.filter(([, { only = flavor }]) => only === flavor).map(([name]) => name)
}

function section(title: string, lines: readonly string[]): string {
  return `## ${title}\n\n${lines.join('\n')}\n`
}

/** The part of docs/support.md that comes from the engine's own tables. */
export function supportTables(): string {
  const clauses = Object.entries(CLAUSES)
  return [
    section('Aggregations', [
      ...byFlavor('Evaluated', ofFlavor(KINDS)),
      ...byFlavor('Refused', (flavor) => UNSUPPORTED_KINDS[flavor]),
    ]),
    section('Queries', [
      ...byFlavor('Evaluated', ofFlavor(clauses.filter(([, { parse }]) => parse))),
      ...byFlavor('Refused', ofFlavor(clauses.filter(([, { parse }]) => !parse))),
    ]),
    section(
      "A search's body",
      byFlavor('Refused', (flavor) => [...UNSUPPORTED_MEMBERS[flavor], 'profile']),
    ),
    section('Field types', [
      ...byFlavor('Evaluated', (flavor) => [...Object.keys(FIELD_TYPES[flavor]), 'object', 'nested', 'alias']),
      ...byFlavor('Mapped, but refused where a request needs their values', (flavor) => OPAQUE_TYPES[flavor]),
    ]),
    section('Analysis', [
      `- **Analyzers:** ${list(Object.keys(ANALYZERS))}`,
      `- **Character filters:** ${list(Object.keys(CHAR_FILTERS))}`,
      `- **Tokenizers:** ${list(Object.keys(TOKENIZERS))}`,
      `- **Token filters:** ${list(Object.keys(TOKEN_FILTERS))}`,
      `- **Refused where a request needs them:** the other language analyzers, ${list([...new Set([...LACKING_TOKENIZERS, ...LACKING_TOKEN_FILTERS])])}`,
    ]),
  ].join('\n')
}

export const SUPPORT_PAGE = new URL('../../docs/support.md', import.meta.url)

export function withTables(page: string): string {
  return page.replace(
    /(<!-- tables: [^\n]*-->\n)[^]*(<!-- end of tables -->)/,
    (_, start, end) => `${start}\n${supportTables()}\n${end}`,
  )
}
