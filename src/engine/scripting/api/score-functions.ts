import type { Flavor } from '../../../flavor.js'
import { stringHash } from '../../../java/hash-order.js'
import { murmur3x86 } from '../../../java/murmur3.js'
import { Unimplemented } from '../../../painless/failures.js'
import { membersFor, type Members } from '../../../painless/library/definition.js'
import type { Moment } from '../../../painless/library/time/moment.js'
import { spend } from '../../../painless/runtime/budget.js'
import { toText } from '../../../painless/runtime/values.js'
import { ServerError } from '../../errors.js'
import { arcDistance, parseDistance } from '../../geo/distance.js'
import { parsePoint } from '../../geo/point.js'
import { avalanche } from '../../query/scoring/random-score.js'
import { invertedIndex, type InvertedIndex } from '../../query/text/inverted-index.js'
import { DEFAULT_DATE_FORMAT, dateFormat } from '../../time/date-format.js'
import { parseDateMath } from '../../time/date-math.js'
import { parseDuration } from '../../time/duration.js'
import { forScript } from '../script-errors.js'
import type { DocValues } from './doc-values.js'
import type { GeoPoint } from './geo-point.js'
import type { Host } from './host.js'

/** Each curve is 1 at a distance of 0, and `decay` at a distance of `scale`. */
const CURVES: Readonly<Record<string, (distance: number, scale: number, decay: number) => number>> = {
  Linear: (distance, scale, decay) => Math.max(0, 1 - (distance * (1 - decay)) / scale),
  Exp: (distance, scale, decay) => Math.exp((Math.log(decay) / scale) * distance),
  Gauss: (distance, scale, decay) => Math.exp((Math.log(decay) * distance ** 2) / scale ** 2),
}

function dateOrigin({ view: { shard } }: Host, text: string): number {
  if (text.startsWith('now')) throw new ServerError('parse_exception', 'could not read the current timestamp')
  return parseDateMath(text, dateFormat(DEFAULT_DATE_FORMAT, shard.flavor), { now: shard.environment.now }).millis
}

const decayMembers = (): Members =>
  membersFor(Object.entries(CURVES), ([name, curve]) => {
    const at = (distance: number, scale: number, offset: number, decay: number): number =>
      curve(Math.max(0, distance - offset), scale, decay)
    const read = <Value>(host: Host, kind: string, text: string, parse: (text: string) => Value): Value =>
      host.memo(`${kind} ${text}`, () => forScript(() => parse(text)))
    return {
      [`double decayNumeric${name}(double, double, double, double, double)`]: (
        _: Host,
        origin: number,
        scale: number,
        offset: number,
        decay: number,
        value: number,
      ) => at(Math.abs(value - origin), scale, offset, decay),
      [`double decayGeo${name}(String, String, String, double, GeoPoint)`]: (
        host: Host,
        origin: string,
        scale: string,
        offset: string,
        decay: number,
        point: GeoPoint,
      ) => {
        const { lat, lon } = read(host, 'point', origin, parsePoint)
        const meters = (text: string): number => read(host, 'distance', text, parseDistance)
        return at(arcDistance(lat, lon, point.lat, point.lon), meters(scale), meters(offset), decay)
      },
      [`double decayDate${name}(String, String, String, double, ZonedDateTime)`]: (
        host: Host,
        origin: string,
        scale: string,
        offset: string,
        decay: number,
        date: Moment,
      ) => {
        const start = read(host, 'date', origin, (text) => dateOrigin(host, text))
        const millis = (text: string): number => read(host, 'duration', text, () => parseDuration(text, 'decay'))
        return at(Math.abs(Number(date.epochMillis) - start), millis(scale), millis(offset), decay)
      },
    }
  })

/** A hash of a field's first value, or else of the document's number, salted with the index's name. */
function randomScore({ view }: Host, seed: number, field?: string): number {
  const value = toText(field === undefined ? view.doc : (view.docMap.get(field) as DocValues).get(0))
  spend(20 + value.length)
  const hash = murmur3x86(Buffer.from(value), avalanche((stringHash(view.shard.reader.name) << 10) ^ seed))
  return (hash & 0xffffff) / 2 ** 24
}

function termsOf({ view }: Host, name: string): InvertedIndex | undefined {
  const field = view.field(name)
  if (field && field.family !== 'text') throw new Unimplemented(`term statistics of the ${field.type} field [${name}]`)
  return field && invertedIndex(view.shard.reader, field)
}

const termStatisticsMembers = (): Members => ({
  'int termFreq(String, String)': (host: Host, field: string, term: string) =>
    termsOf(host, field)?.postings(term).frequencyIn(host.view.doc) ?? 0,
  'long totalTermFreq(String, String)': (host: Host, field: string, term: string) =>
    host.memo(`frequency ${field} ${term}`, () => {
      const postings = termsOf(host, field)?.postings(term)
      return postings?.docs.reduce((sum, _, place) => sum + postings.frequencyAt(place), 0) ?? 0
    }),
  'long sumTotalTermFreq(String)': (host: Host, field: string) => termsOf(host, field)?.occurrenceCount ?? 0,
})

export const scoreMembers = (flavor: Flavor): Members => ({
  ...decayMembers(),
  ...(flavor === 'opensearch' && termStatisticsMembers()),
  'static double saturation(double, double)': (value: number, pivot: number) => value / (pivot + value),
  'static double sigmoid(double, double, double)': (value: number, pivot: number, exponent: number) =>
    value ** exponent / (pivot ** exponent + value ** exponent),
  'double randomScore(int)': randomScore,
  'double randomScore(int, String)': randomScore,
})
