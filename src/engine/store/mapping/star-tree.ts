import { getMember, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { Mapping } from './mapping.js'
import type { MappingContext } from './nodes.js'

const DEFAULT_LEAF_DOCS = 10_000
const DEFAULT_INTERVALS = ['minute', 'half-hour']
const MAX_INTERVALS = 3
const MAX_DIMENSIONS = 10
const STATS = ['value_count', 'sum', 'min', 'max', 'avg']
const SUMMED_STATS = ['value_count', 'sum']

const INTERVALS: Readonly<Record<string, string>> = {
  '1y': 'year',
  '1q': 'quarter',
  '1M': 'month',
  '1w': 'week',
  '1d': 'day',
  '1h': 'hour',
  '30m': 'half-hour',
  '15m': 'quarter-hour',
  '1m': 'minute',
  '1s': 'second',
}

/**
 * Reads a new mapping. OpenSearch's star trees only speed searches up, so each under `composite` is checked and then
 * kept as a server echoes it: as a field with no values.
 */
export function parseWithStarTrees(json: JsonObject, context: MappingContext): Mapping {
  const { composite, ...rest } = json
  if (composite === undefined || context.flavor !== 'opensearch') return Mapping.parse(json, context)
  for (const setting of ['index.composite_index', 'index.append_only.enabled']) {
    if (context.settings.get(setting) !== 'true')
      throw illegalArgument(`Set '${setting}' as true as part of index settings to use star tree index`)
  }
  const mapping = Mapping.parse(rest, context)
  const trees = new Input(composite, context.flavor, ['composite']).entries()
  if (trees.length > 1) throw illegalArgument('Composite fields cannot have more than [1] fields')
  const properties = Object.fromEntries(trees.map(([name, tree]) => [name, readTree(name, tree, mapping)]))
  return mapping.merge(Mapping.parse({ properties }, context))
}

function readTree(name: string, input: Input, mapping: Mapping): JsonObject {
  const { type, config = null } = input.object()
  if (type !== 'star_tree') throw illegalArgument(`Type [${String(type)}] isn't supported in composite field context.`)
  return readOptions(input.child('config', config), name, 'custom', (options) => {
    const required = (key: string, label = key): Input[] =>
      options.get(key, (list) => list.array()) ?? fail(`${label} is required for star tree field [${name}]`)
    const date = options.get('date_dimension', (member) => readDateDimension(member, name, mapping))
    const dimensions = required('ordered_dimensions').map((member) => readDimension(member, name, mapping))
    const names = [...(date ? [date] : []), ...dimensions].map((each) => each.name)
    if (dimensions.length > MAX_DIMENSIONS)
      fail(`ordered_dimensions cannot have more than ${MAX_DIMENSIONS} dimensions for star tree field [${name}]`)
    if (names.length < 2) fail(`Atleast two dimensions are required to build star tree index field [${name}]`)
    requireDistinct(dimensions, 'dimension', name)
    const metrics = required('metrics', 'metrics section').flatMap((member) => readMetric(member, name, mapping))
    requireDistinct(metrics, 'metrics', name)
    const leafDocs = options.int('max_leaf_docs') ?? DEFAULT_LEAF_DOCS
    if (leafDocs < 1) fail(`max_leaf_docs [${leafDocs}] must be greater than 0`)
    const skipped = options.strings('skip_star_node_creation_for_dimensions') ?? []
    for (const stray of skipped.filter((each) => !names.includes(each)))
      fail(`[${stray}] in skip_star_node_creation_for_dimensions should be part of ordered_dimensions`)
    return {
      type,
      config: {
        name,
        ordered_dimensions: dimensions,
        ...(date && { date_dimension: date }),
        metrics: [...metrics, { name: '_doc_count', stats: ['doc_count'] }],
        max_leaf_docs: leafDocs,
        skip_star_node_creation_for_dimensions: skipped,
      },
    }
  })
}

function fail(reason: string): never {
  throw illegalArgument(reason)
}

function requireDistinct(members: readonly JsonObject[], label: string, tree: string): void {
  const twice = members.find(({ name }, position) => members.findIndex((each) => each.name === name) < position)
  if (twice) fail(`Duplicate ${label} [${String(twice.name)}] present as part star tree index field [${tree}]`)
}

/** A field's family and type. An object has neither. */
function lookUp(name: string, label: string, { directory }: Mapping): { family?: string; type?: string } {
  const field = directory.fields.get(name)?.node
  if (!field && !directory.objects.has(name)) fail(`unknown ${label} field [${name}]`)
  return { family: field?.codec.family, type: field?.type }
}

function readDimension(input: Input, tree: string, mapping: Mapping): JsonObject {
  const name = readOptions(input, 'ordered_dimensions', 'custom', (options) => options.string('name') ?? '')
  const { family, type } = lookUp(name, 'dimension', mapping)
  if (family === 'date') throw unsupported('a date among the [ordered_dimensions] of a star tree', input.path)
  if (type === 'ip' || type === 'unsigned_long') return { name, type }
  if (type === 'keyword' || family === 'number') return { name, type: family === 'number' ? 'numeric' : 'ordinal' }
  return fail(`unsupported field type associated with dimension [${name}] as part of star tree field [${tree}]`)
}

function readDateDimension(input: Input, tree: string, mapping: Mapping): JsonObject {
  return readOptions(input, 'date_dimension', 'custom', (options) => {
    const name = options.string('name') ?? ''
    if (lookUp(name, 'date dimension', mapping).family !== 'date')
      fail(`date_dimension [${name}] should be of type date for star tree field [${tree}]`)
    const intervals = (options.strings('calendar_intervals') ?? []).map((each) => getMember(INTERVALS, each) ?? each)
    if (intervals.length > MAX_INTERVALS)
      fail(`At most [${MAX_INTERVALS}] calendar intervals are allowed in dimension [${name}]`)
    if (intervals.some((each) => !Object.values(INTERVALS).includes(each)))
      fail('unknown calendar intervals specified in star tree index mapping')
    return {
      name,
      type: 'date',
      calendar_intervals: intervals.length > 0 ? [...new Set(intervals)] : DEFAULT_INTERVALS,
    }
  })
}

function readMetric(input: Input, tree: string, mapping: Mapping): JsonObject[] {
  return readOptions(input, 'metrics', 'custom', (options) => {
    const [name, given] = [options.string('name') ?? '', options.strings('stats') ?? []]
    if (name === '_doc_count') return []
    if (lookUp(name, 'metric', mapping).family !== 'number')
      fail(`non-numeric field type is associated with star tree metric [${tree}]`)
    for (const stray of given.filter((each) => !STATS.includes(each.toLowerCase())))
      fail(`Invalid metric stat: ${stray}`)
    const asked = given.length > 0 ? given.map((each) => each.toLowerCase()) : SUMMED_STATS
    // An average is kept as a count and a sum, and those two give one.
    const stats = new Set(asked.flatMap((each) => (each === 'avg' ? [each, ...SUMMED_STATS] : each)))
    if (SUMMED_STATS.every((each) => stats.has(each))) stats.add('avg')
    return [{ name, stats: [...stats] }]
  })
}

/** The fields that a mapping's star tree is built from, each with its part in it. Undefined where there is no tree. */
export function starTreeMembers({ root }: Mapping): Map<string, 'dimension' | 'metrics'> | undefined {
  const tree = [...root.properties.values()].find((node) => node.kind === 'field' && node.type === 'star_tree')
  const config = tree?.kind === 'field' ? tree.given.config : undefined
  if (!isJsonObject(config)) return undefined
  const named = <Part>(part: Part, ...lists: (Json | undefined)[]): [string, Part][] =>
    lists.flat().flatMap((each): [string, Part][] => (isJsonObject(each) ? [[String(each.name), part]] : []))
  return new Map<string, 'dimension' | 'metrics'>([
    ...named('metrics' as const, config.metrics),
    ...named('dimension' as const, config.ordered_dimensions, config.date_dimension),
  ])
}

export function checkStarTree(mapping: Mapping): void {
  for (const [name, part] of starTreeMembers(mapping) ?? []) {
    const field = mapping.directory.fields.get(name)?.node
    if (field && !field.codec.docValues) {
      fail(
        `Aggregations not supported for the ${part} field [${name}] with field type [${field.type}] as part of star tree field`,
      )
    }
  }
}
