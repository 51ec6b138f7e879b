import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import type { Inputs, Program } from '../../painless/program.js'
import { startRun } from '../../painless/runtime/budget.js'
import type { JavaMap } from '../../painless/runtime/collections/map.js'
import type { Value } from '../../painless/runtime/object.js'
import type { Type } from '../../painless/types.js'
import type { Environment } from '../environment.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import { Params, type DocumentView } from './api/document-view.js'
import { Host } from './api/host.js'
import { openContext, type ContextName } from './contexts.js'
import { filled } from './json-values.js'
import { serverErrorOf, type FailedScript } from './script-errors.js'
import type { Script, ScriptText } from './script.js'

const DEFAULT_MAX_BYTES = 65_535

/** The languages that real servers have besides Painless. */
const OTHER_LANGUAGES = ['expression', 'mustache', 'knn']

/** What compiling needs to know of the cluster. */
type ScriptSettings = { readonly flavor: Flavor } & Partial<Pick<Environment, 'setting' | 'storedScript'>>

export class CompiledScript {
  constructor(
    private readonly program: Program,
    private readonly script: Script,
    private readonly described: FailedScript,
  ) {}

  /** A fresh copy of the script's parameters, which it may change. */
  params(json: JsonObject = this.script.params): Params {
    return this.guard(() => filled(new Params(), json))
  }

  /** The variables of any script that sees documents. */
  inputsOn(view: DocumentView, params: JavaMap = this.params()): Inputs {
    return { params: this.guard(() => view.params(params)), doc: view.docMap, this: new Host(view) }
  }

  /**
   * Ties the script to its variables. `bare` lets a result that is sure to be a primitive come without a box.
   * Whatever uses `run` or its result must do so under `guard`.
   */
  bind(inputs: Inputs, bare = false): { readonly type: Type; readonly run: () => Value } {
    return this.guard(() => this.program.bind(inputs, bare))
  }

  /** The same, ready for use: `finish` turns each result into what the engine needs. */
  runner<Result>(inputs: Inputs, finish: (value: Value) => Result): () => Result {
    const { run } = this.bind(inputs)
    return () => {
      try {
        return finish(run())
      } catch (error) {
        throw serverErrorOf(error, this.described, this.program)
      }
    }
  }

  /** Does something with the script's values, and reports its failures as a server would. */
  guard<Result>(work: () => Result): Result {
    try {
      startRun()
      return work()
    } catch (error) {
      throw serverErrorOf(error, this.described, this.program)
    }
  }
}

export function compileScript(script: Script, context: ContextName, settings: ScriptSettings): CompiledScript {
  const { origin, path } = script
  const text = 'id' in origin ? settings.storedScript?.(origin.id) : origin
  const name = 'id' in origin ? origin.id : origin.source
  if (!text) {
    throw new ServerError('resource_not_found_exception', `unable to find script [${name}] in cluster state`, {
      status: 404,
      path,
    })
  }
  checkScriptText(text, settings, path)
  const { library, programs } = openContext(context, settings.flavor)
  const described = { name, source: text.source, path, library }
  try {
    return new CompiledScript(programs.get(text.source), script, described)
  } catch (error) {
    throw serverErrorOf(error, described)
  }
}

export function checkScriptText({ lang, source }: ScriptText, settings: ScriptSettings, path?: Script['path']): void {
  if (OTHER_LANGUAGES.includes(lang)) throw unsupported(`the script language [${lang}]`, path)
  if (lang !== 'painless') throw illegalArgument(`script_lang not supported [${lang}]`, path)
  const limit = Number(settings.setting?.('script.max_size_in_bytes') ?? DEFAULT_MAX_BYTES)
  const size = Buffer.byteLength(source)
  if (size > limit)
    throw illegalArgument(`exceeded max allowed script size in bytes [${limit}] with size [${size}]`, path)
}
