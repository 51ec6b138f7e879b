import type { Path } from '../errors.js'
import { describe, expectObject, refuse } from './refuse.js'
import type { Options } from './snapshot.js'

/** Options that are a number wherever they stand. A server also reads `'5'`, but the compiler refuses it, and so do we. */
// prettier-ignore
const NUMBERS = [
  'size', 'shard_size', 'min_doc_count', 'shard_min_doc_count', 'max_doc_count', 'buckets', 'precision_threshold',
  'compression', 'sigma', 'window', 'shift', 'lag', 'probability', 'prefix_length', 'boost', 'min_score',
  'terminate_after',
]

/** Flags that shape a response. Spelled as text, they would shape it behind the parser's back. */
// prettier-ignore
const FLAGS = [
  'keyed', 'other_bucket', 'missing_bucket', 'show_term_doc_count_error', 'show_distribution', 'is_ipv6', 'version',
  'explain', 'seq_no_primary_term', 'track_scores',
]

function typesOf(option: string): readonly string[] | undefined {
  if (option === 'track_total_hits') return ['boolean', 'number']
  return NUMBERS.includes(option) ? ['number'] : FLAGS.includes(option) ? ['boolean'] : undefined
}

export function checkOptionTypes(options: Options, path: Path): void {
  for (const [name, value] of Object.entries(options)) {
    const types = value === undefined ? undefined : typesOf(name)
    if (types && !types.includes(typeof value)) {
      refuse(`'${name}' must be a ${types.join(' or a ')}, not ${describe(value)}`, [...path, name])
    }
  }
}

export interface OptionNames {
  readonly options: readonly string[]
  /** Each entry must be given. Where it is a list, one of its names must. */
  readonly required?: readonly (string | readonly string[])[]
}

/** Checks that `value` is an object with only the options of `owner`, and with those that it cannot do without. */
export function checkOptions(value: unknown, owner: string, names: OptionNames, path: Path): Options {
  const options = expectObject(value, path)
  for (const name of Object.keys(options)) {
    if (!names.options.includes(name)) refuse(`${owner} has no option '${name}'`, [...path, name])
  }
  checkOptionTypes(options, path)
  for (const required of names.required ?? []) {
    const choices = [required].flat()
    if (choices.every((name) => options[name] === undefined || options[name] === null)) {
      refuse(`${owner} needs '${choices.join("' or '")}'`, path)
    }
  }
  return options
}

/** The name and the value of an object's one member, as in `{ terms: … }`. */
export function onlyMember(value: unknown, what: string, path: Path): [string, unknown] {
  const [member, ...others] = Object.entries(expectObject(value, path))
  if (!member) return refuse(`Expected one ${what}, but there is none`, path)
  if (others[0]) refuse(`Expected one ${what}, but there are '${member[0]}' and '${others[0][0]}'`, path)
  return member
}
