import type { Flavor } from '../../flavor.js'
import type { ClassDefinition } from './definition.js'
import { elasticsearchClasses } from './elasticsearch.js'
import { boxClasses } from './lang/boxes.js'
import { charSequenceClasses } from './lang/char-sequences.js'
import { characterClass } from './lang/character.js'
import { exceptionClasses } from './lang/exceptions.js'
import { mathClasses } from './lang/math.js'
import { objectClasses } from './lang/objects.js'
import { stringClass } from './lang/string.js'
import { bigDecimalClasses } from './math/big-decimal-classes.js'
import { bigIntegerClass } from './math/big-integer.js'
import { formatClasses } from './text/format-classes.js'
import { amountClasses } from './time/amount-classes.js'
import { formatterClass } from './time/formatters.js'
import { instantClasses } from './time/instant-classes.js'
import { localClasses } from './time/local-classes.js'
import { namedUnitClasses } from './time/named-units.js'
import { temporalClasses } from './time/temporal-classes.js'
import { zoneClasses } from './time/zones.js'
import { calendarClasses } from './util/calendars.js'
import { collectionToolClasses } from './util/collection-tools.js'
import { collectionClasses } from './util/collections.js'
import { collectorClasses } from './util/collectors.js'
import { encodingClasses } from './util/encodings.js'
import { functionClasses } from './util/functions.js'
import { listClasses } from './util/lists.js'
import { localeClass } from './util/locale.js'
import { mapClasses } from './util/maps.js'
import { optionalClasses } from './util/optionals.js'
import { randomClass } from './util/random.js'
import { sortedCollectionClasses } from './util/sorted-collections.js'
import { statisticsClasses } from './util/statistics.js'
import { streamClasses } from './util/stream-classes.js'
import { textToolClasses } from './util/text-tools.js'

/** The classes that every script may use. */
export function standardClasses(flavor: Flavor): ClassDefinition[] {
  const lang = [
    objectClasses,
    boxClasses,
    characterClass,
    charSequenceClasses,
    stringClass,
    mathClasses,
    exceptionClasses,
  ]
  const collections = [collectionClasses, listClasses, mapClasses, sortedCollectionClasses, collectionToolClasses]
  const streams = [functionClasses, optionalClasses, streamClasses, collectorClasses, statisticsClasses]
  const time = [
    instantClasses,
    localClasses,
    amountClasses,
    temporalClasses,
    namedUnitClasses,
    zoneClasses,
    formatterClass,
  ]
  const text = [textToolClasses, formatClasses, localeClass, encodingClasses]
  const others = [bigIntegerClass, bigDecimalClasses, calendarClasses, randomClass]
  const own = flavor === 'elasticsearch' ? [elasticsearchClasses] : []
  return [...lang, ...collections, ...streams, ...time, ...text, ...others, ...own].flatMap((define) => define())
}
