import { NO_DOCS, intersect, keepDocs } from '../../../doc-set.js'
import { unsupported } from '../../../errors.js'
import { coreOf } from '../../../query/matchers/core.js'
import { EVERYTHING } from '../../../query/matchers/simple.js'
import type { Matcher } from '../../../query/query.js'
import type { Part } from '../../../search/corpus.js'
import type { Field } from '../../../store/field.js'
import { hasNestedFields } from '../../../store/reader.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { Key, Page, PageRequest } from './page.js'
import type { Source } from './source.js'

const WALKED_TYPES = ['keyword', 'long', 'unsigned_long', 'short', 'byte', 'date', 'date_nanos']

interface Shortcuts extends Pick<PageRequest, 'sources' | 'countsRepeatsFrom'> {
  /** Whether OpenSearch may simplify the query so far that it takes its shortcut after all. It costs a run of the query. */
  mayWalk(): boolean
  /** The sources as Elasticsearch has them if the way that it runs the query keeps it from skipping. */
  readonly unskipped?: PageRequest['sources']
}

/** Both servers take shortcuts through the search index of the first source's field, and both show in the answer. */
export function shortcutEffects(
  sources: readonly Source[],
  fields: readonly (Field | undefined)[],
  after: Key | undefined,
  scope: Scope,
): Shortcuts {
  const [first] = sources
  const [field] = fields
  const indexed = field?.indexed && !first.descending ? field : undefined
  if (indexed && WALKED_TYPES.includes(indexed.type)) checkValuesOutsideRange(indexed, scope)
  if (scope.flavor === 'elasticsearch') {
    // It skips to the terms past `after`, and so loses the documents with no term, whose bucket would come last.
    const losesMissing = indexed?.type === 'keyword' && first.missing === 'last' && typeof after?.[0] === 'string'
    const affected = sources.map((source, at) => ({
      ...source,
      missing: at === 0 && losesMissing ? undefined : source.missing,
      misplacesAfter:
        ['keyword', 'ip'].includes(fields[at]?.family ?? '') &&
        source.missing === (source.descending ? 'first' : 'last'),
    }))
    affected.forEach(({ misplacesAfter }, at) => misplacesAfter && checkTermEverywhere(fields[at], after?.[at], scope))
    const maySkipNone = losesMissing && coreOf(scope.query.matcher) !== EVERYTHING
    const unskipped = maySkipNone ? affected.with(0, { ...affected[0], missing: first.missing }) : undefined
    return { sources: affected, unskipped, countsRepeatsFrom: Infinity, mayWalk: () => false }
  }
  if (indexed?.type === 'wildcard' && !first.missing && canWalk(indexed, scope))
    throw unsupported(
      'a first source on a [wildcard] field over all documents, where OpenSearch counts its trigrams; set [missing_bucket]',
      scope.node.path,
    )
  const visitsMissing = first.missing === 'last' || (first.missing === 'first' && (after?.[0] ?? null) === null)
  const walked = indexed && !visitsMissing && WALKED_TYPES.includes(indexed.type) ? indexed : undefined
  const walks = walked !== undefined && canWalk(walked, scope)
  const mayWalk = (): boolean => walked !== undefined && !walks && comesDownToField(walked, scope)
  if (scope.parent && (walks || mayWalk())) {
    throw unsupported(
      'this [composite] under a [filter]: OpenSearch ignores the filter here, so move it into the query',
      scope.node.path,
    )
  }
  return { sources, countsRepeatsFrom: walks ? 1 : 0, mayWalk }
}

/**
 * Past `after`, Elasticsearch walks through the values of a number or a date. It so loses the documents without one,
 * whose bucket would come last, in the indices that have the field.
 */
export function withoutUnwalked(
  group: Groups,
  first: Source,
  field: Field | undefined,
  after: Key | undefined,
  scope: Scope,
): Groups {
  const { flavor, corpus, parent } = scope
  if (flavor !== 'elasticsearch' || parent || first.missing !== 'last' || first.descending) return group
  if (!field?.indexed || field.type === 'keyword' || !WALKED_TYPES.includes(field.type)) return group
  if ((after?.[0] ?? null) === null || !canWalk(field, scope)) return group
  const visited = corpus.gather((part) => {
    const docs = corpus.localDocs(part, group.docs)
    const starts = part.shard.field(field.name)?.column(docs).starts
    return starts ? keepDocs(docs, (doc) => starts[doc] < starts[doc + 1]) : docs
  })
  return group.fromSets([visited])
}

/** A walk takes the first source's keys from the search index, as if it had no script. */
export function checkScriptedWalk(first: Source, field: Field | undefined, scope: Scope): void {
  if (!field?.indexed || first.descending || first.missing || !WALKED_TYPES.includes(field.type)) return
  if (!canWalk(field, scope) || (scope.parent && scope.flavor === 'elasticsearch')) return
  const what = 'a first source with both a [field] and a [script] under this query, where a server ignores the script'
  throw unsupported(`${what}; read the field in the script`, scope.node.path)
}

/** Each index misplaces an `after` term that it lacks, and so loses a bucket of its own. */
function checkTermEverywhere(field: Field | undefined, term: Key[number] | undefined, { corpus, node }: Scope): void {
  if (corpus.parts.length === 1 || !field || typeof term !== 'string') return
  const lacksTerm = ({ shard }: Part): boolean => {
    const column = shard.field(field.name)?.column(NO_DOCS)
    return shard.reader.docCount > 0 && !(column?.kind === 'terms' && column.terms.includes(term))
  }
  if (!corpus.parts.some(lacksTerm)) return
  const what = 'this [missing_order] after a term that one of the indices lacks, where Elasticsearch loses buckets'
  throw unsupported(what, node.path)
}

/** Under a query that is one range on the field, a walk does not come to the matches' other values. */
function checkValuesOutsideRange(field: Field, { flavor, corpus, node, query: { matcher } }: Scope): void {
  let lone = matcher
  while (!lone.span && lone.parts?.length === 1 && !lone.role) [lone] = lone.parts
  const { span } = lone
  // OpenSearch does not see through the wrapper that it puts around a bare `range`.
  if (span?.field !== field.name || (flavor === 'opensearch' && matcher.resumed)) return
  const matches = matcher.filter(corpus.visibleDocs())
  const column = field.column(matches)
  if (column.kind !== 'numbers') return
  const { starts, values } = column
  if (matches.every((doc) => values[starts[doc]] >= span.from && values[starts[doc + 1] - 1] <= span.to)) return
  throw unsupported(
    `this [composite] under a query on [${field.name}] alone, where a server leaves out the matches' other values`,
    node.path,
  )
}

/** Whether OpenSearch visits the field's values in order, each with its documents, and not the documents in order. */
function canWalk({ name }: Field, { corpus, query: { matcher } }: Scope): boolean {
  const isFlat = corpus.parts.every(({ shard }) => !hasNestedFields(shard.reader))
  return (isFlat && matcher === EVERYTHING) || (matcher.span?.field === name && matcher.span.from === matcher.span.to)
}

/** Whether a query matches just what `match_all`, or `exists` or one of its own ranges on the field, would. */
function comesDownToField(field: Field, { corpus, query: { matcher } }: Scope): boolean {
  // Of the ranges on other fields, only those on dates are ever simplified.
  if (matcher.span && corpus.parts[0].shard.field(matcher.span.field)?.family !== 'date') return false
  const all = corpus.visibleDocs()
  const matches = matcher.filter(all)
  if (matches.length === corpus.liveDocs().length) return true
  if (field.family === 'keyword' || matches.length === 0) return false
  const { starts } = field.column(all)
  const holders = keepDocs(all, (doc) => starts[doc] < starts[doc + 1])
  const spans = (clause: Matcher): Matcher[] =>
    clause.span?.field === field.name ? [clause] : (clause.parts?.flatMap(spans) ?? [])
  return [holders, ...spans(matcher).map((span) => span.filter(all))].some(
    (docs) => docs.length === matches.length && intersect(docs, matches).length === docs.length,
  )
}

/** A walk counts a document once where its first source gives one part twice, and a plain pass counts it twice. */
export function checkRepeatsAgree(plain: Page, walked: Page, { node }: Scope): void {
  if (plain.groups.docs.length === walked.groups.docs.length) return
  throw unsupported(
    'this [composite] over documents that fall in one bucket twice, which OpenSearch counts by how it simplifies the query',
    node.path,
  )
}

export function checkMissingLast(unskipped: Page, { node }: Scope): void {
  if (unskipped.keys.every(([first]) => first !== null)) return
  throw unsupported(
    'this page of a [composite] with [missing_order: last], whose missing bucket Elasticsearch loses under most queries',
    node.path,
  )
}
