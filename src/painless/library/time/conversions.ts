import { civilDateOf, epochDayOf } from '../../../java/time/calendar.js'
import { zoneOfOffset } from '../../../java/time/zone.js'
import type { Value } from '../../runtime/object.js'
import { Moment, dateTimeError, type MomentType } from './moment.js'

/** What `LocalDate.from` and its like do: keep the parts that a type needs, and fail where one is missing. */
export function convertTo(type: MomentType, source: Value): Moment {
  if (source instanceof Moment && source.className === type) return source
  const converted = source instanceof Moment ? convertMoment(type, source) : undefined
  if (!converted) throw dateTimeError(`Unable to obtain ${type} from TemporalAccessor`)
  return converted
}

function convertMoment(type: MomentType, source: Moment): Moment | undefined {
  const { className, epochDay, nanoOfDay, offset, zone } = source
  if (className === 'Instant' || className === 'Year' || (className === 'YearMonth' && type !== 'Year'))
    return undefined
  if (type === 'LocalTime') return nanoOfDay === undefined ? undefined : new Moment(type, { nanoOfDay })
  if (epochDay === undefined) return undefined
  if (type === 'LocalDate') return new Moment(type, { epochDay })
  if (type === 'Year' || type === 'YearMonth') {
    const { year, month } = civilDateOf(epochDay)
    return new Moment(type, { epochDay: epochDayOf(year, type === 'Year' ? 1 : month, 1) })
  }
  if (nanoOfDay === undefined) return undefined
  if (type === 'LocalDateTime') return new Moment(type, { epochDay, nanoOfDay })
  if (type === 'OffsetDateTime')
    return offset === undefined ? undefined : new Moment(type, { epochDay, nanoOfDay, offset })
  const placed = offset === undefined ? zone && source.placedIn(zone) : source
  if (type === 'Instant') return placed && asInstant(placed)
  return placed?.inZone(zone ?? zoneOfOffset(offset ?? 0))
}

/** A moment with no offset is taken to be in UTC. */
export function asInstant({
  epochDay,
  nanoOfDay,
  offset = 0,
}: Pick<Moment, 'epochDay' | 'nanoOfDay' | 'offset'>): Moment {
  const instant = new Moment('Instant', { epochDay, nanoOfDay, offset: 0 })
  return offset === 0 ? instant : instant.plusNanos(BigInt(-offset * 1e6))
}
