import { plainCopy } from '../../json/copy.js'
import { setMember, type JsonObject } from '../../json/json.js'
import type { Bucket, Result, Results } from './results.js'

/** Writes finished results into a response object. With `typedKeys`, each name carries its result's type. */
export function renderResults(results: Results, typedKeys: boolean, into: JsonObject = {}): JsonObject {
  results.forEach((result, name) => {
    const body = renderResult(result, typedKeys)
    setMember(
      into,
      typedKeys ? `${result.type}#${name}` : name,
      result.meta ? { meta: plainCopy(result.meta), ...body } : body,
    )
  })
  return into
}

function renderResult(result: Result, typedKeys: boolean): JsonObject {
  if (result.shape === 'metric') return result.render()
  if (result.shape === 'single')
    return renderResults(result.results, typedKeys, { ...result.members, doc_count: result.docCount })
  if (!result.keyed)
    return { ...result.members, buckets: result.buckets.map((bucket) => renderBucket(bucket, typedKeys)) }
  const buckets: JsonObject = {}
  for (const bucket of result.buckets)
    setMember(buckets, bucket.keyedAs ?? bucket.label, renderBucket(bucket, typedKeys))
  return { ...result.members, buckets }
}

function renderBucket({ members, docCount, results }: Bucket, typedKeys: boolean): JsonObject {
  // Copying by assignment lets all the buckets of a level share one hidden class; a spread that then grows does not.
  const bucket: JsonObject = {}
  for (const name in members) bucket[name] = members[name]
  bucket.doc_count = docCount
  return renderResults(results, typedKeys, bucket)
}
