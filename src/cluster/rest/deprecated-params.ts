import { warn } from '../../engine/warnings.js'
import type { Params } from './params.js'

/** Warns as a server does of a route, or of a URL parameter, that it still takes. */
export function warnOfRequest(method: string, path: string, params: Params): void {
  if (params.flavor === 'opensearch') {
    if (params.has('master_timeout'))
      warn(
        'Parameter [master_timeout] is deprecated and will be removed in 3.0. To support inclusive language, please use [cluster_manager_timeout] instead.',
      )
    if (params.has('local') && path.includes('/_mapping/field/'))
      warn(
        'Use [local] in get field mapping requests is deprecated. The parameter will be removed in the next major version',
      )
    return
  }
  if (params.has('ignore_throttled'))
    warn(
      '[ignore_throttled] parameter is deprecated because frozen indices have been deprecated. Consider cold or frozen tiers in place of frozen indices.',
    )
  if (params.has('local') && !/^\/(_cat|_cluster\/(health|pending_tasks))/.test(path))
    warn(
      'the [?local] query parameter to this API has no effect, is now deprecated, and will be removed in a future version',
    )
  if (path.startsWith('/_template/') && (method === 'PUT' || method === 'POST'))
    warn('Legacy index templates are deprecated in favor of composable templates.')
}
