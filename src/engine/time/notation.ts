import type { Zone } from '../../java/time/zone.js'
import type { Instant } from './instant.js'

export interface DateParsing {
  /** For a text that names no zone. UTC unless given. */
  readonly zone?: Zone
  /** Whether the format itself is set to `zone`, as in Elasticsearch's aggregations, and not merely moved there from UTC. */
  readonly forcesZone?: boolean
  /** Whether a missing time of day stands for its last moment, not its first. */
  readonly roundUp?: boolean
}

/** One of the alternatives of a date format. */
export interface Notation {
  /** Undefined where the text does not fit. Throws a `JavaError` where it fits but names no date. */
  parse(text: string, parsing: DateParsing): Instant | undefined
  print(instant: Instant, zone: Zone): string
}
