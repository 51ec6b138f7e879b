import { setMember, type JsonObject } from '../../json/json.js'
import type { Token } from '../analysis/analyzer.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { holds } from '../query/matchers/simple.js'
import { bindQuery } from '../query/parse-query.js'
import type { Matcher, Query, QueryScope } from '../query/query.js'
import type { Shard } from '../shard.js'
import type { TermColumn } from '../store/columns.js'
import type { Field, FieldText } from '../store/field.js'
import { readHighlightFields, type HighlightSettings } from './highlight-options.js'
import { AnalysedText, marksOf, type BoostedMark } from './marks.js'
import { holdsJoin, idleClauses, isAnalysedAgain, matchingClauses } from './matching-clauses.js'
import { plainFragments, plainOpening } from './plain.js'
import { clauseHits, wordHits } from './unified-hits.js'
import { unifiedFragments } from './unified.js'

interface Highlight {
  bind(scope: QueryScope, query: Query): (doc: number) => JsonObject | undefined
}

type Text = Pick<FieldText, 'index' | 'values'>

const MAX_ANALYZED_OFFSET = 1_000_000
const HIGHLIGHTED_TYPES = ['text', 'keyword', 'match_only_text']

export function parseHighlight(input: Input): Highlight {
  const requested = readHighlightFields(input)
  return {
    bind({ shard, nestedPath }, query) {
      const matchers = new Map<Query, Matcher>()
      const highlighters = new Map<string, (doc: number) => string[]>()
      for (const [pattern, settings] of requested) {
        const source = settings.query ?? query
        const matcher = matchers.get(source) ?? bindQuery(source, { shard, nestedPath })
        matchers.set(source, matcher)
        for (const name of pattern.includes('*')
          ? shard.fieldNames(pattern).filter((name) => !shard.reader.lackingType(name))
          : [pattern]) {
          const field = shard.field(name)
          if (!field || (name !== pattern && !HIGHLIGHTED_TYPES.includes(field.type))) continue
          highlighters.set(name, (doc) => highlightField({ shard, field, matcher, settings }, doc))
        }
      }
      return (doc) => {
        const highlight: JsonObject = {}
        for (const [name, highlighter] of highlighters) {
          const fragments = highlighter(doc)
          if (fragments.length > 0) setMember(highlight, name, fragments)
        }
        return Object.keys(highlight).length > 0 ? highlight : undefined
      }
    },
  }
}

interface Task {
  readonly shard: Shard
  readonly field: Field
  readonly matcher: Matcher
  readonly settings: HighlightSettings
}

function highlightField(task: Task, doc: number): string[] {
  const { field, settings } = task
  if (settings.type === 'fvh') {
    if (field.params.term_vector === 'with_positions_offsets') throw unsupported('the [fvh] highlighter')
    throw illegalArgument(
      `the field [${field.name}] should be indexed with term vector with position offsets to be used with fast vector highlighter`,
    )
  }
  if (settings.type !== 'unified' && settings.type !== 'plain') {
    throw illegalArgument(`unknown highlighter type [${settings.type}] for the field [${field.name}]`)
  }
  const text = field.text ?? computedText(task)
  if (!text) {
    if (settings.noMatchSize > 0) throw unsupported(`[no_match_size] on a field of type [${field.type}]`)
    return []
  }
  const values = valuesOf(task, text, doc)
  return settings.type === 'plain' ? highlightPlainly(task, text, values) : highlightUnified(task, text, values, doc)
}

function computedText({ shard, field }: Task): Text | undefined {
  const index = shard.reader.analyzer('keyword')
  if (!field.computed || field.family !== 'keyword' || !index) return undefined
  const values = (doc: number): string[] => {
    const { starts, ordinals, terms } = field.column(Int32Array.of(doc)) as TermColumn
    return Array.from(ordinals.subarray(starts[doc], starts[doc + 1]), (ordinal) => terms[ordinal])
  }
  return { index, values }
}

/** A hit's own values, or for a field of nested objects those of all that it holds. */
function valuesOf({ shard: { reader }, field }: Task, text: Text, doc: number): readonly string[] {
  if (field.nestedPath === reader.pathOf(doc)) return text.values(doc)
  if (field.params.store === true) return []
  const isInside = (other: number): boolean => other >= 0 && (other === doc || isInside(reader.parents?.[other] ?? -1))
  let first = doc
  while (isInside(first - 1)) first--
  return Array.from({ length: doc - first }, (_, i) => text.values(first + i)).flat()
}

function analyse({ shard, field, settings }: Task, text: Text, values: readonly string[]): Token[] {
  const limit = Number(shard.reader.setting('index.highlight.max_analyzed_offset') ?? MAX_ANALYZED_OFFSET)
  const reach = settings.maxOffset === -1 ? limit : (settings.maxOffset ?? Infinity)
  const length = values.reduce((sum, value) => sum + value.length + 1, -1)
  if (length > limit && reach > limit) {
    throw illegalArgument(
      `The length [${length}] of field [${field.name}] exceeds the [index.highlight.max_analyzed_offset] limit [${limit}].`,
    )
  }
  return text.index.tokensOfAll(values).filter(({ start }) => start <= reach)
}

function marksFor(
  { shard, field, matcher, settings }: Task,
  enters: (matcher: Matcher) => boolean = () => true,
): BoostedMark[] {
  return marksOf(matcher, enters)
    .filter((mark) => (settings.requireFieldMatch ? mark.field === field.name : mark.field !== '_id'))
    .filter((mark) => mark.kind !== 'term' || shard.field(mark.field)?.indexed !== false)
}

/** Elasticsearch runs the query on the hit and marks what matched, where the query allows it. Else it marks the query's words. */
function marksMatches({ shard, matcher, settings }: Task): boolean {
  const isEnabled = shard.reader.setting('index.highlight.weight_matches_mode.enabled') !== 'false'
  return shard.flavor === 'elasticsearch' && isEnabled && settings.requireFieldMatch && !holdsJoin(matcher)
}

/** What the clauses that match a hit look for. */
function matchingMarks(task: Task, doc: number, analysed: AnalysedText, sought: readonly BoostedMark[]): BoostedMark[] {
  const [matches, idle] = [matchingClauses(doc, task.field, analysed, sought), idleClauses(task.matcher)]
  const unindexed = marksOf(task.matcher, () => true).find(
    ({ kind, field }) => kind === 'pattern' && task.shard.field(field)?.indexed === false,
  )
  if (unindexed && sought.length > 0)
    throw unsupported(
      `highlighting beside a clause on [${unindexed.field}], which the highlighter cannot match without an index`,
    )
  // A clause with a `min_score` marks nothing. It is scored anew on the hit alone, which can unmatch those beside it.
  const outside = marksFor(task, ({ role }) => role !== 'min_score')
  if (outside.length > 0 && outside.length < sought.length)
    throw unsupported(`highlighting [${task.field.name}] for clauses both inside and outside a [min_score]`)
  return outside.length === 0 ? [] : marksFor(task, (clause) => !idle.includes(clause) && matches(clause))
}

function highlightUnified(task: Task, text: Text, values: readonly string[], doc: number): string[] {
  const sought = marksFor(task)
  // Offsets in the index belong to the nested objects, so the hit that holds them has none.
  const hasTokens = task.field.nestedPath === task.shard.reader.pathOf(doc) || isAnalysedAgain(task.field, sought)
  const analysed = new AnalysedText(hasTokens ? analyse(task, text, values) : [])
  const hits = marksMatches(task)
    ? clauseHits(analysed, matchingMarks(task, doc, analysed, sought))
    : wordHits(analysed, sought, task.shard.flavor)
  return unifiedFragments(values, hits, task.field.family === 'text', task.settings)
}

function highlightPlainly(task: Task, text: Text, values: readonly string[]): string[] {
  const { byScore, fragmentCount } = task.settings
  if (task.shard.flavor === 'opensearch' && holds(task.matcher, 'combined'))
    throw unsupported('[combined_fields] in the [plain] highlighter')
  const marks = marksFor(task)
  const fragments = values.flatMap((value) =>
    plainFragments(value, new AnalysedText(analyse(task, text, [value])), marks, task.settings),
  )
  if (task.shard.flavor === 'opensearch')
    fragments.sort((left, right) => (byScore ? Math.round(right.score - left.score) : 0))
  else if (byScore) fragments.sort((left, right) => right.score - left.score)
  if (fragments.length > 0) return fragments.slice(0, fragmentCount || undefined).map((fragment) => fragment.text)
  return values.length > 0 ? plainOpening(values[0], text.index.tokens(values[0]), task.settings) : []
}
