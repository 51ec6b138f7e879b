const FIELD_TYPES = ['keyword', 'double', 'long', 'date', 'keyword', 'float', 'integer', 'text', 'boolean', 'keyword']
const METRICS = ['avg', 'sum', 'min', 'max', 'stats']

/** The `position`th field whose type is one of `types`, among `count` fields. */
function fieldOf(count: number, types: string[], position: number): string {
  const numbers = Array.from({ length: count }, (_, field) => field)
  const fitting = numbers.filter((field) => types.includes(FIELD_TYPES[field % FIELD_TYPES.length] ?? ''))
  return `f${fitting[position % fitting.length]}`
}

export function indexOf(fields: number): string {
  const properties = Array.from(
    { length: fields },
    (_, field) => `f${field}: { type: '${FIELD_TYPES[field % FIELD_TYPES.length]}' }`,
  )
  return `import { defineIndex, execute, type SearchClient } from 'typed-aggs'
declare const client: SearchClient
export const index = defineIndex('bench', { mappings: { properties: { ${properties.join(', ')} } } })
export const read: unknown[] = [execute, client]`
}

interface Aggregation {
  name: string
  kind: string
  field: string
  options?: string
}

interface Level extends Aggregation {
  metrics: Aggregation[]
}

/** No two requests share a name, and they go through all the fields, so that little is cached between them. */
function levelsOf(fields: number, request: number): Level[] {
  const buckets = [
    { kind: 'terms', field: fieldOf(fields, ['keyword'], request), options: `size: ${request + 1}` },
    { kind: 'date_histogram', field: fieldOf(fields, ['date'], request), options: "calendar_interval: 'month'" },
    { kind: 'terms', field: fieldOf(fields, ['keyword'], request * 7 + 1) },
  ]
  return buckets.map((bucket, level) => ({
    ...bucket,
    name: `b${request}_${level}`,
    metrics: [0, 1, 2].map((slot) => ({
      name: `m${request}_${level}_${slot}`,
      kind: METRICS[(request + level + slot) % METRICS.length] ?? '',
      field: fieldOf(fields, ['double', 'long', 'float', 'integer'], request * 9 + level * 3 + slot),
    })),
  }))
}

function built([level, ...inner]: Level[]): string {
  if (!level) return ''
  const call = ({ name, kind, field, options }: Aggregation): string =>
    `${name}: a.${kind.replace('_h', 'H')}('${field}'${options ? `, { ${options} }` : ''})`
  return `${call(level)}.aggs((a) => ({ ${level.metrics.map(call).join(', ')}, ${built(inner)} }))`
}

function pasted([level, ...inner]: Level[]): string {
  if (!level) return ''
  const open = ({ name, kind, field, options }: Aggregation): string =>
    `${name}: { ${kind}: { field: '${field}', ${options ?? ''} }`
  return `${open(level)}, aggs: { ${level.metrics.map((metric) => `${open(metric)} }`).join(', ')}, ${pasted(inner)} } }`
}

function reads(holder: string, [level, ...inner]: Level[]): string {
  if (!level) return ''
  const { name, metrics } = level
  const values = metrics.map((metric) => `${name}.${metric.name}.${metric.kind === 'stats' ? 'avg' : 'value'}`)
  return `for (const ${name} of ${holder}.${name}.buckets) { read.push(${name}.key, ${name}.doc_count, ${values.join(', ')}); ${reads(name, inner)} }`
}

/** Requests of three bucket levels with three metrics each, executed, with every result read. */
export function requests(count: number, fields: number, form: 'built' | 'pasted'): string {
  const blocks = Array.from({ length: count }, (_, request) => {
    const levels = levelsOf(fields, request)
    const search =
      form === 'built'
        ? `search().size(0).aggs((a) => ({ ${built(levels)} }))`
        : `search({ size: 0, aggs: { ${pasted(levels)} } })`
    return `{ const response = await execute(client, index.${search}); ${reads('response.aggregations', levels)} }`
  })
  return [indexOf(fields), ...blocks].join('\n')
}

/** One request of many `terms` levels, read down to the last. */
export function deepRequest(depth: number, form: 'built' | 'pasted'): string {
  const levels = Array.from({ length: depth }, (_, level) => ({
    name: `b${level}`,
    kind: 'terms',
    field: 'f0',
    metrics: [],
  }))
  const last = { name: 'last', kind: 'terms', field: 'f0', metrics: [{ name: 'mean', kind: 'avg', field: 'f1' }] }
  const all = [...levels.slice(1), last]
  const tree = (form === 'built' ? built(all) : pasted(all)).replaceAll('{ , ', '{ ')
  const search = form === 'built' ? `search().aggs((a) => ({ ${tree} }))` : `search({ aggs: { ${tree} } })`
  const path = all.map(({ name }) => `${name}.buckets[0]!`).join('.')
  return `${indexOf(200)}\nexport const mean: number | null = (await execute(client, index.${search})).aggregations.${path}.mean.value`
}

export function misspelledField(): string {
  return `${indexOf(200)}\n// @ts-expect-error There is no such field.\nindex.search().aggs((a) => ({ mean: a.avg('f1x') }))`
}
