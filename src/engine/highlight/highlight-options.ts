import type { Flavor } from '../../flavor.js'
import { illegalArgument, parsingError } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import { parseQuery } from '../query/parse-query.js'
import type { Query } from '../query/query.js'

/** How one field is highlighted. */
export interface HighlightSettings {
  readonly flavor: Flavor
  readonly type: string
  readonly preTag: string
  readonly postTag: string
  readonly escapesHtml: boolean
  readonly fragmentSize: number
  /** 0 for the whole of each value. */
  readonly fragmentCount: number
  readonly noMatchSize: number
  readonly byScore: boolean
  readonly requireFieldMatch: boolean
  readonly scanner: 'sentence' | 'word' | 'chars'
  readonly fragmenter: string
  /** Where given, words that start beyond it are left alone. */
  readonly maxOffset?: number
  readonly query?: Query
}

const DEFAULTS: Omit<HighlightSettings, 'flavor'> = {
  type: 'unified',
  preTag: '<em>',
  postTag: '</em>',
  escapesHtml: false,
  fragmentSize: 100,
  fragmentCount: 5,
  noMatchSize: 0,
  byScore: false,
  requireFieldMatch: true,
  scanner: 'sentence',
  fragmenter: 'span',
}

/** Only the `fvh` highlighter reads these. */
const FVH_OPTIONS = ['boundary_max_scan', 'boundary_chars', 'phrase_limit']

function readSchemaTag(input: Input): string {
  const schema = input.string()
  if (schema === 'default' || schema === 'styled') return schema === 'styled' ? '<em class="hlt1">' : '<em>'
  throw illegalArgument(`Unknown tag schema [${schema}]`, input.path)
}

function readMaxOffset(options: Options): number | undefined {
  if (options.flavor === 'opensearch') return options.int('max_analyzer_offset', { min: 1 })
  return options.get('max_analyzed_offset', (input) => {
    if (input.int({ min: -1 }) === 0)
      throw illegalArgument('[max_analyzed_offset] must be a positive integer, or -1', input.path)
    return input.int()
  })
}

/** Reads the options that the whole request and each field take, over those inherited. */
function readSettings(options: Options, inherited: typeof DEFAULTS, isField: boolean): HighlightSettings {
  const takesEncoder = !isField || options.flavor === 'elasticsearch'
  const schemaTag = takesEncoder ? options.get('tags_schema', readSchemaTag) : undefined
  const encoder = takesEncoder ? options.string('encoder') : undefined
  const [preTags, postTags] = [options.strings('pre_tags'), options.strings('post_tags')]
  options.afterwards(() => {
    if (preTags && !postTags && !schemaTag)
      throw parsingError('pre_tags are set but post_tags are not set', options.path)
    if (preTags?.length === 0 || postTags?.length === 0)
      throw parsingError('pre_tags or post_tags must not be empty', options.path)
  })
  options.hints(...FVH_OPTIONS, 'highlight_filter', 'options')
  if (options.flavor === 'opensearch') options.hints('force_source')
  if (/^(th|ja|zh)/.test(options.string('boundary_scanner_locale') ?? '')) options.refuse('boundary_scanner_locale')
  const order = options.string('order')
  return {
    flavor: options.flavor,
    type: options.string('type') ?? inherited.type,
    preTag: preTags?.[0] ?? schemaTag ?? inherited.preTag,
    postTag: postTags?.[0] ?? (schemaTag ? DEFAULTS.postTag : inherited.postTag),
    escapesHtml: encoder === undefined ? inherited.escapesHtml : encoder === 'html',
    fragmentSize: options.int('fragment_size') ?? inherited.fragmentSize,
    fragmentCount: options.int('number_of_fragments', { min: 0 }) ?? inherited.fragmentCount,
    noMatchSize: options.int('no_match_size') ?? inherited.noMatchSize,
    byScore: order === undefined ? inherited.byScore : order.toLowerCase() === 'score',
    requireFieldMatch: options.boolean('require_field_match') ?? inherited.requireFieldMatch,
    scanner: options.choice('boundary_scanner', ['sentence', 'word', 'chars']) ?? inherited.scanner,
    fragmenter: options.string('fragmenter') ?? inherited.fragmenter,
    maxOffset: readMaxOffset(options) ?? inherited.maxOffset,
    query: options.get('highlight_query', (input) => (input.object(), parseQuery(input))) ?? inherited.query,
  }
}

function fieldEntries(input: Input): [string, Input][] {
  if (!Array.isArray(input.value)) return input.entries()
  return input.array().map((item) => {
    const [first, second] = item.entries()
    if (!first || second) throw item.error('[fields] can be an array of objects with a single field each')
    return first
  })
}

/** The field names or patterns of a `highlight` object, each with its settings. */
export function readHighlightFields(input: Input): [pattern: string, settings: HighlightSettings][] {
  return readOptions(input, 'highlight', 'declared', (options) => {
    const shared = readSettings(options, DEFAULTS, false)
    const readField = (body: Input): HighlightSettings =>
      readOptions(body, 'highlight_field', 'declared', (own) => {
        own.hints('fragment_offset')
        own.refuse('matched_fields')
        return readSettings(own, shared, true)
      })
    return (
      options.get('fields', (fields) =>
        fieldEntries(fields).map(([name, body]): [string, HighlightSettings] => [name, readField(body)]),
      ) ?? []
    )
  })
}
