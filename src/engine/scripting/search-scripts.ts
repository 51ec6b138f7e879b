import type { Json } from '../../json/json.js'
import type { DocList } from '../doc-set.js'
import { unsupported } from '../errors.js'
import type { Shard } from '../shard.js'
import type { Column } from '../store/columns.js'
import type { Field } from '../store/field.js'
import type { Script } from './script.js'

export function scriptColumn(
  script: Script,
  _shard: Shard,
  _as: 'double' | 'long' | 'string' | 'point',
  _base?: Field,
): (docs: DocList, scoreOf: (doc: number) => number) => Column {
  throw unsupported('scripts', script.path)
}

export function filterScript(script: Script, _shard: Shard): (doc: number) => boolean {
  throw unsupported('scripts', script.path)
}

export function scoreScript(script: Script, _shard: Shard): (doc: number, score: number) => number {
  throw unsupported('scripts', script.path)
}

export function sortScript(
  script: Script,
  _shard: Shard,
  _type: 'number' | 'string',
): (doc: number, score: number) => number | string {
  throw unsupported('scripts', script.path)
}

export function fieldScript(script: Script, _shard: Shard): (doc: number) => Json[] {
  throw unsupported('scripts', script.path)
}

export function termsSetScript(script: Script, _shard: Shard): (doc: number, numTerms: number) => number {
  throw unsupported('scripts', script.path)
}
