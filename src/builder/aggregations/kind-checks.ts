import type { Path } from '../../errors.js'
import { getMember } from '../../json/json.js'
import { checkOptions, onlyMember, type OptionNames } from '../check-options.js'
import type { Need } from '../fields/field-kinds.js'
import { checkField, type Scope } from '../fields/scope.js'
import { checkHitOptions, checkSort } from '../hits/check-hits.js'
import { checkQuery } from '../queries/check-query.js'
import { describe, expectArray, expectObject, forEachItem, refuse } from '../refuse.js'
import { isPlainObject, type Options } from '../snapshot.js'
import type { Aggregations } from './aggregation.js'
import type { Kind } from './kinds.js'
import { checkPath } from './paths.js'

type Check = (options: Options, place: { scope: Scope; siblings: Aggregations }, path: Path) => void

/** A part of the options that names a field of its own. */
interface Part extends OptionNames {
  readonly needs: Need
}

const FIELD_OR_SCRIPT = [['field', 'script']]
const COMPOSITE_SOURCE = ['field', 'script', 'value_type', 'missing_bucket', 'missing_order', 'order']
const INTERVALS = ['calendar_interval', 'fixed_interval', 'interval']
// prettier-ignore
export const CALENDAR_INTERVALS = [
  'second', '1s', 'minute', '1m', 'hour', '1h', 'day', '1d', 'week', '1w', 'month', '1M', 'quarter', '1q', 'year', '1y',
] as const
const COMPOSITE_SOURCES: Readonly<Record<string, Part>> = {
  terms: { needs: 'terms', required: FIELD_OR_SCRIPT, options: COMPOSITE_SOURCE },
  histogram: {
    needs: 'numeric',
    required: [...FIELD_OR_SCRIPT, 'interval'],
    options: [...COMPOSITE_SOURCE, 'interval'],
  },
  date_histogram: {
    needs: 'date',
    required: FIELD_OR_SCRIPT,
    options: [...COMPOSITE_SOURCE, ...INTERVALS, 'format', 'offset', 'time_zone'],
  },
  geotile_grid: { needs: 'geo', required: FIELD_OR_SCRIPT, options: [...COMPOSITE_SOURCE, 'precision', 'bounds'] },
}

function checkPart(value: unknown, owner: string, part: Part, scope: Scope, path: Path): Options {
  const options = checkOptions(value, owner, part, path)
  if (options['field'] !== undefined) checkField(scope, options['field'], part.needs, [...path, 'field'])
  if (options['filter'] !== undefined) checkQuery(options['filter'], scope, [...path, 'filter'])
  return options
}

/** Checks the options `names`, each of which is one such part or a list of them. */
function parts(names: readonly string[], needs: Need, others: readonly string[] = []): Check {
  const part = { needs, required: FIELD_OR_SCRIPT, options: ['field', ...others] }
  return (options, { scope }, path) => {
    for (const name of names)
      forEachItem(options[name], [...path, name], (item, at) => checkPart(item, name, part, scope, at))
  }
}

function queryIn(name: string): Check {
  return (options, { scope }, path) =>
    forEachItem(options[name], [...path, name], (query, at) => checkQuery(query, scope, at))
}

function all(...checks: Check[]): Check {
  return (...args) => checks.forEach((check) => check(...args))
}

function ranges(...bounds: string[]): Check {
  return (options, _place, path) => {
    const list = expectArray(options['ranges'], [...path, 'ranges'])
    if (list.length === 0) refuse('Give at least one range', [...path, 'ranges'])
    const names = { options: ['key', 'from', 'to', ...bounds] }
    list.forEach((range, position) => {
      const at = [...path, 'ranges', position]
      const { from, to } = checkOptions(range, 'A range', names, at)
      // The server would drop such an end from the bucket, where the type promises it.
      if ([from, to].some((end) => /^-?Infinity$/.test(String(end)))) refuse('Leave out an end that is infinite', at)
    })
  }
}

function checkInterval(options: Options, { flavor }: Scope, path: Path): void {
  if (flavor === 'elasticsearch' && options['interval'] !== undefined) {
    refuse("elasticsearch has no option 'interval': give calendar_interval or fixed_interval", [...path, 'interval'])
  }
  if (INTERVALS.filter((name) => options[name] !== undefined).length !== 1) {
    refuse('date_histogram needs exactly one of calendar_interval and fixed_interval', path)
  }
  const unit = options['calendar_interval']
  if (unit !== undefined && !CALENDAR_INTERVALS.some((known) => known === unit)) {
    refuse(`${describe(unit)} is not one calendar unit: fixed_interval takes multiples`, [...path, 'calendar_interval'])
  }
}

function objectOf(name: string, names: readonly string[]): Check {
  return (options, _place, path) => {
    if (options[name] !== undefined) checkOptions(options[name], name, { options: names }, [...path, name])
  }
}

const checkBounds = all(objectOf('extended_bounds', ['min', 'max']), objectOf('hard_bounds', ['min', 'max']))

const checkPercents: Check = (options, place, path) => {
  for (const name of ['percents', 'values']) {
    forEachItem(options[name], [...path, name], (value, at) => {
      if (typeof value !== 'number') refuse(`Expected a number, not ${describe(value)}`, at)
    })
  }
  objectOf('hdr', ['number_of_significant_value_digits'])(options, place, path)
  objectOf('tdigest', ['compression', 'execution_hint'])(options, place, path)
}

const checkFilters: Check = ({ filters }, { scope }, path) => {
  const at = [...path, 'filters']
  const entries = Object.entries(Array.isArray(filters) ? filters : expectObject(filters, at))
  if (entries.length === 0) refuse('Give at least one filter', at)
  for (const [name, query] of entries) checkQuery(query, scope, [...at, name])
}

const checkComposite: Check = ({ sources }, { scope }, path) => {
  expectArray(sources, [...path, 'sources']).forEach((named, position) => {
    const [name, source] = onlyMember(named, 'name', [...path, 'sources', position])
    const [kind, options] = onlyMember(source, 'kind of source', [...path, 'sources', position, name])
    const at = [...path, 'sources', position, name, kind]
    const part = getMember(COMPOSITE_SOURCES, kind) ?? refuse(`composite has no source '${kind}'`, at)
    const checked = checkPart(options, kind, part, scope, at)
    if (kind === 'date_histogram') checkInterval(checked, scope, at)
  })
}

const checkBucketSort: Check = ({ sort }, { siblings }, path) => {
  forEachItem(sort, [...path, 'sort'], (item, at) => {
    if (!isPlainObject(item)) checkPath(item, siblings, 'bucket', at)
    else for (const text of Object.keys(item)) checkPath(text, siblings, 'bucket', [...at, text])
  })
}

const checkMatrixStats: Check = ({ fields }, { scope }, path) =>
  forEachItem(fields, [...path, 'fields'], (field, at) => checkField(scope, field, 'numeric', at))

const checkGeoLine = all(parts(['point'], 'point'), parts(['sort'], 'numeric'))

const checkItemSets = all(parts(['fields'], 'terms', ['include', 'exclude']), queryIn('filter'))

/** What some kinds ask of their options, beyond the names that the table of kinds lists. */
export const KIND_CHECKS: { readonly [Name in Kind]?: Check } = {
  weighted_avg: parts(['value', 'weight'], 'numeric', ['script', 'missing']),
  t_test: parts(['a', 'b'], 'number', ['script', 'missing', 'filter']),
  percentiles: checkPercents,
  percentile_ranks: checkPercents,
  percentiles_bucket: checkPercents,
  matrix_stats: checkMatrixStats,
  geo_line: checkGeoLine,
  line: checkGeoLine,
  frequent_item_sets: checkItemSets,
  frequent_items: checkItemSets,
  top_hits: (options, { scope }, path) => checkHitOptions(options, scope, path),
  top_metrics: all(parts(['metrics'], 'terms', ['missing']), ({ sort }, { scope }, path) =>
    checkSort(sort, scope, [...path, 'sort']),
  ),
  multi_terms: parts(['terms'], 'terms', ['script', 'missing', 'value_type', 'format', 'time_zone', 'exclude']),
  significant_terms: queryIn('background_filter'),
  significant_text: queryIn('background_filter'),
  histogram: checkBounds,
  date_histogram: all(checkBounds, (options, { scope }, path) => checkInterval(options, scope, path)),
  range: ranges(),
  date_range: ranges(),
  geo_distance: ranges(),
  ip_range: ranges('mask'),
  filters: checkFilters,
  adjacency_matrix: checkFilters,
  composite: checkComposite,
  bucket_sort: checkBucketSort,
}
