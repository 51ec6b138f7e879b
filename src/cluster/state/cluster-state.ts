import type { Environment } from '../../engine/environment.js'
import type { SearchTarget } from '../../engine/search/search.js'
import { settingList, type Settings } from '../../engine/store/settings/flat-settings.js'
import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import type { Aliases } from './aliases.js'
import { Clock } from './clock.js'
import type { ClusterIndex } from './cluster-index.js'
import { Contexts } from './contexts.js'
import { generatedId } from './identity.js'
import { SEARCHED, resolveIndices, type IndexOptions } from './resolve.js'
import { indexToRead } from './single-index.js'
import type { Template } from './templates.js'

export interface StateOptions {
  readonly flavor: Flavor
  readonly now?: () => number
  /** Whether every write is searchable at once. */
  readonly refreshImmediately?: boolean
}

export interface StoredScript extends JsonObject {
  readonly lang: string
  readonly source: string
}

/** Some indices as they stood at one moment. */
export interface Snapshot {
  readonly indices: readonly ClusterIndex[]
  readonly targets: readonly SearchTarget[]
}

export interface OpenScroll extends Snapshot {
  next(options: { readonly totalAsInt: boolean }): JsonObject
}

export interface PointInTime extends Snapshot {
  readonly created: number
}

/** All that one cluster holds. Values other than indices are replaced and never changed, so clones can share them. */
export class ClusterState {
  readonly flavor: Flavor
  readonly clock: Clock
  readonly scrolls: Contexts<OpenScroll>
  readonly pointsInTime: Contexts<PointInTime>
  readonly indices = new Map<string, ClusterIndex>()
  indexTemplates = new Map<string, Template>()
  componentTemplates = new Map<string, Template>()
  legacyTemplates = new Map<string, Template>()
  scripts = new Map<string, StoredScript>()
  /** The results of requests that did not wait for their completion, by task id. */
  tasks = new Map<string, JsonObject>()
  settings: Record<'persistent' | 'transient', Settings> = { persistent: new Map(), transient: new Map() }
  private serial = 0

  constructor(private readonly options: StateOptions) {
    this.flavor = options.flavor
    this.clock = new Clock(options.now)
    this.scrolls = new Contexts('c2Nyb2xs', this.clock)
    this.pointsInTime = new Contexts('cGl0', this.clock)
  }

  /** A copy without the open scrolls and points in time. Its cost does not depend on the number of documents. */
  clone(options: StateOptions = this.options): ClusterState {
    const copy = new ClusterState(options)
    for (const [name, index] of this.indices) copy.indices.set(name, index.clone())
    copy.indexTemplates = new Map(this.indexTemplates)
    copy.componentTemplates = new Map(this.componentTemplates)
    copy.legacyTemplates = new Map(this.legacyTemplates)
    copy.scripts = new Map(this.scripts)
    copy.tasks = new Map(this.tasks)
    copy.settings = this.settings
    copy.serial = this.serial
    return copy
  }

  newId(length: number): string {
    return generatedId(++this.serial, length)
  }

  setting(name: string): string | undefined {
    return (this.settings.transient.get(name) ?? this.settings.persistent.get(name))?.toString()
  }

  /** Makes the periodic refreshes that have fallen due. There are no timers: each request calls this first. */
  catchUp(): void {
    for (const index of this.indices.values()) index.refreshIfDue(this.clock, this.options.refreshImmediately ?? false)
  }

  aliasesByIndex(): Map<string, Aliases> {
    return new Map([...this.indices].map(([name, { aliases }]) => [name, aliases]))
  }

  deleteIndex(index: ClusterIndex): void {
    this.indices.delete(index.name)
    this.closeContexts(index)
  }

  closeContexts(index: ClusterIndex): void {
    for (const contexts of [this.scrolls, this.pointsInTime])
      contexts.closeWhere(({ indices }) => indices.includes(index))
  }

  environment(options: IndexOptions = SEARCHED): Environment {
    return {
      flavor: this.flavor,
      now: this.clock.now(),
      setting: (name) => this.setting(name),
      settingList: (name) => settingList(this.settings.transient, name) ?? settingList(this.settings.persistent, name),
      indices: (expression) => resolveIndices(this, [expression], options).map(({ name }) => name),
      storedScript: (id) => this.scripts.get(id),
      document: (index, id) => indexToRead(this, index).index.store.get(id)?.source,
    }
  }
}
