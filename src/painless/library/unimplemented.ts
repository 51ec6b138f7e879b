import type { Flavor } from '../../flavor.js'

// What real Painless has and this one lacks. A script that uses any of it is refused by name, where anything else that
// the library does not know is the compile error that a server would give.

const CLASSES = `Appendable Character.Subset Character.UnicodeBlock Character.UnicodeScript StackTraceElement Void
  EnumConstantNotPresentException TypeNotPresentException
  Annotation AttributedCharacterIterator AttributedString Bidi BreakIterator CharacterIterator ChoiceFormat
  CollationElementIterator CollationKey Collator DateFormat.Field DateFormatSymbols DecimalFormatSymbols FieldPosition
  Format.Field MessageFormat NumberFormat.Field ParsePosition RuleBasedCollator StringCharacterIterator
  Clock MonthDay OffsetTime AbstractChronology ChronoLocalDate ChronoLocalDateTime ChronoPeriod ChronoZonedDateTime
  Chronology Era HijrahChronology HijrahDate HijrahEra IsoChronology IsoEra JapaneseChronology JapaneseDate JapaneseEra
  MinguoChronology MinguoDate MinguoEra ThaiBuddhistChronology ThaiBuddhistDate ThaiBuddhistEra
  DateTimeFormatterBuilder DecimalStyle FormatStyle ResolverStyle SignStyle JulianFields TemporalQueries ValueRange
  ZoneOffsetTransition ZoneOffsetTransitionRule ZoneRulesProvider
  AbstractQueue AbstractSequentialList BitSet Calendar.Builder Currency Dictionary Enumeration EventListener
  EventListenerProxy EventObject Formattable FormattableFlags Formatter Hashtable IdentityHashMap Locale.Builder
  Locale.Category Locale.FilteringMode Locale.LanguageRange Observable Observer PrimitiveIterator RandomAccess
  SimpleTimeZone Spliterator Spliterators Collector.Characteristics DoubleStream.Builder IntStream.Builder
  LongStream.Builder Stream.Builder
  DuplicateFormatFlagsException FormatFlagsConversionMismatchException FormatterClosedException
  IllegalFormatCodePointException IllegalFormatFlagsException IllegalFormatWidthException IllformedLocaleException
  InputMismatchException MissingResourceException TooManyListenersException UnknownFormatFlagsException`

const OWN_CLASSES: Readonly<Record<Flavor, string>> = {
  elasticsearch: `Buffer ByteOrder CharBuffer DoubleBuffer FloatBuffer IntBuffer LongBuffer ShortBuffer
    DenseVector Json Version NestedDocument GeoShapeValues`,
  opensearch: 'ScriptedAvg',
}

/** By class, the names of members of which some or all overloads are lacking. `CONSTANTS` stands for any in capitals. */
const MEMBERS: Readonly<Record<string, string>> = {
  Character: `CONSTANTS codePointAt codePointBefore codePointCount getDirectionality getName getType highSurrogate
    isBmpCodePoint isIdentifierIgnorable isJavaIdentifierPart isMirrored isSupplementaryCodePoint isSurrogatePair
    isUnicodeIdentifierPart isUnicodeIdentifierStart isValidCodePoint lowSurrogate offsetByCodePoints reverseBytes
    toChars toCodePoint toTitleCase`,
  Double: 'toHexString',
  Float: 'toHexString',
  Short: 'reverseBytes',
  String: 'offsetByCodePoints',
  StringBuffer: 'capacity compareTo offsetByCodePoints',
  StringBuilder: 'capacity compareTo offsetByCodePoints',
  Exception: 'getStackTrace',
  ParseException: 'new getErrorOffset',
  DateTimeParseException: 'new getErrorIndex getParsedString',
  IllegalFormatException: 'new getConversion getFormatSpecifier getPrecision',
  BigDecimal: 'divideAndRemainder divideToIntegralValue pow remainder toEngineeringString',
  BigInteger: 'bitCount getLowestSetBit modInverse modPow toByteArray',

  Format: 'clone format formatToCharacterIterator parseObject',
  DateFormat: `CONSTANTS getAvailableLocales getCalendar getDateInstance getDateTimeInstance getInstance getNumberFormat
    getTimeInstance isLenient parse setCalendar setLenient setNumberFormat`,
  SimpleDateFormat: `new applyLocalizedPattern applyPattern get2DigitYearStart getDateFormatSymbols set2DigitYearStart
    setDateFormatSymbols toLocalizedPattern`,
  NumberFormat: `CONSTANTS getAvailableLocales getCurrency getCurrencyInstance getMaximumFractionDigits
    getMaximumIntegerDigits getMinimumFractionDigits getMinimumIntegerDigits getPercentInstance getRoundingMode
    isGroupingUsed isParseIntegerOnly parse setCurrency setGroupingUsed setMaximumFractionDigits setMaximumIntegerDigits
    setMinimumFractionDigits setMinimumIntegerDigits setParseIntegerOnly setRoundingMode`,
  DecimalFormat: `new applyLocalizedPattern applyPattern getDecimalFormatSymbols getGroupingSize getMultiplier
    getNegativePrefix getNegativeSuffix getPositivePrefix getPositiveSuffix isDecimalSeparatorAlwaysShown
    isParseBigDecimal setDecimalFormatSymbols setDecimalSeparatorAlwaysShown setGroupingSize setMultiplier
    setNegativePrefix setNegativeSuffix setParseBigDecimal setPositivePrefix setPositiveSuffix toLocalizedPattern
    toPattern`,

  Duration: 'from withNanos withSeconds',
  Period: 'from',
  Instant: 'MAX MIN',
  LocalDate: 'getEra',
  LocalTime: 'atOffset',
  OffsetDateTime: 'MAX MIN timeLineOrder toOffsetTime',
  ZonedDateTime: 'ofStrict',
  Year: 'atMonthDay isValidMonthDay',
  ZoneId: 'SHORT_IDS getAvailableZoneIds getDisplayName of ofOffset',
  ZoneOffset: 'adjustInto compareTo get getLong isSupported query range',
  ZoneRules: `getDaylightSavings getStandardOffset getTransition getTransitionRules getTransitions getValidOffsets
    isDaylightSavings isValidOffset nextTransition of previousTransition`,
  DateTimeFormatter: `formatTo getChronology getDecimalStyle getLocale getResolverFields getResolverStyle
    ofLocalizedDate ofLocalizedDateTime ofLocalizedTime parseBest parseUnresolved parsedExcessDays parsedLeapSecond
    toFormat withChronology withDecimalStyle withResolverFields withResolverStyle`,
  TextStyle: 'asNormal asStandalone isStandalone',
  ChronoField: 'checkValidIntValue checkValidValue',
  ChronoUnit: 'ERAS FOREVER',
  IsoFields: 'WEEK_BASED_YEARS',
  WeekFields: 'WEEK_BASED_YEARS',
  TemporalAccessor: 'getChronology range',
  TemporalAdjusters: 'ofDateAdjuster',
  TemporalAmount: 'get getChronology getUnits',
  TemporalField: 'adjustInto getBaseUnit getDisplayName getRangeUnit isSupportedBy range rangeRefinedBy resolve',
  Calendar: `CONSTANTS clear getActualMaximum getActualMinimum getAvailableCalendarTypes getAvailableLocales
    getCalendarType getDisplayName getDisplayNames getFirstDayOfWeek getGreatestMinimum getInstance getLeastMaximum
    getMaximum getMinimalDaysInFirstWeek getMinimum getWeekYear getWeeksInWeekYear isLenient isSet isWeekDateSupported
    roll setFirstDayOfWeek setLenient setMinimalDaysInFirstWeek setWeekDate`,
  GregorianCalendar: 'new from getGregorianChange isLeapYear setGregorianChange',
  TimeZone: `CONSTANTS clone getAvailableIDs getDSTSavings getDisplayName getOffset getRawOffset hasSameRules
    inDaylightTime observesDaylightTime setRawOffset useDaylightTime`,

  Iterable: 'spliterator',
  Vector: 'copyInto elements insertElementAt lastIndexOf removeAllElements removeElement removeElementAt setElementAt',
  Collections: `asLifoQueue emptyEnumeration emptyListIterator emptyNavigableMap emptyNavigableSet emptySortedMap
    emptySortedSet enumeration indexOfSubList lastIndexOfSubList list newSetFromMap unmodifiableNavigableMap
    unmodifiableNavigableSet unmodifiableSortedMap unmodifiableSortedSet`,
  Iterator: 'nextDouble nextInt nextLong',
  BaseStream: 'builder close iterator sequential spliterator',
  Collector: 'accumulator characteristics combiner finisher of supplier',
  DoubleSummaryStatistics: 'andThen combine',
  IntSummaryStatistics: 'andThen combine',
  LongSummaryStatistics: 'andThen combine',
  Objects: 'deepEquals',
  Base64: 'getMimeDecoder getMimeEncoder',
  'Base64.Decoder': 'decode',
  'Base64.Encoder': 'encode',
  Locale: `CONSTANTS new clone filter filterTags getAvailableLocales getDefault getDisplayCountry getDisplayLanguage
    getDisplayName getDisplayScript getDisplayVariant getExtension getExtensionKeys getISO3Country getISO3Language
    getISOCountries getISOLanguages getScript getUnicodeLocaleAttributes getUnicodeLocaleKeys getUnicodeLocaleType
    getVariant hasExtensions lookup lookupTag stripExtensions`,
  Random: 'doubles ints longs nextBytes',
  StringTokenizer: 'nextToken',
  UUID: 'clockSequence node timestamp variant',
  Matcher: `hasAnchoringBounds hasTransparentBounds hitEnd region regionEnd regionStart requireEnd useAnchoringBounds
    usePattern useTransparentBounds`,
  BytesRef: 'compareTo',
}

/** Those of one product alone. The functions of a context count as members of its script's class. */
const OWN_MEMBERS: Readonly<Record<Flavor, Readonly<Record<string, string>>>> = {
  elasticsearch: {
    ZonedDateTime: 'toString',
    Metadata: 'getVersionType setVersionType',
    'ScriptDocValues.GeoPoints': 'getLabelPosition',
    AbstractFieldScript: 'grok',
    ScoreScript: '_termStats cosineSimilarity dotProduct hamming l1norm l2norm maxSimDotProduct maxSimInvHamming',
    WriteField: 'doc docs insert move overwrite',
    ByteBuffer: `array asCharBuffer asDoubleBuffer asFloatBuffer asIntBuffer asLongBuffer asShortBuffer capacity get
      hasRemaining order position remaining rewind wrap`,
  },
  opensearch: { ScoreScript: 'cosineSimilarity hamming l1Norm l2Squared' },
}

const lists = (words: string | undefined, word: string): boolean => words?.split(/\s+/).includes(word) ?? false

export function isUnimplementedClass(name: string, flavor: Flavor): boolean {
  const simple = name.replace(/^java\.([a-z]+\.)+/, '')
  return /^[A-Z]/.test(simple) && (lists(CLASSES, simple) || lists(OWN_CLASSES[flavor], simple))
}

export function isUnimplementedMember(owner: string, name: string, flavor: Flavor): boolean {
  return (
    lists(MEMBERS[owner], /^[A-Z][A-Z\d_]+$/.test(name) ? 'CONSTANTS' : name) ||
    [MEMBERS, OWN_MEMBERS[flavor]].some((table) => lists(table[owner], name))
  )
}
