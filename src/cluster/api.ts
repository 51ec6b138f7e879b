import type { AnyIndex } from '../../types/builder/index-builder.js'
import type { ExecuteOptions } from '../../types/client.js'
import type { DocumentOf } from '../../types/document.js'
import type { AnyRequest, ParseDefaults, ResponseOf } from '../../types/response.js'
import type { Flavor } from '../flavor.js'

/** A `Date`, epoch milliseconds, or ISO 8601 text, which is in UTC unless it says otherwise. */
export type Time = Date | number | string

export interface ClusterOptions {
  /** The product to stand in for: `'elasticsearch'` unless given. */
  readonly flavor?: Flavor
  /** What `now` means in date math and scripts: the system's time unless given. A function is asked on every request. */
  readonly now?: Time | (() => Time)
  /** `'immediate'` makes each write searchable at once. By default it waits for a refresh, as on a server. */
  readonly refresh?: 'interval' | 'immediate'
}

/** A document as it may be given: read-only too, and with a `Date` for any text, since that is how JSON writes one. */
export type Loadable<Value> = Value extends Date
  ? Time
  : Value extends readonly (infer Item)[]
    ? readonly Loadable<Item>[]
    : Value extends object
      ? string extends keyof Value
        ? object
        : { readonly [Key in keyof Value]: Loadable<Value[Key]> }
      : string extends Value
        ? Value | Date
        : Value

export interface LoadOptions<Document> {
  /** Each document's `_id`. They are '1', '2' and so on unless this is given. */
  readonly id?: (document: Document, position: number) => string | number
  readonly routing?: (document: Document, position: number) => string | number | undefined
}

export interface EvaluateOptions<Document = unknown> extends ExecuteOptions, ClusterOptions, LoadOptions<Document> {}

export type Evaluate = <
  Request extends AnyRequest,
  Document extends Loadable<DocumentOf<Request>>,
  const Options extends EvaluateOptions<Document> = ParseDefaults,
>(
  request: Request,
  documents: Iterable<Document>,
  options?: EvaluateOptions<Document> & Options,
) => ResponseOf<Request, Options>

/** A request that a client sent, through `Connection` or over HTTP. */
export interface ReceivedRequest {
  readonly method: string
  /** As it was sent, without the query string. */
  readonly path: string
  readonly params: Readonly<Record<string, string>>
  /** The parsed JSON, an array of lines for NDJSON, the text where it is neither, or undefined. */
  readonly body: unknown
}

/** An error reply. Its `error.type` is the usual one for the status unless given. */
export interface StatusFault {
  readonly status: number
  readonly type?: string
  readonly reason?: string
}

/**
 * How a request fails. It does not run, except under `'shard_failure'`, which waits for a search or a count and makes
 * its reply report a failed shard.
 */
export type Fault = StatusFault | 'timeout' | 'disconnect' | 'shard_failure'

export interface FaultOptions {
  /** How many requests fail: 1 unless given. A client tries 502, 503, 504 and a lost connection four times. */
  readonly times?: number
  /** Which requests fail. The others are answered as usual. */
  readonly match?: (request: ReceivedRequest) => boolean
}

export interface ListenOptions {
  /** 0, the default, picks a free port. */
  readonly port?: number
  /** `127.0.0.1` unless given. Whoever can reach the address can read and write: there is no authentication. */
  readonly host?: string
}

export interface Listener {
  /** Such as `http://127.0.0.1:49152`. */
  readonly url: string
  /** Stops listening and drops open connections. */
  readonly close: () => Promise<void>
}

/* eslint-disable @typescript-eslint/no-explicit-any -- Each client wants its own class here, and we import none of them. */
/** What the `Connection` option of the Elastic 8, Elastic 9 and OpenSearch clients takes. */
export interface ConnectionClass {
  new (options: any): any
  statuses: { ALIVE: string; DEAD: string }
  roles: any
  prototype: any
}
/* eslint-enable @typescript-eslint/no-explicit-any */

/** One node of Elasticsearch or OpenSearch, in memory. It answers as the server does, or refuses with `unsupported`. */
export interface Cluster {
  /**
   * Adds documents to an index, making it from its definition if need be, and refreshes. If one does not fit, none is
   * added. The cluster may keep the objects, so do not change them afterwards.
   */
  load<Index extends AnyIndex, Document extends Loadable<DocumentOf<Index>>>(
    index: Index,
    documents: Iterable<Document>,
    options?: LoadOptions<Document>,
  ): void

  /** Runs a request synchronously, with no client. It does not show in `requests`, and `failNext` does not touch it. */
  search<Request extends AnyRequest, const Options extends ExecuteOptions = ParseDefaults>(
    request: Request,
    options?: Options,
  ): ResponseOf<Request, Options>

  /** For a client's `Connection` option: `new Client({ node: 'http://localhost:9200', Connection })` opens no socket. */
  readonly Connection: ConnectionClass

  /** What clients have sent, oldest first. Set its `length` to 0 to start again. */
  readonly requests: ReceivedRequest[]

  /** Makes the next request from a client fail. Several calls queue up. */
  failNext(fault: Fault, options?: FaultOptions): void

  /** An independent cluster with the same contents and options, at a cost that does not grow with the documents. */
  clone(): Cluster

  /** Takes on the contents of another cluster, in place, and forgets `requests` and waiting faults. */
  restore(saved: Cluster): void

  /** Serves this cluster over HTTP. */
  listen(options?: ListenOptions): Promise<Listener>
}
