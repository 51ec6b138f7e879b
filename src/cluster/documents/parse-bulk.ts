import { illegalArgument, unsupported, type ServerError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, isJsonScalar } from '../../json/json.js'
import { parseBody, parseDocument, splitLines } from '../rest/body.js'
import { sourceView, type SourceView } from './source-view.js'
import { parseUpdate, withCondition } from './update.js'
import { VERSION_TYPES, type Write, type WriteTarget } from './write.js'

const ACTIONS = ['create', 'delete', 'index', 'update'] as const

interface ActionLine extends WriteTarget {
  readonly action: Write['action']
  readonly returned?: SourceView
}

/** What the URL gives each action that does not say otherwise. */
export type BulkDefaults = Pick<
  ActionLine,
  'index' | 'routing' | 'pipeline' | 'requireAlias' | 'activeShards' | 'returned'
>

/** How each member of an action line is read. */
const MEMBERS = new Map<string, (input: Input, action: Write['action']) => Partial<ActionLine>>([
  ['_index', (input) => ({ index: input.string() })],
  ['_id', (input) => ({ id: input.string() })],
  ['routing', (input) => ({ routing: input.string() })],
  ['pipeline', (input) => ({ pipeline: input.string() })],
  ['version', (input) => ({ version: input.long() })],
  ['version_type', (input) => ({ versionType: input.choice(VERSION_TYPES) })],
  ['if_seq_no', (input) => ({ ifSeqNo: Number(input.long()) })],
  ['if_primary_term', (input) => ({ ifPrimaryTerm: Number(input.long()) })],
  ['retry_on_conflict', (input) => ({ retries: input.int() })],
  ['require_alias', (input) => ({ requireAlias: input.boolean() })],
  ['op_type', (input, action) => (action === 'index' && input.string() === 'create' ? { action: 'create' } : {})],
  ['_source', (input) => ({ returned: sourceView(input) })],
  [
    'dynamic_templates',
    (input) => ({ dynamicTemplates: Object.fromEntries(input.entries().map(([path, name]) => [path, name.string()])) }),
  ],
])

export function parseBulk(text: string, defaults: BulkDefaults, flavor: Flavor): Write[] {
  const lines = splitLines(text, 'bulk')
  const writes: Write[] = []
  for (let at = 0; at < lines.length; at++) {
    if (lines[at].trim() === '') continue
    const target = plainActionLine(lines[at], defaults) ?? parseActionLine(lines[at], at + 1, defaults, flavor)
    const { action } = target
    if (action === 'delete') writes.push({ action, target })
    else if (++at < lines.length) writes.push(withBody(action, target, lines[at], flavor))
  }
  return writes
}

function withBody(action: 'index' | 'create' | 'update', target: ActionLine, text: string, flavor: Flavor): Write {
  if (action !== 'update') return { action, target, source: () => parseDocument(text, flavor) }
  if (target.version !== undefined || target.versionType !== undefined) {
    throw illegalArgument(
      'Update requests do not support versioning. Please use `if_seq_no` and `if_primary_term` instead',
    )
  }
  const update = parseUpdate(new Input(parseBody(text, flavor), flavor, [], 'declared'), target.returned)
  return { action, target: withCondition(target, update), update }
}

const PLAIN_ACTION =
  /^\{"(index|create|delete)":\{(?:"_index":"([\w.-]+)"(?:,(?=")|(?=\})))?(?:"_id":"([\w.:-]+)")?\}\}$/

/** Nearly every action line has one of a few spellings, which need no JSON parser. */
function plainActionLine(text: string, defaults: BulkDefaults): ActionLine | undefined {
  const match = PLAIN_ACTION.exec(text)
  if (match === null) return undefined
  const { index, routing, pipeline, requireAlias, activeShards } = defaults
  return {
    action: match[1] as Write['action'],
    index: match[2] ?? index,
    id: match[3],
    routing,
    pipeline,
    requireAlias,
    activeShards,
  }
}

function parseActionLine(text: string, number: number, defaults: BulkDefaults, flavor: Flavor): ActionLine {
  const malformed = (expected: string): ServerError =>
    illegalArgument(`Malformed action/metadata line [${number}], expected ${expected}`)
  const json = parseBody(text, flavor)
  if (!isJsonObject(json)) throw malformed('an object')
  const names = Object.keys(json)
  const action = ACTIONS.find((candidate) => candidate === names[0])
  if (action === undefined) throw malformed(`one of [${ACTIONS.join(', ')}] but found [${names[0] ?? ''}]`)
  if (names.length > 1 && flavor === 'elasticsearch') throw malformed(`one action but found [${names[1]}] too`)
  const members = json[action]
  if (!isJsonObject(members)) throw malformed(`an object under [${action}]`)
  const line: ActionLine = { action, ...defaults }
  for (const [name, value] of Object.entries(members)) {
    if (value === null || value === undefined) continue
    if (flavor === 'elasticsearch' && (name === 'require_data_stream' || name === 'list_executed_pipelines')) {
      if (value === false) continue
      throw unsupported(`[${name}] in a bulk request`)
    }
    const read = name === 'dynamic_templates' && flavor === 'opensearch' ? undefined : MEMBERS.get(name)
    if (read === undefined)
      throw illegalArgument(`Action/metadata line [${number}] contains an unknown parameter [${name}]`)
    if (!isJsonScalar(value) && name !== '_source' && name !== 'dynamic_templates')
      throw malformed(`a simple value for field [${name}]`)
    Object.assign(line, read(new Input(value, flavor, [name]), action))
  }
  return line
}
