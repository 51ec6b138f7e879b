import { illegalArgument, rethrowing, validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import { openScroll, search } from '../../engine/search/search.js'
import { notInTimeSeries } from '../../engine/store/modes/timed-documents.js'
import { parseDuration } from '../../engine/time/duration.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'
import type { ClusterState } from '../state/cluster-state.js'
import { checkKeepAlive, checkRoomForScroll, contextMissing } from './context-errors.js'
import { withReducePhases } from './reduce-phases.js'
import { checkSearchBody, searchRequest, takeSnapshot } from './snapshot.js'
import { withUrlOptions } from './url-options.js'

/** Runs one search: a plain one, the start of a scroll, or one on a point in time. */
export function runSearch(
  cluster: ClusterState,
  expressions: readonly string[],
  given: Json,
  params: Params,
): JsonObject {
  const body = withUrlOptions(given, params)
  if (isJsonObject(body) && body.pit !== undefined) return searchPointInTime(cluster, expressions, body, params)
  const snapshot = rethrowing(
    () => takeSnapshot(cluster, expressions, params),
    (error) => {
      checkSearchBody(cluster, body, params)
      return error
    },
  )
  const series = params.string('routing') && snapshot.indices.find(({ store }) => store.isTimeSeries)
  if (series) throw notInTimeSeries('searching with a specified routing', series.name)
  const request = searchRequest(cluster, snapshot, body, params)
  const keepAlive = params.duration('scroll')
  if (keepAlive === undefined) return withReducePhases(search(request), params)

  if (params.boolean('request_cache')) throw validationError('[request_cache] cannot be used in a scroll context')
  const scroll = openScroll(request)
  const firstPage = scroll.next()
  if (snapshot.indices.length === 0 && cluster.flavor === 'opensearch') return firstPage
  checkKeepAlive(cluster, keepAlive)
  checkRoomForScroll(cluster)
  return { _scroll_id: cluster.scrolls.open({ ...snapshot, ...scroll }, keepAlive), ...firstPage }
}

function searchPointInTime(
  cluster: ClusterState,
  expressions: readonly string[],
  { pit = null, ...body }: JsonObject,
  params: Params,
): JsonObject {
  const { id, keepAlive } = readOptions(new Input(pit, cluster.flavor, ['pit']), 'pit', 'declared', (options) => ({
    id: options.string('id'),
    keepAlive: options.get('keep_alive', (input) => parseDuration(input.string(), 'keep_alive')),
  }))
  if (id === undefined) throw illegalArgument('point in time id is not provided', ['pit'])
  if (params.has('scroll')) throw validationError('using [point in time] is not allowed in a scroll context')
  const clash = expressions.length > 0 ? 'indices' : ['routing', 'preference'].find((name) => params.has(name))
  if (clash) throw validationError(`[${clash}] cannot be used with point in time`)
  if (!cluster.pointsInTime.recognizes(id)) throw illegalArgument(`invalid id: [${id}]`, ['pit', 'id'])
  if (keepAlive !== undefined) checkKeepAlive(cluster, keepAlive)
  const snapshot = cluster.pointsInTime.use(id, keepAlive)
  if (snapshot === undefined) throw contextMissing(id)
  return {
    pit_id: id,
    ...search({ ...searchRequest(cluster, snapshot, body, params), pointInTime: true }),
  }
}
