import type { CompositeBucketOf, CompositePath, ExecuteOptions, SearchClient } from '../../types/client.js'
import type { AnyRequest, ParseDefaults } from '../../types/response.js'
import type { Aggregation, Aggregations } from '../builder/aggregations/aggregation.js'
import { targetOf } from '../builder/aggregations/paths.js'
import { expectString, refuse } from '../builder/refuse.js'
import type { Options } from '../builder/snapshot.js'
import { stateOf, type SearchState } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import { stringifyJson } from '../json/stringify.js'
import { checkExecuteOptions, search } from './execute.js'

interface Page {
  readonly after_key?: Options
  readonly buckets: readonly unknown[]
}

/** The composite at the end of `names` alone, since nothing else in a page is read, continuing at `after`. */
function pageOf(
  within: Aggregations | undefined,
  [name = '', ...rest]: readonly string[],
  after: unknown,
): Aggregations {
  const aggregation = within?.get(name) as Aggregation
  if (rest.length > 0) return new Map([[name, { ...aggregation, children: pageOf(aggregation.children, rest, after) }]])
  return new Map([
    [name, after ? { ...aggregation, options: { ...(aggregation.options as Options), after } } : aggregation],
  ])
}

async function* pages(
  client: SearchClient,
  state: SearchState,
  names: string[],
  options: ExecuteOptions,
): AsyncGenerator {
  const seen = new Set<string>()
  const members = { ...state.members, size: 0, from: undefined, search_after: undefined }
  let after: Options | undefined
  for (;;) {
    const response = await search(
      client,
      { ...state, members, aggregations: pageOf(state.aggregations, names, after) },
      options,
    )
    const page = ['aggregations', ...names].reduce((holder, name) => (holder as Options)[name], response) as Page
    // The keys are the caller's to change once they are yielded.
    after = page.after_key && { ...page.after_key }
    const position = after && stringifyJson(after)
    if (position !== undefined && seen.has(position)) {
      if (page.buckets.length === 0) return
      const path = ['aggregations', ...names, 'after_key']
      throw new TypedAggsError('invalid_response', `The pages do not advance: ${position} came back again`, path)
    }
    yield* page.buckets
    // A page may be empty and yet not be the last: a bucket_selector can drop all of its buckets.
    if (position === undefined) return
    seen.add(position)
  }
}

/**
 * Yields every bucket of a `composite` aggregation, and fetches each page only when the one before it is used up.
 * `path` is its name, or names joined by `>` where it stands inside `filter` or `nested`.
 *
 * @example
 * for await (const bucket of paginate(client, request, 'pages')) console.log(bucket.key, bucket.doc_count)
 */
export function paginate<
  Request extends AnyRequest,
  Path extends CompositePath<Request>,
  const Options extends ExecuteOptions = ParseDefaults,
>(
  client: SearchClient,
  request: Request,
  path: Path,
  options?: Options,
): AsyncGenerator<CompositeBucketOf<Request, Path, Options>, void> {
  const state = stateOf(request)
  const names = expectString(path, ['aggs']).split('>')
  if (targetOf(names, state.aggregations)?.kind !== 'composite')
    refuse(`'${path}' is not a composite aggregation`, ['aggs', ...names])
  return pages(client, state, names, checkExecuteOptions(options)) as AsyncGenerator<
    CompositeBucketOf<Request, Path, Options>,
    void
  >
}
