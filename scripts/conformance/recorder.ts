import { existsSync, writeFileSync } from 'node:fs'
import type { Flavor } from '../../src/flavor.js'
import { isJsonObject, setMember, type Json, type JsonObject } from '../../src/json/json.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { readCases, type Case, type Reply } from './cases.js'
import { ANY, memberOf } from './judge.js'
import { send, setupFailure } from './play.js'
import type { Server } from './servers.js'

const VOLATILE = new Set([
  'took',
  '_scroll_id',
  'pit_id',
  'uuid',
  'index_uuid',
  'creation_date',
  'node',
  '_node',
  '_shard',
  'reason',
])

/** How an Elasticsearch without its modules answers what a whole one would take. Such a reply says nothing of the product. */
const MISSING_MODULE = new RegExp(
  [
    'script_lang not supported',
    'cannot execute \\[inline\\] scripts',
    'Unknown aggregation type \\[(adjacency_matrix|auto_date_histogram|boxplot|bucket_selector|bucket_sort|children|cumulative_cardinality|derivative|geo_line|geohex_grid|matrix_stats|moving_fn|moving_percentiles|multi_terms|normalize|parent|rate|string_stats|t_test|top_metrics)\\]',
    'unknown query \\[(has_child|has_parent|parent_id|pinned|rank_feature)\\]',
    'type \\[(join|scaled_float|token_count|match_only_text|search_as_you_type|histogram|unsigned_long|constant_keyword|wildcard|version|aggregate_metric_double|geo_shape)\\] declared on',
  ].join('|'),
)

/** Adds a real server's replies to a case. A step that the server cannot speak for gets none. */
export async function record(server: Server, flavor: Flavor, asked: Case): Promise<Case> {
  const replies = await send(server, asked)
  const lacksModule = (reply: Reply): boolean =>
    reply.status >= 400 && flavor === 'elasticsearch' && MISSING_MODULE.test(stringifyJson(reply.body))
  const broken = replies.find((reply, position) => asked.steps[position].setup && setupFailure(reply))
  if (broken && !lacksModule(broken)) console.warn(`${asked.id}: set-up fails on ${flavor}: ${setupFailure(broken)}`)
  if (broken) return asked
  const steps = asked.steps.map((step, position) =>
    step.setup || lacksModule(replies[position]) ? step : { ...step, [flavor]: lasting(replies[position]) },
  )
  return { ...asked, steps }
}

/** A reply without what changes from run to run. */
export function lasting({ status, body, warnings }: Reply): Reply {
  const error = memberOf(body, 'error')
  if (!isJsonObject(error)) return { status, body: masked(body), warnings }
  const brief = (cause: Json | undefined): JsonObject => ({
    type: memberOf(cause, 'type'),
    reason: memberOf(cause, 'reason'),
  })
  const causes = Array.isArray(error.root_cause) ? error.root_cause.slice(0, 1).map(brief) : []
  return {
    status,
    body: {
      error: { ...brief(error), root_cause: causes, caused_by: causes.length > 0 ? undefined : brief(error.caused_by) },
    },
  }
}

function masked(json: Json): Json {
  if (Array.isArray(json)) return json.map(masked)
  if (!isJsonObject(json)) return json
  const copy: JsonObject = {}
  for (const [key, value = null] of Object.entries(json)) {
    if (key === '_shards' && isJsonObject(value))
      copy[key] = Object.fromEntries(Object.keys(value).map((name) => [name, name === 'failed' ? value[name] : ANY]))
    else if (key === 'error' && isJsonObject(value)) copy[key] = ANY
    else
      setMember(
        copy,
        key,
        VOLATILE.has(key) ? ANY : key === '_source' || key === 'aggregations' ? value : masked(value),
      )
  }
  return copy
}

/** Writes cases into a file of recordings, in place of those with the same id. */
export function save(file: string, cases: readonly Case[]): void {
  const byId = new Map([...(existsSync(file) ? readCases(file) : []), ...cases].map((each) => [each.id, each]))
  writeFileSync(file, [...byId.values()].map((each) => `${stringifyJson(each)}\n`).join(''))
}
