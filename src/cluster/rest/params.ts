import { ServerError, illegalArgument, unsupported } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import type { Flavor } from '../../flavor.js'
import { parseDuration } from '../../engine/time/duration.js'

export const MASTER_TIMEOUT = ['master_timeout', 'cluster_manager_timeout']
export const TIMEOUTS = ['timeout', ...MASTER_TIMEOUT]
export const SOURCE_FILTER = ['_source', '_source_includes', '_source_excludes', '_source_exclude_vectors']

const EVERYWHERE = ['pretty', 'human', 'error_trace', 'filter_path', 'format']
const BODY_IN_URL = ['source', 'source_content_type']

const words = (text: string): string[] => text.split(/\s+/)

const ONE_PRODUCT: Record<Flavor, string> = {
  elasticsearch: `_source_exclude_vectors force_synthetic_source include_source_on_error require_data_stream
    list_executed_pipelines reopen features include_empty_fields types filters`,
  opensearch: `cluster_manager_timeout cancel_after_time_interval phase_took verbose_pipeline search_pipeline
    primary_only file`,
}

/** Switches that we lack, which do no harm while they are off. */
const REFUSED_WHEN_ON = `force_synthetic_source require_data_stream list_executed_pipelines phase_took verbose_pipeline
  include_defaults`

/** Hints are never read, so their values are checked here. */
const HINTS = {
  boolean: `pretty human error_trace local ignore_throttled request_cache ccs_minimize_roundtrips force wait_if_ongoing
    flush fielddata request all_shards wait_for_no_relocating_shards wait_for_no_initializing_shards primary_only`,
  int: 'max_concurrent_shard_requests max_concurrent_searches retry_on_conflict',
  duration: 'timeout master_timeout cluster_manager_timeout cancel_after_time_interval search_timeout',
} as const

/** The parameters of a URL. Each getter gives undefined for an absent one. */
export class Params {
  constructor(
    private readonly values: ReadonlyMap<string, string>,
    readonly flavor: Flavor,
  ) {}

  static parse(query: string, flavor: Flavor): Params {
    const values = new Map<string, string>()
    for (const pair of query.split('&')) {
      if (pair === '') continue
      const [name, ...value] = pair.replaceAll('+', ' ').split('=')
      values.set(percentDecode(name), percentDecode(value.join('=')))
    }
    return new Params(values, flavor)
  }

  /** These parameters, with some added or replaced. */
  with(values: Iterable<readonly [string, string]>): Params {
    return new Params(new Map([...this.values, ...values]), this.flavor)
  }

  /** Rejects what the route does not take, as a server does, and refuses what we lack. */
  check(path: string, taken: readonly string[], takesBody: boolean): void {
    const foreign = words(ONE_PRODUCT[this.flavor === 'opensearch' ? 'elasticsearch' : 'opensearch'])
    const known = [...EVERYWHERE, ...taken, ...(takesBody ? BODY_IN_URL : [])]
    const names = [...this.values.keys()]
    const unknown = names
      .filter((name) => foreign.includes(name) || !(known.includes(name) || known.includes(`${this.flavor}:${name}`)))
      .sort()
    if (unknown.length > 0) throw unrecognizedParameters(path, unknown)
    for (const name of names) {
      for (const kind of ['boolean', 'int', 'duration'] as const)
        if (words(HINTS[kind]).includes(name)) this[kind](name)
      if (words(REFUSED_WHEN_ON).includes(name) && this.boolean(name)) throw unsupported(`the URL parameter [${name}]`)
    }
    if (!/^(all|\d+)$/.test(this.string('wait_for_active_shards') ?? 'all'))
      throw illegalArgument('[wait_for_active_shards] must be a count or [all]')
    if (/^(yaml|cbor|smile)$/.test(this.string('format') ?? '')) throw unsupported('formats other than JSON')
    if (this.has('master_timeout') && this.has('cluster_manager_timeout')) {
      throw new ServerError('parse_exception', 'Please only use one of [master_timeout, cluster_manager_timeout].')
    }
  }

  has(name: string): boolean {
    return this.values.has(name)
  }

  string(name: string): string | undefined {
    return this.values.get(name)
  }

  list(name: string): string[] | undefined {
    return this.string(name)?.split(',').filter(Boolean)
  }

  /** A name with no value is true. */
  boolean(name: string): boolean | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : text === '' || new Input(text, this.flavor, [name]).boolean()
  }

  int(name: string): number | undefined {
    return this.number(name, 'int', (text) => /^[+-]?\d+$/.test(text) && (Number(text) | 0) === Number(text))
  }

  long(name: string): number | undefined {
    return this.number(name, 'long', (text) => /^[+-]?\d{1,19}$/.test(text))
  }

  exactLong(name: string): number | bigint | undefined {
    return this.long(name) === undefined ? undefined : new Input(this.string(name) ?? null, this.flavor, [name]).long()
  }

  float(name: string): number | undefined {
    return this.number(name, 'float', (text) => text !== '' && !Number.isNaN(Number(text)))
  }

  /** A time such as `30s`, in milliseconds. */
  duration(name: string): number | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : parseDuration(text, name)
  }

  choice<const Word extends string>(name: string, choices: readonly Word[]): Word | undefined {
    const text = this.string(name)
    return text === undefined ? undefined : new Input(text, this.flavor, [name]).choice(choices)
  }

  private number(name: string, type: string, fits: (text: string) => boolean): number | undefined {
    const text = this.string(name)
    if (text === undefined) return undefined
    if (!fits(text)) throw illegalArgument(`Failed to parse ${type} parameter [${name}] with value [${text}]`)
    return Number(text)
  }
}

export function unrecognizedParameters(path: string, names: readonly string[]): ServerError {
  const list = names.map((name) => `[${name}]`).join(', ')
  return illegalArgument(`request [${path}] contains unrecognized parameter${names.length > 1 ? 's' : ''}: ${list}`)
}

/** Bytes that are not UTF-8 become U+FFFD, as on a server, where `decodeURIComponent` would throw. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text
  if (/%(?![\da-f]{2})/i.test(text)) throw illegalArgument(`invalid escape sequence in: ${text}`)
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
}
