import type { DocSet } from '../doc-set.js'
import { ServerError, illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import type { Corpus } from '../search/corpus.js'
import type { HitOptions } from './hit-options.js'

export interface Collapse {
  readonly field: string
  /** Still unread. */
  readonly innerHits: readonly Input[]
}

export interface BoundCollapse {
  /** Gives the value by which each of some documents is grouped, null for none. */
  groupsOf(docs: DocSet): (doc: number) => unknown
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

export function bindCollapse({ field: name }: Collapse, corpus: Corpus): BoundCollapse {
  const fields = corpus.parts.map(({ shard }) => {
    const field = shard.field(name)
    if (!field) throw illegalArgument(`no mapping found for \`${name}\` in order to collapse on`)
    if (field.family !== 'keyword' && field.family !== 'number') {
      throw illegalArgument(`collapse is not supported for the field [${name}] of the type [${field.type}]`)
    }
    if (field.docValues === false || field.computed)
      throw illegalArgument(`cannot collapse on field \`${name}\` without \`doc_values\``)
    return field
  })
  return {
    showingKey: (options) =>
      options.docValueFields.some(({ pattern }) => pattern === name)
        ? options
        : { ...options, docValueFields: [...options.docValueFields, { pattern: name }] },
    groupsOf(docs) {
      const columns = corpus.parts.map((part, position) => fields[position].column(corpus.localDocs(part, docs)))
      return (doc) => {
        const part = corpus.partOf(doc)
        const column = columns[corpus.parts.indexOf(part)]
        const [at, end] = [column.starts[doc - part.base], column.starts[doc - part.base + 1]]
        if (end - at > 1) throw manyValues(name, corpus)
        if (at === end) return null
        return column.kind === 'terms'
          ? column.terms[column.ordinals[at]]
          : column.kind === 'numbers'
            ? String((column.exact ?? column.values)[at])
            : null
      }
    },
  }
}

function manyValues(name: string, { flavor }: Corpus): ServerError {
  const reason = `failed to collapse on [${name}]: the field must be single valued`
  return flavor === 'elasticsearch'
    ? illegalArgument(reason)
    : new ServerError('illegal_state_exception', reason, { status: 500 })
}
