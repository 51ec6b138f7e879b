import type { Flavor } from '../flavor.js'
import { isJsonObject, type Json } from '../json/json.js'
import { renamed, replaced, warn } from './warnings.js'

interface Deprecation {
  /** The name under which `readOptions` reads the object that has the option. Any, unless given. */
  readonly of?: string | RegExp
  readonly key: string
  /** Both products, unless given. */
  readonly only?: Flavor
  /** Which values are deprecated. All, unless given. */
  readonly when?: (value: Json) => boolean
  readonly text: string
}

const rename = (of: Deprecation['of'], key: string, name: string): Deprecation => ({
  of,
  key,
  text: renamed(key, name),
})

const isEmptyList = (value: Json | undefined): boolean => Array.isArray(value) && value.length === 0

const WHOLE_SOURCE = 'or use `_source: true` to fetch the entire source.'

const SHARED: Deprecation[] = [
  rename(undefined, 'valueType', 'value_type'),
  rename('_source', 'include', 'includes'),
  rename('_source', 'exclude', 'excludes'),
  rename('_geo_distance', 'sort_mode', 'mode'),
  rename('script', 'inline', 'source'),
  rename('script', 'stored', 'id'),
  rename('bool', 'mustNot', 'must_not'),
  { of: 'cardinality', key: 'rehash', text: replaced('rehash', 'no replacement - values will always be rehashed') },
  { of: 'multi_match', key: 'type', when: (type) => type === 'boolean', text: renamed('boolean', 'best_fields') },
  {
    of: 'significant_terms',
    key: 'execution_hint',
    when: (hint) => hint === 'global_ordinals_hash',
    text: 'global_ordinals_hash is deprecated. Please use [global_ordinals] instead.',
  },
]

const OPENSEARCH: Deprecation[] = [
  {
    of: 'date_histogram',
    key: 'interval',
    text: '[interval] on [date_histogram] is deprecated, use [fixed_interval] or [calendar_interval] in the future.',
  },
  ...[
    [/^(field_sort|_script)$/, 'nested_path', 'favor of'] as const,
    [/^(field_sort|_script)$/, 'nested_filter', 'favour for'] as const,
    ['_geo_distance', 'nested_path', 'favour of'] as const,
    ['_geo_distance', 'nested_filter', 'favour of'] as const,
  ].map(([of, key, words]) => ({ of, key, text: `[${key}] has been deprecated in ${words} the [nested] parameter` })),
  {
    key: 'unmapped_type',
    when: (type) => type === 'string',
    text: '[unmapped_type:string] should be replaced with [unmapped_type:keyword]',
  },
  {
    key: '_source',
    when: isEmptyList,
    text: `An empty array was provided as [_source]. Provide at least one field pattern ${WHOLE_SOURCE}`,
  },
  {
    of: /^(search|top_hits|inner_hits)$/,
    key: '_source',
    when: (filter) => isJsonObject(filter) && Object.values(filter).every(isEmptyList),
    text: `An empty object was provided as [_source]. Provide at least one of [includes] or [excludes] ${WHOLE_SOURCE}`,
  },
  ...['includes', 'excludes'].map((key) => ({
    of: '_source',
    key,
    when: isEmptyList,
    text: `Expected at least one value for an array of [${key}]`,
  })),
  {
    key: 'indices_boost',
    when: isJsonObject,
    text: 'Object format in indices_boost is deprecated, please use array format instead',
  },
  {
    of: 'fetch_field_and_format',
    key: 'format',
    when: (format) => format === 'use_field_mapping',
    text:
      '[use_field_mapping] is a special format that was only used to ease the transition to 7.x. ' +
      "It has become the default and shouldn't be set explicitly anymore.",
  },
  {
    of: 'regexp',
    key: 'flags',
    when: (flags) => typeof flags === 'string' && /\bcomplement\b/i.test(flags),
    text:
      'The complement operator (~) for arbitrary patterns in regexp queries is deprecated and will be removed in a ' +
      'future version. Consider rewriting your query to use character class negation [^...] or other query types.',
  },
  {
    of: /^(match|all_of)$/,
    key: 'ordered',
    text: 'Deprecated field [ordered] used, this field is unused and will be removed entirely',
  },
]

const BY_KEY = new Map<string, Deprecation[]>()
for (const each of [...SHARED, ...OPENSEARCH.map((own): Deprecation => ({ ...own, only: 'opensearch' }))])
  BY_KEY.set(each.key, [...(BY_KEY.get(each.key) ?? []), each])

/** Warns as a server does of an option that it still takes. */
export function warnOfOption(flavor: Flavor, owner: string, key: string, value: Json): void {
  for (const { of = owner, only = flavor, when, text } of BY_KEY.get(key) ?? []) {
    const isOwn = typeof of === 'string' ? of === owner : of.test(owner)
    if (isOwn && only === flavor && (when?.(value) ?? true)) warn(text)
  }
}
