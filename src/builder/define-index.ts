import type { DefineIndex } from '../../types/builder/index-builder.js'
import { checkOptions } from './check-options.js'
import { FieldTable } from './fields/field-table.js'
import { describe, expectObject, refuse } from './refuse.js'
import { SearchBuilder } from './search.js'
import { print, snapshot, type Options } from './snapshot.js'
import { DEFINITION, isUserSchema, type Definition } from './state.js'

const DEFINITION_MEMBERS = ['mappings', 'settings', 'aliases', 'document', 'extraFields', 'flavor']

function checkedName(name: unknown): string {
  // '.' and '..' would be read as steps of the URL's path.
  const isName = typeof name === 'string' && !['', '.', '..'].includes(name)
  return isName ? name : refuse(`Expected the name of an index, not ${describe(name)}`, ['name'])
}

/** The run-time side of `Index`, which holds the documentation and the precise types. */
class IndexBuilder {
  readonly [DEFINITION]: Definition
  readonly name: string

  constructor(definition: Definition) {
    this[DEFINITION] = definition
    this.name = definition.name
    Object.freeze(this)
  }

  at(name: unknown): IndexBuilder {
    return new IndexBuilder({ ...this[DEFINITION], name: checkedName(name) })
  }

  search(body?: unknown): SearchBuilder {
    return SearchBuilder.on(this[DEFINITION], body)
  }

  toJSON(): unknown {
    return print(this[DEFINITION].body)
  }
}

function createIndex(name: unknown, given: unknown = {}): IndexBuilder {
  const { document, flavor, extraFields, ...rest } = checkOptions(
    given,
    'defineIndex',
    { options: DEFINITION_MEMBERS },
    [],
  )
  if (flavor !== undefined && flavor !== 'elasticsearch' && flavor !== 'opensearch') {
    refuse(`Expected 'elasticsearch' or 'opensearch', not ${describe(flavor)}`, ['flavor'])
  }
  if (document !== undefined && !isUserSchema(document)) refuse('Expected a zod schema', ['document'])
  const body = print(snapshot(rest)) as Options
  // The offline store reads frozen mappings only once.
  Object.freeze(body['mappings'])
  const fields = FieldTable.of(
    expectObject(body['mappings'] ?? {}, ['mappings']),
    expectObject(extraFields ?? {}, ['extraFields']),
  )
  return new IndexBuilder({ name: checkedName(name), body, flavor, document, fields })
}

/**
 * Describes an index by the server's own mapping JSON, which gives requests their field names, kinds and nested scopes.
 * With no mapping, any field is taken and keys are wide.
 *
 * @example
 * const sales = defineIndex('sales', {
 *   mappings: { properties: { type: { type: 'keyword' }, price: { type: 'double' } } },
 * })
 */
export const defineIndex = createIndex as unknown as DefineIndex
