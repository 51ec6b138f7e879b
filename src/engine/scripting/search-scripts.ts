import type { Json } from '../../json/json.js'
import { JavaCollection } from '../../painless/runtime/collections/collection.js'
import { ReadOnlyMap } from '../../painless/runtime/collections/read-only.js'
import { isNumber, numberValue } from '../../painless/runtime/numbers.js'
import type { Value } from '../../painless/runtime/object.js'
import type { Shard } from '../shard.js'
import { DocumentView } from './api/document-view.js'
import { Interval } from './api/interval.js'
import { compileScript, type CompiledScript } from './compile-script.js'
import { JsonWriter, cannotCast } from './json-values.js'
import type { Script } from './script.js'

export { scriptColumn } from './script-column.js'

/** Its `params` lead to no source, and cannot be changed. */
export function filterScript(script: Script, shard: Shard): (doc: number) => boolean {
  const compiled = compileScript(script, 'filter', shard.environment)
  const view = new DocumentView(shard)
  const run = compiled.runner({ ...compiled.inputsOn(view), params: new ReadOnlyMap(compiled.params()) }, Boolean)
  return (doc) => {
    view.doc = doc
    return run()
  }
}

/** A function stands for a score that is worked out only if the script reads it. */
type Score = number | (() => number)

function scored<Result>(
  compiled: CompiledScript,
  shard: Shard,
  finish: (value: Value) => Result,
): (doc: number, score: Score) => Result {
  const view = new DocumentView(shard)
  let current: Score = 0
  const _score = { type: 'double', read: () => (typeof current === 'number' ? current : current()) }
  const run = compiled.runner({ ...compiled.inputsOn(view), _score, explanation: null }, finish)
  return (doc, score) => {
    view.doc = doc
    current = score
    return run()
  }
}

export function scoreScript(script: Script, shard: Shard): (doc: number, score: Score) => number {
  return scored(compileScript(script, 'score', shard.environment), shard, Number)
}

export function sortScript(
  script: Script,
  shard: Shard,
  type: 'number' | 'string',
): (doc: number, score: Score) => number | string {
  return scored(compileScript(script, `${type}_sort`, shard.environment), shard, (value) => {
    if (value === null) throw cannotCast(value, 'String')
    return value as number | string
  })
}

/** A collection gives its items, and anything else one value. */
export function fieldScript(script: Script, shard: Shard): (doc: number) => Json[] {
  const compiled = compileScript(script, 'field', shard.environment)
  const view = new DocumentView(shard)
  const writer = new JsonWriter()
  const run = compiled.runner(compiled.inputsOn(view), (value) =>
    value instanceof JavaCollection ? (writer.write(value) as Json[]) : [writer.write(value)],
  )
  return (doc) => {
    view.doc = doc
    return run()
  }
}

export function termsSetScript(script: Script, shard: Shard): (doc: number, numTerms: number) => number {
  const compiled = compileScript(script, 'terms_set', shard.environment)
  const view = new DocumentView(shard)
  let run: (() => number) | undefined
  return (doc, numTerms) => {
    view.doc = doc
    run ??= compiled.runner(
      compiled.inputsOn(view, compiled.params({ ...script.params, num_terms: numTerms })),
      (value) => (isNumber(value) ? Number(numberValue(value, 'long')) : Infinity),
    )
    return run()
  }
}

export function intervalScript(script: Script, shard: Shard): (start: number, end: number, gaps: number) => boolean {
  let current = new Interval(0, 0, 0)
  const interval = { type: current.className, read: () => current }
  const run = compileScript(script, 'interval', shard.environment).runner({ interval }, Boolean)
  return (start, end, gaps) => {
    current = new Interval(start, end, gaps)
    return run()
  }
}
