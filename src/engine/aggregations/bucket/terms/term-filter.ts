import { isJsonObject, scalarText, type JsonScalar } from '../../../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Input } from '../../../input.js'
import { readOptions, type Options } from '../../../options.js'
import { luceneRegex } from '../../../query/regex/index.js'
import type { Scope } from '../../aggregation.js'
import { executionError } from '../../execution-error.js'
import { checkStarTreeFilter } from '../../star-tree-faults.js'
import type { ValueSource } from '../../value-source.js'
import { partitionHash } from './partition-hash.js'
import { keyTypeOf, type TermCodes, type TermKey } from './term-codes.js'

type Selection =
  | { readonly regex: string }
  | { readonly values: readonly JsonScalar[] }
  | { readonly partition: number; readonly of: number }

/** The `include` and `exclude` options. */
export interface TermFilter {
  readonly include: Selection | undefined
  readonly exclude: Selection | undefined
}

export function readTermFilter(options: Options): TermFilter {
  const include = options.get('include', parseSelection)
  const exclude = options.get('exclude', (input) => {
    const selection = parseSelection(Array.isArray(input.value) ? input : input.strictly('string'))
    if (include && 'partition' in include)
      throw illegalArgument('Cannot specify any excludes when using a partition-based include', input.path)
    if (include && 'regex' in include !== 'regex' in selection && input.flavor === 'opensearch') {
      const [first, second] = 'regex' in include ? ['set', 'regex'] : ['regex', 'set']
      throw illegalArgument(`Cannot mix a ${first}-based include with a ${second}-based method`, input.path)
    }
    return selection
  })
  return { include, exclude }
}

function parseSelection(input: Input): Selection {
  if (Array.isArray(input.value)) return { values: input.array().map((item) => scalarText(item.scalar())) }
  if (!isJsonObject(input.value)) {
    const regex = input.string()
    // Elasticsearch compiles the pattern as it reads it, OpenSearch only on the shard.
    if (input.flavor === 'elasticsearch') luceneRegex(regex)
    return { regex }
  }
  const stray = Object.keys(input.value).find((key) => key !== 'partition' && key !== 'num_partitions')
  if (stray !== undefined)
    throw new ServerError('parse_exception', `Unknown parameter in Include/Exclude clause: ${stray}`, {
      path: input.path,
    })
  const [partition, of] = readOptions(input, 'include', 'declared', (options) => [
    options.int('partition'),
    options.int('num_partitions'),
  ])
  if (partition === undefined || of === undefined) {
    throw illegalArgument(
      `Missing [${of === undefined ? 'num_partitions' : 'partition'}] parameter for partition-based include`,
      input.path,
    )
  }
  if (partition < 0 || partition >= of)
    throw illegalArgument(`Partition must be >=0 and < numPartition which is ${of}`, input.path)
  return { partition, of }
}

export type TermTest = (key: TermKey) => boolean

/** Undefined where every term passes. */
export function bindTermFilter(
  { include, exclude }: TermFilter,
  source: ValueSource,
  scope: Scope,
): TermTest | undefined {
  if (!source.mapped || (!include && !exclude)) return undefined
  if (keyTypeOf(source) !== 'string') checkStarTreeFilter(source.field?.name, scope)
  const [included, excluded] = [include, exclude].map(
    (selection) => selection && bindSelection(selection, source, scope),
  )
  return (key) => (included?.(key) ?? true) && !excluded?.(key)
}

function bindSelection(selection: Selection, source: ValueSource, scope: Scope): TermTest {
  const type = keyTypeOf(source)
  const { format } = source
  if ('partition' in selection) {
    if (format.kind === 'version') throw unsupported('partitions of a [version] field', scope.node.path)
    const count = BigInt(selection.of)
    const bytesOf = (key: string): Buffer => Buffer.from(key, format.kind === 'raw' ? 'utf8' : 'hex')
    return (key) =>
      Number(((partitionHash(typeof key === 'string' ? bytesOf(key) : key, type) % count) + count) % count) ===
      selection.partition
  }
  if ('values' in selection) {
    if (scope.flavor === 'opensearch' && scope.node.kind === 'terms' && format.kind === 'unsigned_long')
      throw unsupported(
        '[include] or [exclude] of unsigned_long values, which OpenSearch never matches',
        scope.node.path,
      )
    const settings = { now: scope.corpus.environment.now }
    const parse = (value: JsonScalar): TermKey =>
      type === 'string'
        ? format.parseTerm(value)
        : type === 'long'
          ? format.parseLong(value, settings)
          : format.parseDouble(value, settings)
    const keys = new Set(selection.values.map(parse))
    return (key) => keys.has(key)
  }
  if (type !== 'string' || format.kind !== 'raw') {
    const advice =
      type === 'string'
        ? 'values for include/exclude clauses'
        : 'numeric values for include/exclude clauses used to filter numeric fields'
    const reason = `Aggregation [${scope.node.name}] cannot support regular expression style include/exclude settings as they can only be applied to string fields. Use an array of ${advice}`
    throw scope.node.kind === 'terms' ? executionError(scope, reason) : illegalArgument(reason, scope.node.path)
  }
  const limit = Math.min(
    ...scope.corpus.parts.map(({ shard }) => Number(shard.reader.setting('index.max_regex_length') ?? 1000)),
  )
  if (scope.flavor === 'opensearch' && selection.regex.length > limit) {
    throw illegalArgument(
      `The length of regex [${selection.regex.length}] used in the request has exceeded the allowed maximum of [${limit}]. ` +
        'This maximum can be set by changing the [index.max_regex_length] index level setting.',
      scope.node.path,
    )
  }
  const pattern = luceneRegex(selection.regex)
  return (key) => pattern.test(String(key))
}

/** The same terms, with a negative code for each value that fails the test. */
export function filterCodes(terms: TermCodes, test: TermTest | undefined): Int32Array {
  if (!test) return terms.codes
  const kept = Int32Array.from(terms.keys as ArrayLike<TermKey>, (key, code) => (test(key) ? code : -1))
  return terms.codes.map((code) => kept[code])
}
