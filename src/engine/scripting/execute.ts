import { wireDouble, type Json, type JsonObject } from '../../json/json.js'
import { ReadOnlyMap } from '../../painless/runtime/collections/read-only.js'
import { toText } from '../../painless/runtime/values.js'
import type { Environment } from '../environment.js'
import { ServerError, contentError, illegalArgument, unsupported, validationError } from '../errors.js'
import { Input } from '../input.js'
import { readOptions } from '../options.js'
import { bindQuery, parseQuery } from '../query/parse-query.js'
import type { Query } from '../query/query.js'
import type { Shard } from '../shard.js'
import type { IndexReader } from '../store/reader.js'
import { FIELD_CONTEXTS, type FieldContext } from './api/emitter.js'
import { checkScriptText, compileScript } from './compile-script.js'
import { isPlainContext } from './contexts.js'
import { openShard } from './open-shard.js'
import { RuntimeField } from './runtime-fields/runtime-field.js'
import { compositePart, scriptSupply } from './runtime-fields/supplies.js'
import { parseScript, type Script, type ScriptText } from './script.js'
import { filterScript, scoreScript } from './search-scripts.js'

/** Gives a throw-away index with the mappings of `index`, holding `document` alone. Throws where there is no such index. */
type TrialIndex = (index: string, document: JsonObject) => IndexReader

interface Setup {
  readonly index?: string
  readonly document?: JsonObject
  readonly query?: Query
}

/** The contexts that a server has, and that nothing here runs a script in. */
const IDLE_CONTEXTS = [
  'analysis',
  'ingest',
  'processor_conditional',
  'similarity',
  'similarity_weight',
  'template',
  'search',
]

function fieldContext(name: string, { flavor }: Environment): FieldContext | undefined {
  return FIELD_CONTEXTS.find((context) => context === name && (name === 'derived_field') === (flavor === 'opensearch'))
}

/** Answers `_scripts/painless/_execute`. */
export function executeScript(body: Json, environment: Environment, trialIndex: TrialIndex): JsonObject {
  const { script, context, setup } = readRequest(new Input(body, environment.flavor))
  const forField = environment.flavor === 'elasticsearch' ? fieldContext(context, environment) : undefined
  if (!forField && !['painless_test', 'filter', 'score'].includes(context)) {
    throw contentError(`unsupported script context name [${context}]`, ['context'])
  }
  if ('id' in script.origin) throw validationError('only inline scripts are supported')
  if (context === 'painless_test') {
    const compiled = compileScript(script, context, environment)
    return { result: compiled.runner({ params: new ReadOnlyMap(compiled.params()) }, toText)() }
  }
  if (!setup)
    throw new ServerError('null_pointer_exception', `[context_setup] is required for [${context}]`, { status: 500 })
  if (setup.index === undefined) throw validationError('index is a required parameter for current context')
  if (!setup.document) throw validationError('document is a required parameter for current context')
  const shard = openShard(trialIndex(setup.index, setup.document), environment)
  const [doc] = shard.reader.docsAt('')
  if (forField) return { result: emitted(script, forField, shard, doc) }
  if (context === 'filter') return { result: filterScript(script, shard)(doc) }
  return { result: wireDouble(scoreScript(script, shard)(doc, scoreUnder(setup.query, shard, doc))) }
}

function readRequest(input: Input): { script: Script; context: string; setup: Setup | undefined } {
  return readOptions(input, 'painless_execute_request', 'declared', (options) => {
    const script = options.get('script', (member) => (member.object(), parseScript(member)))
    const context = options.string('context') ?? 'painless_test'
    const setup = options.get('context_setup', readSetup)
    options.finish()
    if (!script) throw illegalArgument('Required [script]')
    return { script, context, setup }
  })
}

function readSetup(input: Input): Setup {
  return readOptions(input, 'execute_script_context', 'declared', (options) => ({
    index: options.string('index'),
    document: options.get('document', (member) => member.object()),
    query: options.get('query', parseQuery),
  }))
}

function scoreUnder(query: Query | undefined, shard: Shard, doc: number): number {
  if (!query) return 0
  const matcher = bindQuery(query, { shard, nestedPath: '' })
  return matcher.scores(matcher.filter(Int32Array.of(doc))).at(0) ?? 0
}

function emitted(script: Script, context: FieldContext, shard: Shard, doc: number): Json {
  const definition = {
    name: context,
    type: context.replace('_field', ''),
    params: {},
    forgiving: false,
    parts: new Map(),
  }
  const supply = scriptSupply(definition, script, shard, [])
  if (context !== 'composite_field') return new RuntimeField(definition, supply, shard).fetch(doc)
  const names = supply.values(doc).filter((_, position) => position % 2 === 0)
  return Object.fromEntries(
    names.map((name) => [`${context}.${String(name)}`, [...compositePart(supply, String(name), '').values(doc)]]),
  )
}

/** Checks a script that is about to be stored: its language, and with a `context` that it compiles there. */
export function checkStoredScript(text: ScriptText, environment: Environment, context?: string): void {
  checkScriptText(text, environment)
  if (context === undefined) return
  const known = isPlainContext(context) ? context : fieldContext(context, environment)
  if (known) compileScript({ origin: text, params: {}, path: ['script'] }, known, environment)
  else if (IDLE_CONTEXTS.includes(context)) throw unsupported(`the script context [${context}]`)
  else throw illegalArgument(`Unknown script context [${context}]`)
}
