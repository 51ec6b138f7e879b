import type { Route } from '../rest/route.js'
import { aliasRoutes } from './aliases.js'
import { bulkRoutes } from './bulk.js'
import { byQueryRoutes } from './by-query.js'
import { catRoutes } from './cat.js'
import { clusterMetadataRoutes } from './cluster-metadata.js'
import { clusterSettingsRoutes } from './cluster-settings.js'
import { documentRoutes } from './documents.js'
import { fieldCapsRoutes } from './field-caps.js'
import { healthRoutes } from './health.js'
import { indexRoutes } from './indices.js'
import { mappingRoutes } from './mappings.js'
import { mgetRoutes } from './mget.js'
import { msearchRoutes } from './msearch.js'
import { nodeRoutes } from './node.js'
import { pointInTimeRoutes } from './point-in-time.js'
import { reindexRoutes } from './reindex.js'
import { scriptRoutes } from './scripts.js'
import { scrollRoutes } from './scroll.js'
import { searchRoutes } from './search.js'
import { settingsRoutes } from './settings.js'
import { statsRoutes } from './stats.js'
import { taskRoutes } from './tasks.js'
import { templateRoutes } from './templates.js'

export function allRoutes(): Route[] {
  return [
    aliasRoutes,
    bulkRoutes,
    byQueryRoutes,
    catRoutes,
    clusterMetadataRoutes,
    clusterSettingsRoutes,
    documentRoutes,
    fieldCapsRoutes,
    healthRoutes,
    indexRoutes,
    mappingRoutes,
    mgetRoutes,
    msearchRoutes,
    nodeRoutes,
    pointInTimeRoutes,
    reindexRoutes,
    scriptRoutes,
    scrollRoutes,
    searchRoutes,
    settingsRoutes,
    statsRoutes,
    taskRoutes,
    templateRoutes,
  ].flatMap((routes) => routes())
}
