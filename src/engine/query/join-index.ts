import { isJsonObject } from '../../json/json.js'
import { NO_DOCS, keepDocs, sequence, type DocSet } from '../doc-set.js'
import type { TermColumn } from '../store/columns.js'
import type { Field } from '../store/field.js'
import type { IndexReader } from '../store/reader.js'

/** The family ties of an index's one `join` field. */
export class JoinIndex {
  private readonly parentRelations = new Map<string, string>()

  constructor(
    private readonly reader: IndexReader,
    readonly field: Field,
  ) {
    const { relations } = field.params
    for (const [parent, children] of Object.entries(isJsonObject(relations) ? relations : {})) {
      for (const child of [children].flat()) this.parentRelations.set(String(child), parent)
    }
  }

  /** The relation above one, or undefined where that is no child relation. */
  parentRelation(child: string): string | undefined {
    return this.parentRelations.get(child)
  }

  childRelations(parent: string): string[] {
    return [...this.parentRelations.keys()].filter((child) => this.parentRelation(child) === parent)
  }

  /** The live documents of some relations. */
  docsOf(...relations: string[]): DocSet {
    const relationOf = this.firstTerms(this.field.name)
    return this.reader.cached(`documents of the relations ${JSON.stringify(relations)}`, () =>
      keepDocs(this.reader.docsAt(''), (doc) => relations.some((relation) => relation === relationOf(doc))),
    )
  }

  /** For each document, its live parent, or -1. */
  get parents(): Int32Array {
    return this.reader.cached('parents by join', () => {
      const parents = new Int32Array(this.reader.docCount).fill(-1)
      const relationOf = this.firstTerms(this.field.name)
      for (const [child, parent] of this.parentRelations) {
        const parentId = this.parentIds(parent)
        for (const doc of this.docsOf(child)) {
          const found = this.reader.find(parentId(doc) ?? '')
          if (found !== undefined && relationOf(found) === parent) parents[doc] = found
        }
      }
      return parents
    })
  }

  /** The live children of a document, of every relation. */
  childrenOf(parent: number): DocSet {
    const families = this.reader.cached('children by join', () => {
      const children = new Map<number, number[]>()
      this.parents.forEach((owner, child) => {
        if (owner >= 0 && !children.get(owner)?.push(child)) children.set(owner, [child])
      })
      return children
    })
    return Int32Array.from(families.get(parent) ?? NO_DOCS)
  }

  /** Gives the id that a child of a parent relation names as its parent. */
  parentIds(parentRelation: string): (doc: number) => string | undefined {
    return this.firstTerms(`${this.field.name}#${parentRelation}`)
  }

  private firstTerms(name: string): (doc: number) => string | undefined {
    const column = this.reader.field(name)?.column(sequence(this.reader.docCount)) as TermColumn | undefined
    return (doc) =>
      column && column.starts[doc + 1] > column.starts[doc]
        ? column.terms[column.ordinals[column.starts[doc]]]
        : undefined
  }
}

/** Undefined where the index has no `join` field. */
export function joinIndex(reader: IndexReader): JoinIndex | undefined {
  return reader.cached('join index', () => {
    const field = reader.fieldNames
      .filter((name) => !reader.lackingType(name))
      .map((name) => reader.field(name))
      .find((found) => found?.type === 'join')
    return field && new JoinIndex(reader, field)
  })
}
