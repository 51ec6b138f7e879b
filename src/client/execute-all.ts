import type { ExecuteOptions, ResponsesOf, SearchClient } from '../../types/client.js'
import type { AnyRequest, ParseDefaults } from '../../types/response.js'
import { expectArray } from '../builder/refuse.js'
import { bodyOf } from '../builder/search.js'
import { stateOf, type SearchState } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { reasonOf } from '../response/envelope.js'
import { checkReply } from '../response/parse-response.js'
import { checkExecuteOptions } from './execute.js'
import { post } from './transport.js'

/** Parameters that `_search` takes in its URL, and `_msearch` in the header of each item. */
const HEADER_PARAMS = [
  'routing',
  'preference',
  'request_cache',
  'search_type',
  'allow_no_indices',
  'ignore_unavailable',
  'expand_wildcards',
  'allow_partial_search_results',
]

function checkItem(
  state: SearchState,
  item: unknown,
  position: number,
  options: ExecuteOptions,
  exact: boolean,
): unknown {
  const path = ['responses', position]
  if (isObject(item) && item['error'] !== undefined) {
    const { error, status } = item
    const failure = new TypedAggsError('rejected', `Request ${position} failed. ${reasonOf(error)}`, path, {
      cause: error,
    })
    throw Object.assign(failure, { status, type: isObject(error) ? error['type'] : undefined })
  }
  try {
    return checkReply(state, item, options, exact)
  } catch (error) {
    if (!(error instanceof TypedAggsError)) throw error
    const message = error.message.replace(` (at ${error.path})`, '')
    throw new TypedAggsError(error.code, message, error.path ? [...path, error.path] : path, { cause: error.cause })
  }
}

/**
 * Runs several requests in one `_msearch`. Each response has the type of its own request.
 *
 * @throws As `execute` does, with a path that starts at `responses.<position>`. An item that the server refuses is
 * `rejected`, with its `status` and `type`.
 */
export async function executeAll<
  const Requests extends readonly AnyRequest[],
  const Options extends ExecuteOptions = ParseDefaults,
>(client: SearchClient, requests: Requests, options?: Options): Promise<ResponsesOf<Requests, Options>> {
  const states = expectArray(requests, ['requests']).map(stateOf)
  const checked = checkExecuteOptions(options)
  const responses = states.length > 0 ? await multiSearch(client, states, checked) : []
  return responses as ResponsesOf<Requests, Options>
}

async function multiSearch(client: SearchClient, states: SearchState[], options: ExecuteOptions): Promise<unknown[]> {
  const given = Object.entries(options.params ?? {}).filter(([, value]) => value !== undefined)
  const inHeader = given.filter(([name]) => HEADER_PARAMS.includes(name))
  const header = Object.fromEntries(
    inHeader.map(([name, value]) => [name, typeof value === 'boolean' ? value : String(value)]),
  )
  const params = Object.fromEntries(given.filter(([name]) => !HEADER_PARAMS.includes(name)))
  const bulkBody = states.flatMap((state) => [
    state.members['pit'] === undefined ? { index: state.definition.name, ...header } : header,
    bodyOf(state),
  ])
  const { body, exact } = await post(client, { path: '/_msearch', bulkBody }, { ...options, params })
  const items = isObject(body) ? body['responses'] : undefined
  if (!Array.isArray(items) || items.length !== states.length) {
    throw new TypedAggsError('invalid_response', `Expected ${states.length} responses`, ['responses'])
  }
  return states.map((state, position) => checkItem(state, items[position], position, options, exact))
}
