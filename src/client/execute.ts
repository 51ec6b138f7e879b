import type { ExecuteOptions, SearchClient } from '../../types/client.js'
import type { AnyRequest, ParseDefaults, ResponseOf } from '../../types/response.js'
import { checkOptions } from '../builder/check-options.js'
import { bodyOf } from '../builder/search.js'
import { stateOf, type SearchState } from '../builder/state.js'
import { longRules } from '../response/long-rules.js'
import { checkReply } from '../response/parse-response.js'
import { post } from './transport.js'

const EXECUTE_OPTIONS = { options: ['allowPartial', 'longs', 'signal', 'params', 'transport'] }

/** Refuses a misspelled option before anything is sent: a lost `routing` would give a plausible wrong answer. */
export function checkExecuteOptions(options: ExecuteOptions = {}): ExecuteOptions {
  checkOptions(options, 'execute', EXECUTE_OPTIONS, [])
  longRules(options, true)
  return options
}

export async function search(client: SearchClient, state: SearchState, options: ExecuteOptions): Promise<unknown> {
  // A point in time names its own indices, and the server refuses any in the path.
  const index = state.members['pit'] === undefined ? `/${encodeURIComponent(state.definition.name)}` : ''
  const { body, exact } = await post(client, { path: `${index}/_search`, body: bodyOf(state) }, options)
  return checkReply(state, body, options, exact)
}

/**
 * Runs a request through an Elastic 8, Elastic 9 or OpenSearch client, and checks the response against it.
 *
 * @throws What `parseResponse` throws. The client's own errors pass through unchanged.
 * @example
 * const response = await execute(client, sales.search().aggs((a) => ({ revenue: a.sum('price') })))
 * response.aggregations.revenue.value // number
 */
export async function execute<Request extends AnyRequest, const Options extends ExecuteOptions = ParseDefaults>(
  client: SearchClient,
  request: Request,
  options?: Options,
): Promise<ResponseOf<Request, Options>> {
  return (await search(client, stateOf(request), checkExecuteOptions(options))) as ResponseOf<Request, Options>
}
