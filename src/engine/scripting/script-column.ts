import type { Flavor } from '../../flavor.js'
import { Moment } from '../../painless/library/time/moment.js'
import { JavaArray } from '../../painless/runtime/array.js'
import { allocate } from '../../painless/runtime/budget.js'
import { JavaCollection } from '../../painless/runtime/collections/collection.js'
import { FixedList } from '../../painless/runtime/collections/list.js'
import { javaError } from '../../painless/runtime/exceptions.js'
import { box, isNumber, numberValue } from '../../painless/runtime/numbers.js'
import type { Long, Value } from '../../painless/runtime/object.js'
import { toText } from '../../painless/runtime/values.js'
import { isNumeric } from '../../painless/types.js'
import { sequence, toDocSet, type DocList, type DocSet } from '../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import type { Shard } from '../shard.js'
import { NumberColumnBuilder, TermColumnBuilder } from '../store/column-builders.js'
import type { Column, NumberColumn, TermColumn } from '../store/columns.js'
import type { Field } from '../store/field.js'
import { NANOS_PER_MILLI } from '../time/instant.js'
import { bindCells, type Cell } from './api/cells.js'
import { DocumentView } from './api/document-view.js'
import { compileScript } from './compile-script.js'
import { cannotCast } from './json-values.js'
import type { Script } from './script.js'

/** A column lies outside the heap, where a script's other limits do not see it. */
const MAX_EXTRA_VALUES = 20_000_000

type ScoreOf = (doc: number) => number

/** Terms that a script made. `value_count` counts a term as often as it was given, though a column holds it once. */
export interface ScriptedTerms extends TermColumn {
  readonly givenCounts: Int32Array
}

/** The values that an aggregation's script gives. With `base`, it runs once for each of that field's values. */
export function scriptColumn(
  script: Script,
  shard: Shard,
  as: 'double' | 'long' | 'string' | 'point',
  base?: Field,
): (docs: DocList, scoreOf: ScoreOf) => Column {
  const { flavor, reader } = shard
  const compiled = compileScript(script, 'aggs', shard.environment)
  if (as === 'point') throw scriptValueError('value source of type [geopoint] is not supported by scripts', flavor)
  if (base?.family === 'ip' || base?.family === 'binary')
    throw unsupported(`a value script on the ${base.type} field [${base.name}]`, script.path)
  const view = new DocumentView(shard)
  const current: { scoreOf: ScoreOf; cell: Cell } = { scoreOf: () => 0, cell: 0 }
  const _score = { type: 'double', read: () => current.scoreOf(view.doc) }
  const _value = !base
    ? null
    : as === 'string'
      ? { type: 'String', read: () => current.cell as string }
      : { type: 'double', read: () => valueAsDouble(current.cell, base) }
  const { type, run } = compiled.bind({ ...compiled.inputsOn(view), _score, _value }, true)
  const cells = base && bindCells(base, view)

  const resultOf = (doc: number): Value => {
    view.doc = doc
    if (!cells) return box(type, run())
    const results: Value[] = []
    for (let index = 0; index < cells.count(); index++) {
      current.cell = cells.at(index)
      const value = box(type, run())
      if (value === null || (as !== 'string' && !isNumber(value))) {
        throw cannotCast(value, as === 'string' ? 'String' : 'Number')
      }
      results.push(value)
    }
    return results.length === 1 && as !== 'string' ? results[0] : new FixedList(results)
  }
  const build = (docs: DocSet): Column => {
    let extras = 0
    const counted = (items: readonly Value[]): readonly Value[] => {
      extras += Math.max(0, items.length - 1)
      if (extras <= MAX_EXTRA_VALUES) return items
      throw javaError('OutOfMemoryError', `The script gave more than ${MAX_EXTRA_VALUES} values beyond one a document.`)
    }
    if (as === 'string') return termColumn(docs, reader.docCount, (doc) => counted(itemsOf(resultOf(doc))).map(termOf))
    if (!cells && as === 'double' && isNumeric(type) && type !== 'char') return doubleColumn(docs, view, run)
    const builder = new NumberColumnBuilder()
    for (let i = 0; i < docs.length; i++) {
      const result = resultOf(docs[i])
      if (isNumber(result)) builder.add(docs[i], numberValue(result, as))
      else for (const value of counted(itemsOf(result))) builder.add(docs[i], numberOf(value, as, flavor))
    }
    return builder.build(reader.docCount)
  }
  return (docs, scoreOf) => {
    current.scoreOf = scoreOf
    return compiled.guard(() => build(toDocSet(docs)))
  }
}

const valueAsDouble = (cell: Cell, { type }: Field): number =>
  type === 'date_nanos' ? Number(BigInt(cell as Long) / NANOS_PER_MILLI) : Number(cell)

/** The quick way, for a script that is sure to give one bare number for each document. */
function doubleColumn(docs: DocSet, view: DocumentView, run: () => Value): NumberColumn {
  const { docCount } = view.shard.reader
  const values = new Float64Array(docs.length)
  for (let i = 0; i < docs.length; i++) {
    view.doc = docs[i]
    const value = run()
    values[i] = typeof value === 'number' ? value : Number(value)
  }
  if (docs.length === docCount) return { kind: 'numbers', values, starts: sequence(docCount + 1), dense: true }
  const starts = new Int32Array(docCount + 1)
  for (let doc = 0, size = 0; doc < docCount; doc++)
    starts[doc + 1] = size < docs.length && docs[size] === doc ? ++size : size
  return { kind: 'numbers', values, starts, dense: false }
}

export function termColumn(docs: DocSet, docCount: number, termsOf: (doc: number) => readonly string[]): ScriptedTerms {
  const builder = new TermColumnBuilder()
  const givenCounts = new Int32Array(docCount)
  for (const doc of docs) {
    const terms = termsOf(doc)
    givenCounts[doc] = terms.length
    for (const term of terms) builder.add(doc, term)
  }
  return { ...builder.build(docCount), givenCounts }
}

function itemsOf(result: Value): readonly Value[] {
  if (result instanceof JavaCollection) return result.toArray()
  if (result instanceof JavaArray) return result.boxedItems()
  return result === null ? [] : [result]
}

function termOf(value: Value): string {
  const term = value === null ? '' : toText(value)
  allocate(16 + term.length)
  return term
}

function numberOf(value: Value, as: 'double' | 'long', flavor: Flavor): Long {
  if (isNumber(value)) return numberValue(value, as)
  if (typeof value === 'boolean') return Number(value)
  if (value instanceof Moment && value.className === 'ZonedDateTime') return value.epochMillis
  throw scriptValueError(`Unsupported script value [${toText(value)}], expected a number, date, or boolean`, flavor)
}

function scriptValueError(reason: string, flavor: Flavor): ServerError {
  return flavor === 'opensearch'
    ? new ServerError('aggregation_execution_exception', reason, { status: 500 })
    : illegalArgument(reason)
}
