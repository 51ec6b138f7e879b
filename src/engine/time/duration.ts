import type { Path } from '../../errors.js'
import { DAY, HOUR, MINUTE, SECOND } from '../../java/time/calendar.js'
import { illegalArgument } from '../errors.js'

/** Longer suffixes first, since `s` also ends them. Only a small `m` is minutes: a capital one would read as months. */
const UNITS: readonly (readonly [suffix: RegExp, millis: number])[] = [
  [/nanos$/i, 1e-6],
  [/micros$/i, 1e-3],
  [/ms$/i, 1],
  [/s$/i, SECOND],
  [/m$/, MINUTE],
  [/h$/i, HOUR],
  [/d$/i, DAY],
]

/** A time value such as `30s`, in milliseconds, perhaps with a fraction. `-1`, for never, and `0` need no unit. */
export function parseDuration(text: string, setting: string, path?: Path): number {
  const trimmed = text.trim()
  const unit = UNITS.find(([suffix]) => suffix.test(trimmed))
  const failure = `failed to parse setting [${setting}] with value [${text}] as a time value`
  if (!unit) {
    if (/^(-0*1|0+)$/.test(trimmed)) return Number(trimmed)
    throw illegalArgument(`${failure}: unit is missing or unrecognized`, path)
  }
  const count = trimmed.replace(unit[0], '').trim()
  if (!/^[+-]?\d+$/.test(count) || Math.abs(Number(count)) > 2 ** 63) {
    const detail = count !== '' && Number.isFinite(Number(count)) ? ', fractional time values are not supported' : ''
    throw illegalArgument(`failed to parse [${text}]${detail}`, path)
  }
  if (Number(count) < -1) throw illegalArgument(`${failure}: negative durations are not supported`, path)
  return Number(count) * unit[1]
}
