import { ServerError } from '../../engine/errors.js'
import type { IndexStore } from '../../engine/store/index-store.js'
import type { Settings } from '../../engine/store/settings/flat-settings.js'
import { parseDuration } from '../../engine/time/duration.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import type { Aliases } from './aliases.js'
import type { Clock, Mark } from './clock.js'

export type Access = 'read' | 'write' | 'metadata_read' | 'metadata_write'

interface Block {
  readonly label: string
  readonly status: number
  readonly stops: readonly Access[]
}

/** What every write needs to know of the settings, worked out once for each version of them. */
interface Facts {
  readonly settings: Settings
  readonly replicas: number
  readonly blocks: readonly Block[]
}

/** The settings under `index.blocks`. */
export const BLOCKS: Record<string, Block> = {
  read_only: { label: 'FORBIDDEN/5/index read-only (api)', status: 403, stops: ['write', 'metadata_write'] },
  read: { label: 'FORBIDDEN/7/index read (api)', status: 403, stops: ['read'] },
  write: { label: 'FORBIDDEN/8/index write (api)', status: 403, stops: ['write'] },
  metadata: { label: 'FORBIDDEN/9/index metadata (api)', status: 403, stops: ['metadata_read', 'metadata_write'] },
  read_only_allow_delete: {
    label: 'TOO_MANY_REQUESTS/12/disk usage exceeded flood-stage watermark, index has read-only-allow-delete block',
    status: 429,
    stops: ['write'],
  },
}

const PRODUCT_SETTINGS: Record<Flavor, Record<string, string>> = {
  elasticsearch: {
    'index.routing.allocation.include._tier_preference': 'data_content',
    'index.version.created': '9111000',
  },
  opensearch: { 'index.replication.type': 'DOCUMENT', 'index.version.created': '137297827' },
}

export interface IndexIdentity {
  readonly name: string
  /** The name as the request gave it, date math and all. */
  readonly providedName: string
  readonly uuid: string
  readonly created: number
}

/** An index's documents, and what the cluster keeps about them. */
export class ClusterIndex {
  readonly name: string
  aliases: Aliases = new Map()
  closed = false
  /** When the oldest write that no search sees yet was made. */
  private pendingSince: Mark | undefined
  private knownFacts: Facts | undefined

  constructor(
    readonly identity: IndexIdentity,
    readonly store: IndexStore,
  ) {
    this.name = identity.name
  }

  clone(): ClusterIndex {
    const { aliases, closed, pendingSince } = this
    return Object.assign(new ClusterIndex(this.identity, this.store.clone()), { aliases, closed, pendingSince })
  }

  get hidden(): boolean {
    return this.setting('index.hidden') === 'true'
  }

  get shards(): number {
    return Number(this.setting('index.number_of_shards') ?? 1)
  }

  /** With one node, no replica is ever assigned. */
  get replicas(): number {
    return this.facts.replicas
  }

  get requiresRouting(): boolean {
    return this.metaFieldOption('_routing', 'required') === 'true'
  }

  get keepsSource(): boolean {
    return this.metaFieldOption('_source', 'enabled') !== 'false'
  }

  /** The members by which an error names this index. */
  get errorMembers(): JsonObject {
    return { index_uuid: this.identity.uuid, shard: '0', index: this.name }
  }

  setting(name: string): string | undefined {
    return this.store.settings.get(name)?.toString()
  }

  /** The settings that were given, and those that a server adds. */
  allSettings(flavor: Flavor): Settings {
    const { providedName, uuid, created } = this.identity
    return new Map([
      ...Object.entries(PRODUCT_SETTINGS[flavor]),
      ['index.number_of_shards', '1'],
      ['index.provided_name', providedName],
      ['index.creation_date', String(created)],
      ['index.uuid', uuid],
      ...(this.closed ? [['index.verified_before_close', 'true'] as const] : []),
      ...this.store.settings,
      ['index.number_of_replicas', String(this.replicas)],
    ])
  }

  /** Whether a `wait_for_active_shards` is met. Only the primary is ever active. */
  hasActiveShards(count = '1'): boolean {
    return count === 'all' ? this.replicas === 0 : Number(count) <= 1
  }

  requireOpen(): void {
    if (!this.closed) return
    throw new ServerError('index_closed_exception', 'closed', {
      members: { index_uuid: this.identity.uuid, index: this.name },
    })
  }

  checkBlocks(access: Access): void {
    const block = this.facts.blocks.find(({ stops }) => stops.includes(access))
    if (block)
      throw new ServerError('cluster_block_exception', `index [${this.name}] blocked by: [${block.label}];`, {
        status: block.status,
      })
  }

  /** Starts the wait for the next periodic refresh. Call it after writing. */
  noteWrite(clock: Clock): void {
    this.pendingSince ??= clock.mark()
  }

  refresh(): void {
    this.pendingSince = undefined
    this.store.refresh()
  }

  refreshIfDue(clock: Clock, immediate: boolean): void {
    if (this.pendingSince === undefined) return
    const interval = immediate
      ? 0
      : parseDuration(this.setting('index.refresh_interval') ?? '1s', 'index.refresh_interval')
    if (immediate || (interval > 0 && clock.since(this.pendingSince) >= interval)) this.refresh()
  }

  private get facts(): Facts {
    const { settings } = this.store
    if (this.knownFacts?.settings === settings) return this.knownFacts
    const fewest = /^(\d+)-/.exec(this.setting('index.auto_expand_replicas') ?? '')?.[1]
    const replicas = Number(fewest ?? this.setting('index.number_of_replicas') ?? 1)
    const blocks = Object.entries(BLOCKS).filter(([name]) => this.setting(`index.blocks.${name}`) === 'true')
    return (this.knownFacts = { settings, replicas, blocks: blocks.map(([, block]) => block) })
  }

  private metaFieldOption(field: string, option: string): string | undefined {
    const mapping = this.store.mappings[field]
    return isJsonObject(mapping) ? mapping[option]?.toString() : undefined
  }
}

/** Changes the stores of all the indices or, where `change` throws for one, of none. */
export function changeAll(
  indices: readonly ClusterIndex[],
  change: (store: IndexStore, index: ClusterIndex) => void,
): void {
  if (indices.length > 1) for (const index of indices) change(index.store.clone(), index)
  for (const index of indices) change(index.store, index)
}
