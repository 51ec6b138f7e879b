import { parseArgs, type ParseArgsConfig } from 'node:util'
import type { Flavor } from '../flavor.js'
import { badUsage, quote } from './failure.js'
import type { InputOptions } from './input/data-file.js'

type OptionTable = NonNullable<ParseArgsConfig['options']>
type Parsed<Options extends OptionTable> = ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>>

export const TEXT = { type: 'string' } as const

/** The options of the commands that load files into the offline cluster. */
export const OFFLINE_OPTIONS = {
  flavor: TEXT,
  now: TEXT,
  encoding: TEXT,
  delimiter: TEXT,
  decimal: TEXT,
  'date-order': TEXT,
  'header-line': TEXT,
} as const

export type OfflineValues = Parsed<typeof OFFLINE_OPTIONS>['values']

export function parseArguments<const Options extends OptionTable>(args: string[], options: Options): Parsed<Options> {
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    // Node goes on to explain `--`, which is rarely the trouble.
    throw error instanceof TypeError ? badUsage(error.message.split(/\.\s/, 1)[0] ?? '') : error
  }
}

export function required(option: string, value: string | undefined): string {
  if (!value) throw badUsage(`--${option} is required`)
  return value
}

export function oneOf<const Choice extends string>(
  option: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === value)
  if (value === undefined || choice !== undefined) return choice
  throw badUsage(`--${option} must be one of ${choices.join(', ')}, not ${quote(value)}`)
}

export function wholeNumber(
  option: string,
  value: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (value === undefined) return undefined
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value)
  throw badUsage(`--${option} must be a whole number from ${least} to ${most}, not ${quote(value)}`)
}

export function refuseFiles(command: string, positionals: string[]): void {
  if (positionals[0] !== undefined) throw badUsage(`${command} takes only options, not ${quote(positionals[0])}`)
}

export const flavorOf = (value: string | undefined): Flavor | undefined =>
  oneOf('flavor', value, ['elasticsearch', 'opensearch'])

function checkedEncoding(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    throw badUsage(`--encoding must be a name such as utf-8, windows-1251 or shift_jis, not ${quote(label ?? '')}`)
  }
}

export function inputOptionsOf(values: OfflineValues): InputOptions {
  const delimiter = values.delimiter === 'tab' || values.delimiter === '\\t' ? '\t' : values.delimiter
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter))
    throw badUsage('--delimiter must be one character, or tab')
  const decimal = oneOf('decimal', values.decimal, ['point', 'comma'])
  return {
    encoding: checkedEncoding(values.encoding),
    delimiter,
    decimal: decimal && (decimal === 'point' ? '.' : ','),
    dateOrder: oneOf('date-order', values['date-order'], ['dmy', 'mdy']),
    headerLine: wholeNumber('header-line', values['header-line'], 1, 500),
  }
}
