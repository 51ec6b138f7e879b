import { isJsonObject } from '../../../json/json.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { bucketScript, bucketSelectorScript } from '../../scripting/bucket-scripts.js'
import { parseScript, type Script } from '../../scripting/script.js'
import type { Kind } from '../aggregation.js'
import { strictString } from '../metric/strict-input.js'
import type { Bucket, MultiBucketResult } from '../results.js'
import { bucketValue, type GapPolicy, type Reading } from './bucket-value.js'
import { parentPipeline, simpleValue } from './parent-pipeline.js'
import { readFormat, readGapPolicy, required } from './pipeline-options.js'

export const BUCKET_SCRIPT: Kind = {
  parse: (input, name) =>
    readOptions(input, 'bucket_script', 'declared', (options) => {
      const format = readFormat(options)
      const { names, paths, script, gapPolicy } = readScripted(options, 'declared')
      return parentPipeline(options, {
        name,
        paths,
        gapPolicy,
        under: 'any',
        run(parent, readings, corpus) {
          const [valueFormat, compute] = [format(), bucketScript(script, corpus.environment)]
          for (const bucket of parent.buckets) {
            const variables = variablesOf(parent, bucket, names, readings)
            const hasGap = variables.size < names.length || [...variables.values()].some(Number.isNaN)
            const value = hasGap && gapPolicy !== 'insert_zeros' ? undefined : compute(variables)
            if (value !== undefined) bucket.results.set(name, simpleValue(value, valueFormat))
          }
        },
      })
    }),
}

export const BUCKET_SELECTOR: Kind = {
  parse: (input, name) =>
    readOptions(input, 'bucket_selector', 'custom', (options) => {
      const { names, paths, script, gapPolicy } = readScripted(options, 'custom')
      return parentPipeline(options, {
        name,
        paths,
        gapPolicy,
        under: 'any',
        run(parent, readings, corpus) {
          const keep = bucketSelectorScript(script, corpus.environment)
          parent.buckets = parent.buckets.filter((bucket) => keep(variablesOf(parent, bucket, names, readings)))
        },
      })
    }),
}

interface Scripted {
  /** The variable that each path is known by. */
  readonly names: readonly string[]
  readonly paths: readonly string[]
  readonly script: Script
  readonly gapPolicy: GapPolicy
}

function readScripted(options: Options, style: Input['style']): Scripted {
  const gapPolicy = readGapPolicy(options)
  const given = { variables: options.get('buckets_path', readVariables), script: options.get('script', parseScript) }
  options.finish()
  const variables = required(options, 'buckets_path', given.variables, style)
  const script = required(options, 'script', given.script, style)
  return { names: variables.map(([name]) => name), paths: variables.map(([, path]) => path), script, gapPolicy }
}

function readVariables(input: Input): [string, string][] {
  const text = (path: Input): string => String(path.scalar())
  if (isJsonObject(input.value)) return input.entries().map(([name, path]) => [name, text(path)])
  if (Array.isArray(input.value)) return input.array().map((path, position) => [`_value${position}`, text(path)])
  return [['_value', strictString(input)]]
}

/** A path that leads nowhere is left out, so a script reads it as null. */
function variablesOf(
  parent: MultiBucketResult,
  bucket: Bucket,
  names: readonly string[],
  readings: readonly Reading[],
): Map<string, number> {
  const variables = new Map<string, number>()
  readings.forEach((reading, position) => {
    const value = bucketValue(parent, bucket, reading)
    if (value !== undefined) variables.set(names[position], value)
  })
  return variables
}
