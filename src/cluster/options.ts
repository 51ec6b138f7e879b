import { dateFormat } from '../engine/time/date-format.js'
import { TypedAggsError } from '../errors.js'
import type { Flavor } from '../flavor.js'
import type { ClusterOptions, Time } from './api.js'
import type { StateOptions } from './state/cluster-state.js'

export function stateOptions({ flavor = 'elasticsearch', now, refresh = 'interval' }: ClusterOptions): StateOptions {
  checkChoice('flavor', flavor, ['elasticsearch', 'opensearch'])
  checkChoice('refresh', refresh, ['interval', 'immediate'])
  return {
    flavor,
    now: now === undefined ? undefined : clockOf(now, flavor),
    refreshImmediately: refresh === 'immediate',
  }
}

function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value))
    throw new TypedAggsError('invalid_request', `Expected ${choices.join(' or ')}, but got ${String(value)}`, [name])
}

function clockOf(now: Time | (() => Time), flavor: Flavor): () => number {
  if (typeof now === 'function') return () => epochMillis(now(), flavor)
  const fixed = epochMillis(now, flavor)
  return () => fixed
}

function epochMillis(time: Time, flavor: Flavor): number {
  const millis =
    typeof time === 'string'
      ? dateFormat('strict_date_optional_time||epoch_millis', flavor).tryParse(time)
      : Math.floor(Number(time ?? NaN))
  if (millis !== undefined && Number.isSafeInteger(millis)) return millis
  throw new TypedAggsError(
    'invalid_request',
    `Expected a Date, epoch milliseconds or ISO 8601 text, but got ${String(time)}`,
    ['now'],
  )
}
