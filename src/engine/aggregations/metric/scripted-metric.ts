import type { Flavor } from '../../../flavor.js'
import type { Json, JsonObject } from '../../../json/json.js'
import { HashMap } from '../../../painless/runtime/collections/hash-map.js'
import { ArrayList } from '../../../painless/runtime/collections/list.js'
import { doubleValue, isNumber } from '../../../painless/runtime/numbers.js'
import type { JavaObject, Value } from '../../../painless/runtime/object.js'
import type { Environment } from '../../environment.js'
import { ServerError, illegalArgument, rethrowing } from '../../errors.js'
import { readOptions } from '../../options.js'
import { DocumentView, type Params } from '../../scripting/api/document-view.js'
import { compileScript, type CompiledScript } from '../../scripting/compile-script.js'
import type { ContextName } from '../../scripting/contexts.js'
import { JsonWriter } from '../../scripting/json-values.js'
import { parseScript, type Script } from '../../scripting/script.js'
import { reduceFailed } from '../../search/failures.js'
import type { Collector, Kind, Scope } from '../aggregation.js'
import type { Groups } from '../groups.js'
import type { MetricResult } from '../results.js'

interface Request {
  readonly name: string
  readonly params: JsonObject
  readonly init?: Script
  readonly map: Script
  readonly combine?: Script
  readonly reduce?: Script
}

export const SCRIPTED_METRIC: Kind = {
  parse: (input, name) =>
    readOptions(input, 'scripted_metric', 'declared', (options) => {
      const [init, map, combine, reduce] = ['init', 'map', 'combine', 'reduce'].map((phase) =>
        options.get(`${phase}_script`, parseScript),
      )
      const params = options.get('params', (member) => member.object()) ?? {}
      options.finish()
      if (!map) throw illegalArgument('Required [map_script]', options.path)
      return { shape: 'metric', bind: (scope) => bind({ name, params, init, map, combine, reduce }, scope) }
    }),
}

/** One phase's script. */
class Phase {
  readonly compiled: CompiledScript

  constructor(
    private readonly script: Script,
    context: ContextName,
    private readonly shared: JsonObject,
    { corpus }: Scope,
  ) {
    this.compiled = compileScript(script, context, corpus.environment)
    const clash = Object.keys(script.params).find((key) => Object.hasOwn(shared, key))
    if (clash !== undefined) {
      throw illegalArgument(`Parameter name "${clash}" used in both aggregation and script parameters`, script.path)
    }
  }

  /** The phases of one bucket have a map each, but share the values in the aggregation's own parameters. */
  params(shared: Params = this.compiled.params(this.shared)): Params {
    const params = this.compiled.params(this.script.params)
    for (const { key, value } of shared.entries()) params.put(key, value)
    return params
  }
}

function bind(request: Request, scope: Scope): Collector {
  const { name, params } = request
  const { corpus, flavor } = scope
  requireAllowed(request, corpus.environment)
  const required = (key: 'combine' | 'reduce'): Script => {
    const script = request[key]
    if (!script)
      throw illegalArgument(
        `[${key}${scope.flavor === 'opensearch' ? 'Script' : '_script'}] must not be null: [${name}]`,
        scope.node.path,
      )
    return script
  }
  const [combineScript, reduceScript] = [required('combine'), required('reduce')]
  const init = request.init && new Phase(request.init, 'aggs_init', params, scope)
  const map = new Phase(request.map, 'aggs_map', params, scope)
  const combine = new Phase(combineScript, 'aggs_combine', params, scope)
  const views = corpus.parts.map(({ shard }) => new DocumentView(shard))
  const writer = new JsonWriter((object) => isPortable(object, flavor))

  /** Each index has a state of its own. */
  function stateOf(groups: Groups, group: number, index: number): Value {
    const shared = map.compiled.params(params)
    const state = new HashMap()
    init?.compiled.runner({ params: init.params(shared), state }, Boolean)()
    const mapParams = map.params(shared)
    const [part, view] = [corpus.parts[index], views[index]]
    const _score = { type: 'double', read: () => groups.origin.scoreOf(part.base + view.doc) }
    const run = map.compiled.runner({ ...map.compiled.inputsOn(view, mapParams), _score, state }, Boolean)
    for (view.doc of corpus.localDocs(part, groups.docsOf(group))) run()
    return combine.compiled.runner({ params: combine.params(shared), state }, (combined) => {
      new JsonWriter((object) => isPortable(object, flavor)).write(combined)
      return combined
    })()
  }

  function reduced(sent: Value[]): MetricResult {
    const reduce = new Phase(reduceScript, 'aggs_reduce', params, scope)
    const states = reduce.compiled.guard(() => new ArrayList(sent))
    return reduce.compiled.runner({ params: reduce.params(), states }, (value) =>
      resultOf(name, value, writer.write(value), flavor),
    )()
  }

  return (groups) => (group) => {
    const states = groups.origin.filler ? [null] : scope.senders.current.map((index) => stateOf(groups, group, index))
    return rethrowing(() => reduced(states), reduceFailed)
  }
}

/** A cluster can hold `scripted_metric` to lists of scripts. */
function requireAllowed(request: Request, environment: Environment): void {
  if (environment.setting('search.aggs.only_allowed_metric_scripts') !== 'true') return
  for (const phase of ['init', 'map', 'combine', 'reduce'] as const) {
    const script = request[phase]
    if (!script) continue
    const [sort, text] = 'id' in script.origin ? ['stored', script.origin.id] : ['inline', script.origin.source]
    if (!environment.settingList(`search.aggs.allowed_${sort}_metric_scripts`)?.includes(text))
      throw illegalArgument(`[${phase}_script] contains not allowed script: [${request.name}]`, script.path)
  }
}

const PORTABLE =
  /^(Byte|Short|Long|Float|Double|BigInteger|Date|ZonedDateTime|(byte|int|long|float|double|[A-Z]\w*|def)(\[\])+)$|(List|Set|Map|Vector|Stack)$|^ScriptDocValues/

/** What a server can send from one node to another. */
function isPortable({ className }: JavaObject, flavor: Flavor): boolean {
  return PORTABLE.test(className) || (flavor === 'elasticsearch' && className === 'GeoPoint')
}

function resultOf(name: string, value: Value, json: Json, flavor: Flavor): MetricResult {
  return {
    shape: 'metric',
    type: 'scripted_metric',
    render: () => ({ value: json }),
    metric(member) {
      if (member !== 'value' && member !== '') throw illegalArgument(`path not supported for [${name}]: [${member}]`)
      if (member === 'value' && isNumber(value)) return doubleValue(value)
      const reason = 'buckets_path must reference either a number value or a single value numeric metric aggregation'
      if (flavor === 'elasticsearch') throw illegalArgument(reason)
      throw new ServerError('aggregation_execution_exception', reason, { status: 500 })
    },
  }
}
