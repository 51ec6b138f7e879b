import type { Flavor } from '../../../flavor.js'
import { ServerError, validationError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import { readOptions, type Options } from '../../options.js'
import type { Kind, Node, SiblingPipeline } from '../aggregation.js'
import type { MetricResult, MultiBucketResult, Results } from '../results.js'
import { bucketValues } from './bucket-value.js'
import { pathSteps, selectedKey } from './buckets-path.js'
import { readFormat, readGapPolicy, readPaths, requirePaths } from './pipeline-options.js'

/** The buckets that have a value. */
export interface Series {
  readonly values: readonly number[]
  readonly labels: readonly string[]
}

export type Summarize = (series: Series, format: ValueFormat) => MetricResult

/** A kind that sums up one value of each bucket of a sibling. `read` reads the options that are its own. */
export function siblingKind(kind: string, read: (options: Options) => Summarize): Kind {
  return {
    parse: (input, name) =>
      readOptions(input, kind, 'custom', (options): SiblingPipeline => {
        const { flavor } = options
        const [format, gapPolicy, given] = [readFormat(options), readGapPolicy(options), readPaths(options)]
        const summarize = read(options)
        options.finish()
        const paths = requirePaths(options, given)
        return {
          shape: 'sibling pipeline',
          paths,
          validate: ({ siblings }) => requireBuckets(name, paths[0], siblings, flavor),
          run(siblings) {
            const { parent, steps } = findBuckets(siblings, pathSteps(paths[0]))
            const all = bucketValues(parent, { steps, gapPolicy, flavor })
            const present = (_: unknown, position: number): boolean => !Number.isNaN(all[position])
            const labels = parent.buckets.filter(present).map((bucket) => bucket.label)
            return summarize({ values: all.filter(present), labels }, format())
          },
        }
      }),
  }
}

/** OpenSearch wants the buckets first. Elasticsearch goes through single buckets, and buckets picked by key. */
function requireBuckets(name: string, path: string, siblings: readonly Node[], flavor: Flavor): void {
  const steps = pathSteps(path)
  const first = flavor === 'opensearch' ? path.split(/[>.]/)[0] : steps[0]
  let node = siblings.find((sibling) => sibling.name === first)
  if (!node || node.body.shape.endsWith('pipeline')) {
    throw validationError(`buckets_path aggregation does not exist for aggregation [${name}]: ${path}`)
  }
  const { kind } = node
  if (flavor === 'opensearch') {
    if (hasManyBuckets(node)) return
    throw validationError(
      `The first aggregation in buckets_path must be a multi-bucket aggregation for aggregation [${name}] found :${kind} for buckets path: ${path}`,
    )
  }
  for (let at = 1; node; at++) {
    if (selectedKey(steps[at]) !== undefined) at++
    else if (hasManyBuckets(node)) return
    node = node.children.find((child) => child.name === steps[at])
  }
  throw validationError(
    'Unable to find unqualified multi-bucket aggregation in buckets_path. ' +
      `Path must include a multi-bucket aggregation for aggregation [${name}] found :${kind} for buckets path: ${path}`,
  )
}

/** The servers do not count `composite`, whose pages are never all of its buckets. */
function hasManyBuckets({ body, kind }: Node): boolean {
  return body.shape === 'multi' && kind !== 'composite'
}

function findBuckets(results: Results, steps: readonly string[]): { parent: MultiBucketResult; steps: string[] } {
  const [name, ...rest] = steps
  const result = results.get(name)
  if (result?.shape === 'single') return findBuckets(result.results, rest)
  const key = selectedKey(rest[0])
  if (result?.shape === 'multi') {
    if (key === undefined) return { parent: result, steps: rest }
    const bucket = result.buckets.find((candidate) => candidate.label === key)
    if (bucket) return findBuckets(bucket.results, rest.slice(1))
  }
  const reason = `Cannot find ${key === undefined ? 'buckets' : `the key [${key}]`} in [${name}]`
  throw new ServerError('invalid_aggregation_path_exception', reason, { status: 500 })
}
