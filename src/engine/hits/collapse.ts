import { keepDocs, type DocSet } from '../doc-set.js'
import { ServerError, illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import type { Corpus } from '../search/corpus.js'
import type { NumberColumn, TermColumn } from '../store/columns.js'
import type { HitOptions } from './hit-options.js'

export interface Collapse {
  readonly field: string
  /** Still unread. */
  readonly innerHits: readonly Input[]
}

export interface BoundCollapse {
  /** Gives the value by which each of some documents is grouped, null for none. */
  groupsOf(docs: DocSet): (doc: number) => unknown
  /** Those of some documents that hold a hit's value, among others too. */
  groupAround(hit: number, docs: DocSet): DocSet
  /** The same options, with the field's value among each hit's `fields`. */
  showingKey(options: HitOptions): HitOptions
}

export function parseCollapse(input: Input): Collapse {
  return readOptions(input, 'collapse', 'declared', (options) => {
    options.int('max_concurrent_group_searches', { min: 1 })
    const collapse = {
      field: options.string('field'),
      innerHits: options.get('inner_hits', (member) => member.oneOrMany()) ?? [],
    }
    options.finish()
    if (collapse.field === undefined) throw illegalArgument('[collapse] needs a [field]', input.path)
    return { ...collapse, field: collapse.field }
  })
}

export function bindCollapse({ field: name, innerHits }: Collapse, corpus: Corpus): BoundCollapse {
  const fields = corpus.parts.map(({ shard }) => {
    const field = shard.field(name)
    if (!field) throw illegalArgument(`no mapping found for \`${name}\` in order to collapse on`)
    const isScaled = field.type === 'scaled_float'
    const isOddKeyword =
      shard.flavor === 'opensearch' && ['constant_keyword', 'flat_object', 'version'].includes(field.type)
    if (isOddKeyword || (field.family !== 'keyword' && (field.family !== 'number' || isScaled))) {
      throw illegalArgument(`collapse is not supported for the field [${name}] of the type [${field.type}]`)
    }
    if (field.docValues === false || field.computed)
      throw illegalArgument(`cannot collapse on field \`${name}\` without \`doc_values\``)
    if (field.indexed === false && innerHits.length > 0) {
      throw illegalArgument(
        `cannot expand \`inner_hits\` for collapse field \`${name}\`, only indexed field can retrieve \`inner_hits\``,
      )
    }
    return field
  })
  const valuesIn = (docs: DocSet): ((doc: number) => string[]) => {
    const columns = corpus.parts.map((part, position) => fields[position].column(corpus.localDocs(part, docs)))
    return (doc) => {
      const part = corpus.partOf(doc)
      const column = columns[corpus.parts.indexOf(part)] as TermColumn | NumberColumn
      const values: string[] = []
      for (let at = column.starts[doc - part.base]; at < column.starts[doc - part.base + 1]; at++)
        values.push(
          column.kind === 'terms' ? column.terms[column.ordinals[at]] : String((column.exact ?? column.values)[at]),
        )
      return values
    }
  }
  return {
    showingKey: (options) =>
      options.docValueFields.some(({ pattern }) => pattern === name)
        ? options
        : { ...options, docValueFields: [...options.docValueFields, { pattern: name }] },
    groupsOf(docs) {
      const valuesOf = valuesIn(docs)
      return (doc) => {
        const values = valuesOf(doc)
        if (values.length > 1) throw manyValues(name, corpus)
        return values[0] ?? null
      }
    },
    groupAround(hit, docs) {
      const valuesOf = valuesIn(docs)
      const [value] = valuesOf(hit)
      return keepDocs(docs, (doc) => (value === undefined ? valuesOf(doc).length === 0 : valuesOf(doc).includes(value)))
    },
  }
}

function manyValues(name: string, { flavor }: Corpus): ServerError {
  const reason = `failed to collapse on [${name}]: the field must be single valued`
  return flavor === 'elasticsearch'
    ? illegalArgument(reason)
    : new ServerError('illegal_state_exception', reason, { status: 500 })
}
