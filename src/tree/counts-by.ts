import type { CountOptions, Counts } from '../../types/tree/counts.js'
import type { CheckedPath, LevelName, LevelNamed } from '../../types/tree/path.js'
import { TypedAggsError } from '../errors.js'
import { depthOf, requireKey } from './levels.js'
import { keyText } from './node.js'
import { along, namesOf, type Step } from './traverse.js'

interface Options {
  filter?: Record<string, readonly unknown[] | undefined>
  total?: Record<string, unknown>
  keys?: readonly (string | number)[]
}

/**
 * Counts by the keys of one level, under the filters of the other levels. The level's own filter is ignored, as in a
 * facet panel, and a key that the filters empty stays, at 0. It adds up leaves, so each document must have one value
 * a level: use `facets` where it can have several.
 *
 * @example
 * countsBy(tree, 'kind>level>age', 'level', { filter: { kind: ['video'] }, total: { age: 'any' } })
 * // { beginner: 4, advanced: 0 }
 */
export function countsBy<
  Tree extends object,
  Path extends string,
  Facet extends LevelName<Tree, Path>,
  const Keys extends readonly (string | number)[] | undefined = undefined,
>(
  tree: Tree,
  path: CheckedPath<Tree, Path>,
  facet: Facet,
  options?: NoInfer<Omit<CountOptions<Tree, Path>, 'keys'>> & Pick<CountOptions<Tree, Path, Keys>, 'keys'>,
): Counts<LevelNamed<Tree, Path, Facet>, Keys>
export function countsBy(tree: object, path: string, facet: string, options: object = {}): object {
  const { keys, total }: Options = options
  const names = namesOf(path)
  const facetDepth = depthOf(names, facet, ['facet'])
  const selections = selectionsByDepth(names, options)
  selections.delete(facetDepth)

  const counts = new Map<string, number>()
  const totalWasMet = new Map<string, boolean>()
  const passes = [true]
  let key = ''
  for (const step of along(tree, names)) {
    if (step.depth === 0) continue
    const selection = selections.get(step.depth)
    const isSelected = !selection || matches(step, selection.keys)
    if (selection?.isTotal) totalWasMet.set(step.name, isSelected || totalWasMet.get(step.name) === true)
    passes[step.depth] = isSelected && passes[step.depth - 1] === true
    if (step.depth === facetDepth) {
      requireKey(step)
      key = keyText(step.key)
      if (!counts.has(key)) counts.set(key, 0)
    }
    if (step.depth === names.length && passes[step.depth]) {
      counts.set(key, (counts.get(key) ?? 0) + Number(step.bucket.doc_count))
    }
  }

  for (const [name, wasMet] of totalWasMet) {
    if (wasMet) continue
    throw new TypedAggsError('invalid_request', `'${name}' has no bin '${keyText(total?.[name])}'`, ['total', name])
  }
  return Object.fromEntries(keys ? keys.map((listed) => [listed, counts.get(keyText(listed)) ?? 0]) : counts)
}

interface Selection {
  keys: Set<string>
  isTotal: boolean
}

function selectionsByDepth(names: string[], { filter = {}, total = {} }: Options): Map<number, Selection> {
  const selections = new Map<number, Selection>()
  for (const [name, bin] of Object.entries(total)) {
    const depth = depthOf(names, name, ['total', name])
    if (bin !== undefined) selections.set(depth, { keys: new Set([keyText(bin)]), isTotal: true })
  }
  for (const [name, selected = []] of Object.entries(filter)) {
    const at = ['filter', name]
    const depth = depthOf(names, name, at)
    if (!Array.isArray(selected)) throw new TypedAggsError('invalid_request', 'A filter must be a list of keys', at)
    const keys = new Set(selected.map(keyText))
    if (keys.size > 1 && selections.has(depth)) {
      const message = `The bins of '${name}' overlap, so selecting more than one would count documents twice`
      throw new TypedAggsError('invalid_request', message, at)
    }
    if (keys.size > 0) selections.set(depth, { keys, isTotal: false })
  }
  return selections
}

function matches(step: Step, keys: Set<string>): boolean {
  requireKey(step)
  const { key_as_string: spelled } = step.bucket
  return keys.has(keyText(step.key)) || (typeof spelled === 'string' && keys.has(spelled))
}
