import type { Path } from '../../errors.js'
import { isJsonNumber, type JsonScalar } from '../../json/json.js'
import { illegalArgument } from '../errors.js'
import type { ValueFormat } from '../formats/value-format.js'
import { Input } from '../input.js'
import type { Options } from '../options.js'
import { parseScript, type Script } from '../scripting/script.js'
import type { Column, NumberColumn, PointColumn, TermColumn } from '../store/columns.js'
import type { Family, Field } from '../store/field.js'
import { parseZone } from '../time/zone.js'
import type { Scope } from './aggregation.js'
import type { Groups } from './groups.js'
import { readInRole } from './field-roles.js'
import type { Reading } from './index-reading.js'
import { joinReadings } from './join-readings.js'
import { checkStarTreeSource } from './star-tree-faults.js'
import { readValueType, type ValueType } from './value-type.js'

/** Where an aggregation takes its values from, as the request says it. */
export interface ValueSourceRequest {
  readonly path: Path
  readonly field?: string
  readonly script?: Script
  readonly missing?: JsonScalar
  readonly pattern?: string
  readonly timeZone?: string
  readonly valueType?: ValueType
}

/** Which of the shared options a kind takes. Unless given: all but `time_zone`, and it needs a field or a script. */
export interface SourceOptions {
  readonly script?: boolean
  readonly missing?: boolean
  readonly format?: boolean
  readonly timeZone?: boolean
  readonly valueType?: boolean
  readonly required?: boolean
}

export interface SourceNeeds {
  /** The families that the kind works on. Text with fielddata and binary values count as `keyword`. */
  readonly accepts: readonly Family[]
  /** What a script or an unmapped field is taken for, where there is no `value_type`. */
  readonly otherwise: Family
}

export interface ValueSource {
  readonly family: Family
  /** False for an unmapped field with no `missing`: then the column is empty, and a server builds an empty result. */
  readonly mapped: boolean
  /** Whether numbers are longs, not doubles. */
  readonly integral: boolean
  /** The mapped field, of the first index that has it. */
  readonly field: Field | undefined
  readonly format: ValueFormat
  /** How each of the searched indices reads the values. They can disagree. */
  readonly readings: readonly Reading[]
  /** Covers the groups' documents, with the script and `missing` applied. A plain field gives the same object each time. */
  column(groups: Groups): Column
  /** The same column, where `family` tells which kind it is. */
  numbers(groups: Groups): NumberColumn
  terms(groups: Groups): TermColumn
  points(groups: Groups): PointColumn
}

export const NUMERIC_FAMILIES = ['number', 'date', 'boolean'] as const satisfies readonly Family[]

export function readValueSource(options: Options, takes: SourceOptions = {}): ValueSourceRequest {
  const { script = true, missing = true, format = true, timeZone = false, valueType = true, required = true } = takes
  const request: ValueSourceRequest = {
    path: options.path,
    field: options.string('field'),
    script: script ? options.get('script', parseScript) : undefined,
    missing: missing ? options.get('missing', (input) => input.scalar()) : undefined,
    pattern: format ? options.string('format') : undefined,
    timeZone: timeZone ? options.get('time_zone', readTimeZone) : undefined,
    valueType: valueType
      ? (options.get('value_type', readValueType) ?? options.get('valueType', readValueType))
      : undefined,
  }
  options.afterwards(() => {
    if (!required || request.field !== undefined || request.script) return
    const names = script ? 'field, script' : 'field'
    throw illegalArgument(`Required one of fields [${names}], but none were specified.`, options.path)
  })
  return request
}

/** A zone's name, or a number of hours east of Greenwich. */
function readTimeZone(input: Input): string {
  const hours = isJsonNumber(input.value) ? input.int({ min: -18, max: 18 }) : undefined
  const name =
    hours === undefined ? input.string() : `${hours < 0 ? '-' : '+'}${String(Math.abs(hours)).padStart(2, '0')}:00`
  parseZone(new Input(name, input.flavor, input.path))
  return name
}

export function bindValueSource(request: ValueSourceRequest, scope: Scope, needs: SourceNeeds): ValueSource {
  checkStarTreeSource(request, scope)
  const readings = scope.corpus.parts.map((part) => readInRole(request, scope, needs, part))
  return joinReadings(readings, scope)
}
