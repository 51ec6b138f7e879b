import type { Get } from './helpers.js'
import type { AnyRequest, ParseOptions, ResponseOf } from './response.js'

/** An Elastic 8, Elastic 9 or OpenSearch client, by the one member that we call. */
export interface SearchClient {
  readonly transport: { request(params: never, options: never): unknown }
}

/** The last argument of `execute`, `executeAll` and `paginate`. */
export interface ExecuteOptions extends ParseOptions {
  /** Aborts the request, with any of the clients. */
  readonly signal?: AbortSignal | undefined
  /** URL parameters, such as `routing` or `preference`. */
  readonly params?: Readonly<Record<string, string | number | boolean | readonly string[] | undefined>> | undefined
  /** The client's own request options, such as `requestTimeout`, `maxRetries` or `headers`. */
  readonly transport?: object | undefined
}

export type ResponsesOf<Requests extends readonly AnyRequest[], Options> = {
  -readonly [Position in keyof Requests]: ResponseOf<Requests[Position], Options>
}

type PathsIn<Aggs> = { [Name in keyof Aggs & string]: PathsThrough<Name, Aggs[Name]> }[keyof Aggs & string]

type PathsThrough<Name extends string, Node> = Node extends { '~kind': 'composite' }
  ? Name
  : Node extends { '~kind': 'filter' | 'nested' | 'reverse_nested' | 'random_sampler'; '~children': infer Children }
    ? `${Name}>${PathsIn<Children>}`
    : never

/** The paths of a request's composite aggregations. */
export type CompositePath<Request extends AnyRequest> = string extends keyof Request['~aggs']
  ? string
  : PathsIn<Request['~aggs']>

type ResultAt<Results, Path> = Path extends `${infer First}>${infer Rest}`
  ? ResultAt<Get<Results, First>, Rest>
  : Get<Results, Path>

export type CompositeBucketOf<Request extends AnyRequest, Path, Options> =
  NonNullable<ResultAt<Get<ResponseOf<Request, Options>, 'aggregations'>, Path>> extends { buckets: (infer Bucket)[] }
    ? Bucket
    : Record<string, unknown>
