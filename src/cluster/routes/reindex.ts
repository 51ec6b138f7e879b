import { unsupported, validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import { parseSearchBody } from '../../engine/search/search-body.js'
import type { JsonObject } from '../../json/json.js'
import { readLimits, runJob, type Job } from '../documents/by-query.js'
import { copyScript } from '../documents/copy-script.js'
import { sourceView, type SourceView } from '../documents/source-view.js'
import { VERSION_TYPES, type WriteTarget } from '../documents/write.js'
import type { RestRequest } from '../rest/request.js'
import type { Reply, Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { SEARCHED, namingsOf, resolveIndices } from '../state/resolve.js'
import { writeIndex } from '../state/single-index.js'
import { JOB_PARAMS } from './by-query.js'
import { asTask } from './tasks.js'

interface Source {
  readonly indices: readonly string[]
  readonly search: JsonObject
  readonly batchSize: number | undefined
  readonly view: SourceView | undefined
}

interface Destination extends Pick<WriteTarget, 'index' | 'pipeline' | 'versionType'> {
  readonly action: 'index' | 'create'
  /** `keep`, `discard`, or `=` and a value. */
  readonly routing: string
}

export const reindexRoutes = (): Route[] => [
  { on: 'POST /_reindex', params: [...JOB_PARAMS, 'require_alias'], takesBody: true, handle: reindex },
]

function parseSource(input: Input): Source {
  const { index = [], remote, size, ...search } = input.object()
  if (remote !== undefined) throw unsupported('reindexing from a remote cluster', input.path)
  parseSearchBody(new Input(search, input.flavor, input.path))
  return {
    indices: input
      .child('index', index)
      .oneOrMany()
      .flatMap((name) => name.string().split(',')),
    search,
    batchSize: size === undefined ? undefined : input.child('size', size).int(),
    view: search._source === undefined ? undefined : sourceView(input.child('_source', search._source)),
  }
}

function parseDestination(input: Input): Destination {
  return readOptions(input, 'dest', 'declared', (options) => ({
    index: options.string('index'),
    action: options.choice('op_type', ['index', 'create']) ?? 'index',
    routing: options.string('routing') ?? 'keep',
    pipeline: options.string('pipeline'),
    versionType: options.choice('version_type', VERSION_TYPES),
  }))
}

/** Unlike other APIs, this one takes no bare source for a script. */
function objectOnly(input: Input): Input {
  input.object()
  return input
}

function checkEnds(cluster: ClusterState, source: Source | undefined, { index, routing }: Destination): asserts source {
  if (!source?.indices.length) throw validationError('use _all if you really want to copy from all existing indexes')
  if (source.search._source === false) throw validationError('_source:false is not supported in this context')
  if (index === undefined) throw validationError('index must be specified')
  if (!/^(keep$|discard$|=)/.test(routing))
    throw validationError('routing must be unset, [keep], [discard] or [=<some new value>]')
  const namings = namingsOf(cluster, index)
  const target = namings.length > 0 ? writeIndex(namings).index : undefined
  if (target && resolveIndices(cluster, source.indices, SEARCHED).includes(target)) {
    throw validationError(`reindex cannot write into an index its reading from [${target.name}]`)
  }
}

function reindex(request: RestRequest, cluster: ClusterState): Reply {
  request.requiredText()
  const { params } = request
  const { source, destination, script, conflicts, maxDocs } = readOptions(
    request.input('declared'),
    'reindex',
    'declared',
    (options) => ({
      source: options.get('source', parseSource),
      destination: options.get('dest', parseDestination) ?? { action: 'index' as const, routing: 'keep' },
      script: options.get('script', objectOnly),
      conflicts: options.get('conflicts', (input) => input),
      maxDocs:
        options.get('max_docs', (input) => input) ??
        (cluster.flavor === 'opensearch' ? options.get('size', (input) => input) : undefined),
    }),
  )
  checkEnds(cluster, source, destination)
  const transform = copyScript(cluster, script, 'reindex')
  const { action, pipeline, versionType = 'internal' } = destination
  const write: Job['write'] = (from, { id, routing, version, source: whole }) => {
    const copy = transform({ op: 'index', index: from, id, routing, version, source: source.view?.(whole) ?? whole })
    if (copy.op === 'noop') return undefined
    const chosen =
      destination.routing === 'keep'
        ? routing
        : destination.routing === 'discard'
          ? undefined
          : destination.routing.slice(1)
    const target: WriteTarget = {
      // A script sees where the document came from, and redirects it by changing that.
      index: copy.index === from ? destination.index : copy.index,
      id: copy.id,
      routing: copy.routing === routing ? chosen : copy.routing,
      ...(versionType === 'internal' || copy.version === undefined ? {} : { versionType, version: copy.version }),
      pipeline,
      requireAlias: params.boolean('require_alias'),
    }
    return copy.op === 'delete' ? { action: 'delete', target } : { action, target, source: () => copy.source }
  }
  const limits = readLimits(params, conflicts, maxDocs, source.batchSize)
  const { status, body } = runJob(cluster, { indices: source.indices, search: source.search, params, limits, write })
  return asTask(request, cluster, 'indices:data/write/reindex', body, status)
}
