import type { Path } from '../errors.js'
import { describe, expectObject, refuse } from './refuse.js'
import type { Options } from './snapshot.js'

/** Options that are a number, or a flag, wherever they stand. */
const NUMBERS = new Set([
  'size',
  'shard_size',
  'min_doc_count',
  'shard_min_doc_count',
  'max_doc_count',
  'buckets',
  'precision_threshold',
  'compression',
  'sigma',
  'window',
  'shift',
  'lag',
  'probability',
  'prefix_length',
  'boost',
])
const FLAGS = new Set(['keyed', 'other_bucket', 'missing_bucket', 'show_term_doc_count_error', 'show_distribution'])

export interface OptionNames {
  readonly options: readonly string[]
  /** Each entry must be given. Where it is a list, one of its names must. */
  readonly required?: readonly (string | readonly string[])[]
}

/** Checks that `value` is an object with only the options of `owner`, and with those that it cannot do without. */
export function checkOptions(value: unknown, owner: string, names: OptionNames, path: Path): Options {
  const options = expectObject(value, path)
  for (const [name, option] of Object.entries(options)) {
    if (!names.options.includes(name)) refuse(`${owner} has no option '${name}'`, [...path, name])
    const expected = NUMBERS.has(name) ? 'number' : FLAGS.has(name) ? 'boolean' : typeof option
    if (typeof option !== expected) refuse(`'${name}' must be a ${expected}, not ${describe(option)}`, [...path, name])
  }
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
