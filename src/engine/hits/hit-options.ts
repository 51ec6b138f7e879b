import type { Path } from '../../errors.js'
import { illegalArgument } from '../errors.js'
import { parseHighlight } from '../highlight/highlight.js'
import type { Input } from '../input.js'
import { readOptions, type Options } from '../options.js'
import { parseScript, type Script } from '../scripting/script.js'
import { parseFieldPatterns, type FieldPattern } from './field-patterns.js'
import type { SortClause } from './sort-key.js'
import { parseSort } from './sort.js'
import { parseSourceFilter, type SourceFilter } from './source-filter.js'

const notNegative =
  (name: string) =>
  (input: Input): number => {
    const count = input.int()
    const joint = name === 'from' && input.flavor === 'elasticsearch' ? ' but was' : ', found'
    if (count < 0) throw illegalArgument(`[${name}] parameter cannot be negative${joint} [${count}]`, input.path)
    return count
  }

/** What a search, `top_hits` and inner hits all take: which hits to show, and what of each. */
export interface HitOptions {
  readonly path: Path
  readonly from: number
  readonly size: number
  readonly sort: readonly SortClause[]
  readonly trackScores: boolean
  readonly source: SourceFilter | false | undefined
  readonly storedFields: readonly string[] | undefined
  readonly fields: readonly FieldPattern[]
  readonly docValueFields: readonly FieldPattern[]
  readonly scriptFields: readonly ScriptField[]
  readonly highlight: ReturnType<typeof parseHighlight> | undefined
  readonly version: boolean
  readonly seqNo: boolean
  readonly explain: boolean
}

export interface ScriptField {
  readonly name: string
  readonly script: Script
  readonly ignoreFailure: boolean
}

export function readHitOptions(options: Options, defaultSize: number): HitOptions {
  return {
    path: options.path,
    from: options.get('from', notNegative('from')) ?? 0,
    size: options.get('size', notNegative('size')) ?? defaultSize,
    sort: options.get('sort', parseSort) ?? [],
    trackScores: options.boolean('track_scores') ?? false,
    source: options.get('_source', parseSourceFilter),
    storedFields: options.strings('stored_fields'),
    fields: options.get('fields', parseFieldPatterns) ?? [],
    docValueFields: options.get('docvalue_fields', parseFieldPatterns) ?? [],
    scriptFields: options.get('script_fields', (input) => input.entries().map(parseScriptField)) ?? [],
    highlight: options.get('highlight', parseHighlight),
    version: options.boolean('version') ?? false,
    seqNo: options.boolean('seq_no_primary_term') ?? false,
    explain: options.boolean('explain') ?? false,
  }
}

function parseScriptField([name, input]: [string, Input]): ScriptField {
  return readOptions(input, 'script_fields', 'custom', (options) => {
    const script = options.get('script', parseScript)
    const ignoreFailure = options.boolean('ignore_failure') ?? false
    options.finish()
    if (!script) throw input.error(`The script field [${name}] needs a [script]`)
    return { name, script, ignoreFailure }
  })
}

export function usesScores({ sort, trackScores }: Pick<HitOptions, 'sort' | 'trackScores'>): boolean {
  return trackScores || sort.length === 0 || sort.some(({ name }) => name === '_score')
}
