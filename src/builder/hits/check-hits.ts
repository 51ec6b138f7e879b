import type { Path } from '../../errors.js'
import { checkOptions } from '../check-options.js'
import { checkField, checkFieldKind, type Scope } from '../fields/scope.js'
import { describe, expectObject, expectString, forEachItem, refuse } from '../refuse.js'
import { isPlainObject, type Options } from '../snapshot.js'

/** What a search, `top_hits` and `inner_hits` all take. */
// prettier-ignore
export const HIT_OPTIONS = [
  'from', 'size', 'sort', '_source', 'fields', 'docvalue_fields', 'stored_fields', 'script_fields', 'highlight',
  'explain', 'version', 'seq_no_primary_term', 'track_scores',
] as const

export const INNER_HITS_OPTIONS = { options: [...HIT_OPTIONS, 'name', 'collapse', 'ignore_unmapped'] } as const
const COLLAPSE_OPTIONS = {
  options: ['field', 'inner_hits', 'max_concurrent_group_searches', 'collapse'],
  required: ['field'],
}
const SOURCE_OPTIONS = { options: ['includes', 'excludes', 'include', 'exclude', 'exclude_vectors'] }
const FIELD_SORT_OPTIONS = {
  options: ['order', 'missing', 'mode', 'nested', 'unmapped_type', 'numeric_type', 'format'],
}
const SPECIAL_SORTS = ['_score', '_doc', '_shard_doc', '_geo_distance', '_script']

export function checkDirection(direction: unknown, path: Path): void {
  if (direction !== 'asc' && direction !== 'desc') refuse(`Expected 'asc' or 'desc', not ${describe(direction)}`, path)
}

export function checkSort(sort: unknown, scope: Scope, path: Path): void {
  forEachItem(sort, path, (item, at) => {
    if (typeof item === 'string') {
      if (!SPECIAL_SORTS.includes(item)) checkField(scope, item, 'terms', at)
      return
    }
    for (const [name, how] of Object.entries(expectObject(item, at))) {
      if (!isPlainObject(how)) checkDirection(how, [...at, name])
      if (SPECIAL_SORTS.includes(name)) continue
      const options = isPlainObject(how) ? checkOptions(how, 'sort', FIELD_SORT_OPTIONS, [...at, name]) : {}
      if (options['unmapped_type'] !== undefined) continue
      const check = options['nested'] === undefined ? checkField : checkFieldKind
      check(scope, name, 'terms', [...at, name])
    }
  })
}

function checkFieldList(fields: unknown, scope: Scope, need: 'any' | 'values', path: Path): void {
  forEachItem(fields, path, (item, at) => {
    const name = expectString(isPlainObject(item) ? item['field'] : item, at)
    const mayBeUnmapped = name.includes('*') || (isPlainObject(item) && item['include_unmapped'] === true)
    if (!mayBeUnmapped) checkFieldKind(scope, name, need, at)
  })
}

/** A document's schema may list members that its mapping does not, and only the compiler checks those. */
function checkSourceNames(names: unknown, { fields, document }: Scope, path: Path): void {
  forEachItem(names, path, (item, at) => {
    const name = expectString(item, at)
    if (!document && !name.includes('*') && !fields.mayBeInSource(name)) refuse(`Unknown field '${name}'`, at)
  })
}

function checkSource(source: unknown, scope: Scope, path: Path): void {
  if (typeof source === 'boolean') return
  if (!isPlainObject(source)) return checkSourceNames(source, scope, path)
  const { exclude_vectors: _flag, ...lists } = checkOptions(source, '_source', SOURCE_OPTIONS, path)
  for (const [name, names] of Object.entries(lists)) checkSourceNames(names, scope, [...path, name])
}

function checkHighlight(highlight: unknown, scope: Scope, path: Path): void {
  forEachItem(expectObject(highlight, path)['fields'], [...path, 'fields'], (fields, at) => {
    for (const name of Object.keys(expectObject(fields, at))) checkFieldList(name, scope, 'any', [...at, name])
  })
}

function checkCollapse(collapse: unknown, scope: Scope, path: Path): void {
  const options = checkOptions(collapse, 'collapse', COLLAPSE_OPTIONS, path)
  checkField(scope, options['field'], 'terms', [...path, 'field'])
  forEachItem(options['inner_hits'], [...path, 'inner_hits'], (innerHits, at) => {
    checkHitOptions(checkOptions(innerHits, 'inner_hits', { ...INNER_HITS_OPTIONS, required: ['name'] }, at), scope, at)
  })
}

/** Checks the members that say which hits come back and what they hold. */
export function checkHitOptions(options: Options, scope: Scope, path: Path): void {
  checkSort(options['sort'], scope, [...path, 'sort'])
  checkSource(options['_source'], scope, [...path, '_source'])
  checkFieldList(options['fields'], scope, 'any', [...path, 'fields'])
  checkFieldList(options['docvalue_fields'], scope, 'values', [...path, 'docvalue_fields'])
  if (options['highlight'] !== undefined) checkHighlight(options['highlight'], scope, [...path, 'highlight'])
  if (options['collapse'] !== undefined) checkCollapse(options['collapse'], scope, [...path, 'collapse'])
}
