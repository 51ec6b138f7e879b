export type DateOrder = 'dmy' | 'mdy'

const MONTHS = 'january february march april may june july august september october november december'.split(' ')
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i
const TIME = /(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i
/** The common case, which needs no calendar and no respelling. */
const PLAINLY_ISO =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:T(?:[01]\d|2[0-3])(?::[0-5]\d){2}(?:\.\d{1,9})?Z?)?$/
const LONGEST_DATE = 60

/** A year of two digits is taken only beside slashes or a month's name: `1.2.10` is more likely a version. */
const SPELLINGS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<year>[12]\d{3})-(?<month>\d\d)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
  /^(?<first>\d\d?)\/(?<second>\d\d?)\/(?<year>\d{4}|\d\d)$/,
  /^(?<first>\d\d?)-(?<second>\d\d?)-(?<year>\d{4})$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?<month>[a-z]{3,9})\.?,?[ /-](?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i,
  /^(?<year>\d{4})年(?<month>\d\d?)月(?<day>\d\d?)日$/,
]

const pad = (value: number | string, length = 2): string => String(value).padStart(length, '0')

/** Respells a date, with its time if it has one, in ISO 8601. `order` settles `03/04/2024`. */
export function readDate(text: string, order: DateOrder): string | undefined {
  if (PLAINLY_ISO.test(text)) return text
  if (text.length > LONGEST_DATE) return undefined
  const time = TIME.exec(text)
  const day = readDay(text.slice(0, time?.index).replace(WEEKDAY, ''), order)
  if (day === undefined || !time) return day
  const clock = readClock(time)
  return clock && `${day}T${clock}`
}

function readDay(text: string, order: DateOrder): string | undefined {
  for (const spelling of SPELLINGS) {
    const parts = spelling.exec(text)?.groups
    if (!parts) continue
    const { year = '', first, second } = parts
    const { day = '1', month = '' } =
      first === undefined ? parts : order === 'dmy' ? { day: first, month: second } : { day: second, month: first }
    const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900
    const monthNumber = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1
    return isoDay(century + Number(year), monthNumber, Number(day))
  }
  return undefined
}

function isoDay(year: number, month: number, day: number): string | undefined {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0
  return day >= 1 && day <= days ? `${pad(year, 4)}-${pad(month)}-${pad(day)}` : undefined
}

function readClock([, hours, minutes, seconds = '00', fraction, half, zone = '']: RegExpExecArray): string | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : Number(hours)
  const offset = /^[a-z]/i.test(zone) ? 'Z' : zone.replace(/^(.\d\d):?(\d\d)?$/, (_, h, m = '00') => `${h}:${m}`)
  return `${pad(hour)}:${minutes}:${seconds}${fraction ? `.${fraction}` : ''}${offset}`
}

const DAY_MS = 86_400_000
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30)
const within = (value: number, low: number, high: number): boolean => value >= low && value < high

/** Ways in which a number stands for a date. Their ranges do not overlap. */
export const NUMBERED_DATES: readonly { name: string; read(value: number): string | undefined }[] = [
  { name: 'years', read: (value) => (within(value, 1000, 3000) && value % 1 === 0 ? isoDay(value, 1, 1) : undefined) },
  {
    name: "a spreadsheet's day numbers",
    read: (value) =>
      within(value, 10_000, 80_000)
        ? new Date(SPREADSHEET_EPOCH + Math.round(value * DAY_MS)).toISOString()
        : undefined,
  },
  {
    name: 'dates spelled yyyyMMdd',
    read: (value) =>
      within(value, 1e7, 3e7) && value % 1 === 0
        ? isoDay(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100)
        : undefined,
  },
  {
    name: 'seconds since 1970',
    read: (value) => (within(value, 1e8, 1e10) ? new Date(Math.round(value * 1000)).toISOString() : undefined),
  },
  {
    name: 'milliseconds since 1970',
    read: (value) => (within(value, 1e10, 1e14) ? new Date(value).toISOString() : undefined),
  },
]

export const looksLikeDate = (text: string): boolean => (readDate(text, 'dmy') ?? readDate(text, 'mdy')) !== undefined
