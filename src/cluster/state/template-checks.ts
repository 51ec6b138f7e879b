import { ServerError, illegalArgument, rethrowing } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import { checkAlias } from './aliases.js'
import type { ClusterState } from './cluster-state.js'
import { storeOf } from './create-index.js'
import { composedParts, type Template } from './templates.js'

/** Checks a template of any sort on its own. An index template's mappings may need its components, so they wait. */
export function checkTemplate(
  cluster: ClusterState,
  name: string,
  { parts = {}, patterns }: Template,
  legacy: boolean,
): void {
  if (/[ ,#*]|^_/.test(name) || name !== name.toLowerCase()) {
    throw invalidTemplate(
      name,
      "name must be lower cased, must not start with '_', and must not contain a space, ',', '#' or '*'",
    )
  }
  const pattern = patterns.find((each) => /[ ",/<>?\\|#:]|^_/.test(each))
  if (pattern !== undefined) throw invalidTemplate(name, `index_pattern [${pattern}] cannot match an index name`)
  rethrowing(
    () => storeOf(name, cluster.flavor, [{ settings: parts.settings }]),
    (cause) => (cluster.flavor === 'elasticsearch' && !legacy ? invalidTemplate(name, cause.reason) : cause),
  )
  if (legacy || patterns.length === 0) storeOf(name, cluster.flavor, [parts])
  for (const [alias, definition] of parts.aliases ?? []) checkAlias(cluster, alias, definition)
}

export function checkIndexTemplate(cluster: ClusterState, name: string, template: Template): void {
  const optional = template.rest.ignore_missing_component_templates
  const missing = template.composedOf.filter(
    (component) =>
      !cluster.componentTemplates.has(component) && !(Array.isArray(optional) && optional.includes(component)),
  )
  if (missing.length > 0) {
    throw invalidTemplate(
      name,
      `index template [${name}] specifies component templates [${missing.join(', ')}] that do not exist`,
    )
  }
  for (const [other, { rank, patterns }] of cluster.indexTemplates) {
    if (other === name || rank !== template.rank || !patterns.some((a) => template.patterns.some((b) => overlap(a, b))))
      continue
    throw illegalArgument(
      `index template [${name}] has index patterns [${template.patterns.join(', ')}] matching patterns from existing templates [${other}] that have the same priority [${rank}], please use a different priority`,
    )
  }
  rethrowing(
    () => storeOf(name, cluster.flavor, composedParts(cluster, template)),
    (cause) =>
      new ServerError(
        'illegal_argument_exception',
        `composable template [${name}] template after composition is invalid`,
        { cause },
      ),
  )
}

/** Whether some name fits both patterns. Where each has a `*`, only their two ends can disagree. */
function overlap(a: string, b: string): boolean {
  if (!a.includes('*') || !b.includes('*')) return matchesPattern(a, b) || matchesPattern(b, a)
  const [[headA, tailA], [headB, tailB]] = [a, b].map((each) => [
    each.slice(0, each.indexOf('*')),
    each.slice(each.lastIndexOf('*') + 1),
  ])
  return (headA.startsWith(headB) || headB.startsWith(headA)) && (tailA.endsWith(tailB) || tailB.endsWith(tailA))
}

function invalidTemplate(name: string, cause: string): ServerError {
  return new ServerError('invalid_index_template_exception', `index_template [${name}] invalid, cause [${cause}]`)
}
