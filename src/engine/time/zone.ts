import type { Path } from '../../errors.js'
import { HOUR } from '../../java/time/calendar.js'
import { zoneOf, zoneOfOffset, type Zone } from '../../java/time/zone.js'
import type { Input } from '../input.js'
import { fromJava } from './java-errors.js'

/** A zone by its id. Throws Java's `zone_rules_exception` or `date_time_exception`, as they are. */
export function zoneNamed(id: string, path?: Path): Zone {
  return fromJava(() => zoneOf(id), path)
}

/** An aggregation's `time_zone`: an id, or a number of hours. */
export function parseZone(input: Input): Zone {
  if (typeof input.value === 'string') return zoneNamed(input.value, input.path)
  const hours = input.int()
  return fromJava(() => zoneOfOffset(hours * HOUR), input.path)
}
