import { versionKey } from '../../formats/version.js'
import { TermColumnBuilder } from '../column-builders.js'
import type { Column, TermColumn } from '../columns.js'
import { commonParams } from '../mapping/params.js'
import type { FieldType } from './field-type.js'
import { KEYWORD } from './keywords.js'

/** It is kept as a keyword. Only what puts its values in order needs `versionKeys`. */
export const VERSION: FieldType = {
  params: commonParams,
  codec: (spec) => KEYWORD.codec({ ...spec, given: { ignore_above: Infinity } }),
}

const keyed = new WeakMap<Column, TermColumn>()

/** A column of versions, with the keys that `VERSION_FORMAT` prints in their place. */
export const versionKeys = (column: Column): TermColumn => rekeyed(column, versionKey)

/** A column is only ever given keys of one sort, so they are kept. */
export function rekeyed(column: Column, keyOf: (version: string) => string): TermColumn {
  const known = keyed.get(column)
  if (known) return known
  const { starts, ordinals, terms } = column as TermColumn
  const [builder, keys] = [new TermColumnBuilder(), terms.map(keyOf)]
  for (let doc = 0; doc + 1 < starts.length; doc++)
    for (let at = starts[doc]; at < starts[doc + 1]; at++) builder.add(doc, keys[ordinals[at]])
  const built = builder.build(starts.length - 1)
  keyed.set(column, built)
  return built
}
