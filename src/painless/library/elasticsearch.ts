import { ISO_WEEKS } from '../../java/time/weeks.js'
import { membersFor, type ClassDefinition } from './definition.js'
import { FIELDS, weekFields } from './time/fields.js'
import type { Moment } from './time/moment.js'

/** The getters that Elasticsearch keeps from the days of Joda-Time. */
function jodaGetters(): Record<string, (self: Moment) => number> {
  const { weekOfWeekBasedYear, weekBasedYear } = weekFields(ISO_WEEKS)
  const fields = {
    Era: FIELDS.ERA,
    HourOfDay: FIELDS.HOUR_OF_DAY,
    MillisOfDay: FIELDS.MILLI_OF_DAY,
    MillisOfSecond: FIELDS.MILLI_OF_SECOND,
    MinuteOfDay: FIELDS.MINUTE_OF_DAY,
    MinuteOfHour: FIELDS.MINUTE_OF_HOUR,
    MonthOfYear: FIELDS.MONTH_OF_YEAR,
    SecondOfDay: FIELDS.SECOND_OF_DAY,
    SecondOfMinute: FIELDS.SECOND_OF_MINUTE,
    WeekOfWeekyear: weekOfWeekBasedYear,
    Weekyear: weekBasedYear,
    YearOfEra: FIELDS.YEAR_OF_ERA,
  }
  return {
    ...Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, (self: Moment) => field.get(self)])),
    CenturyOfEra: (self) => Math.floor(FIELDS.YEAR_OF_ERA.get(self) / 100),
    YearOfCentury: (self) => FIELDS.YEAR_OF_ERA.get(self) % 100,
  }
}

/** What Elasticsearch's Painless adds to Java's classes, and OpenSearch's does not. */
export const elasticsearchClasses = (): ClassDefinition[] => [
  {
    name: 'java.time.ZonedDateTime',
    members: {
      ...membersFor(Object.entries(jodaGetters()), ([name, read]) => ({ [`int get${name}()`]: read })),
      'long getMillis()': (self: Moment) => self.epochMillis,
    },
  },
]
