import { isJsonObject } from '../../json/json.js'
import { ServerError, illegalArgument, parsingError, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { didYouMean } from '../suggestion.js'
import type { Node } from './aggregation.js'
import { KINDS, UNSUPPORTED_KINDS } from './kinds.js'

/** Elasticsearch's limit. OpenSearch has only the one on JSON. */
const MAX_DEPTH = 100

/** Reads the `aggs` of a request. */
export function parseAggregations(input: Input, depth = 0): Node[] {
  if (depth >= MAX_DEPTH && input.flavor === 'elasticsearch') {
    throw illegalArgument(
      `The nested depth of the aggregations exceeds the maximum nested depth for aggregations of [${MAX_DEPTH}]`,
    )
  }
  return input.entries().map(([name, definition]) => parseNode(name, definition, depth))
}

function parseNode(name: string, input: Input, depth: number): Node {
  const { path, flavor } = input
  if (!/^[^[\]>]+$/.test(name)) {
    throw parsingError(
      `Invalid aggregation name [${name}]. Aggregation names can contain any character except '[', ']', and '>'`,
      path,
    )
  }
  if (!isJsonObject(input.value))
    throw parsingError(
      `Aggregation definition for [${name}] starts with a [${input.token}], expected a [START_OBJECT].`,
      path,
    )
  let own: Pick<Node, 'kind' | 'body'> | undefined
  let children: Node[] | undefined
  let meta: Node['meta']
  for (const [key, member] of input.entries()) {
    if (!isJsonObject(member.value))
      throw parsingError(
        `Expected [START_OBJECT] under [${key}], but got a [${member.token}] in [${name}]`,
        member.path,
      )
    if (key === 'meta') meta = member.value
    else if (key === 'aggs' || key === 'aggregations') {
      // OpenSearch takes an empty definition for none.
      if (children && (children.length > 0 || input.flavor === 'elasticsearch'))
        throw parsingError(`Found two sub aggregation definitions under [${name}]`, path)
      children = parseAggregations(member, depth + 1)
    } else {
      if (own)
        throw parsingError(`Found two aggregation type definitions in [${name}]: [${own.kind}] and [${key}]`, path)
      own = { kind: key, body: parseBody(key, name, member) }
    }
  }
  if (!own) throw parsingError(`Missing definition for aggregation [${name}]`, path)
  const { body } = own
  const isPipeline = 'paths' in body
  if (children && (isPipeline || body.shape === 'metric' || body.isLeaf)) {
    const reason = `Aggregator [${name}] of type [${own.kind}] cannot accept sub-aggregations`
    if (isPipeline && (flavor === 'elasticsearch' || children.length > 0))
      throw illegalArgument(`Aggregation [${name}] cannot define sub-aggregations`, path)
    if (flavor === 'elasticsearch') throw illegalArgument(reason, path)
    if (children.length > 0)
      throw new ServerError('aggregation_initialization_exception', reason, { status: 500, path })
  }
  return { name, path, ...own, meta, children: children ?? [] }
}

function parseBody(kindName: string, name: string, input: Input): Node['body'] {
  const kind = KINDS.get(kindName)
  if (kind && (kind.only ?? input.flavor) === input.flavor) return kind.parse(input, name)
  if (UNSUPPORTED_KINDS[input.flavor].includes(kindName)) throw unsupported(`the aggregation [${kindName}]`, input.path)
  const cause = new ServerError('named_object_not_found_exception', `unknown field [${kindName}]`)
  const names = [...KINDS].filter(([, { only = input.flavor }]) => only === input.flavor).map(([known]) => known)
  const reason = `Unknown aggregation type [${kindName}]${didYouMean(kindName, names)}`
  throw new ServerError('parsing_exception', reason, {
    path: input.path,
    cause,
    rootCauses: [parsingError(reason)],
  })
}
