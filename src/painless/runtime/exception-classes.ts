/** The direct subclasses of each exception. A name with no package is in `java.lang`. */
const SUBCLASSES: Readonly<Record<string, string>> = {
  Object: 'Exception',
  Exception:
    'RuntimeException CloneNotSupportedException InterruptedException ReflectiveOperationException text.ParseException',
  ReflectiveOperationException:
    'ClassNotFoundException IllegalAccessException InstantiationException NoSuchFieldException NoSuchMethodException',
  RuntimeException: `ArithmeticException ArrayStoreException ClassCastException IllegalArgumentException
    IllegalMonitorStateException IllegalStateException IndexOutOfBoundsException NegativeArraySizeException
    NullPointerException SecurityException UnsupportedOperationException time.DateTimeException
    util.ConcurrentModificationException util.EmptyStackException util.NoSuchElementException
    server.CircuitBreakingException`,
  IllegalArgumentException: 'IllegalThreadStateException NumberFormatException util.IllegalFormatException',
  IllegalFormatException: `util.IllegalFormatConversionException util.MissingFormatArgumentException
    util.UnknownFormatConversionException util.MissingFormatWidthException util.IllegalFormatPrecisionException`,
  IndexOutOfBoundsException: 'ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException',
  DateTimeException:
    'time.format.DateTimeParseException time.temporal.UnsupportedTemporalTypeException time.zone.ZoneRulesException',
}

/** Each exception that a script can name or catch, by its full name, with its superclass. */
export function exceptionHierarchy(): { readonly name: string; readonly type: string; readonly parent: string }[] {
  return Object.entries(SUBCLASSES).flatMap(([parent, paths]) =>
    paths.split(/\s+/).map((path) => ({
      name: `java.${path.includes('.') ? path : `lang.${path}`}`,
      type: path.slice(path.lastIndexOf('.') + 1),
      parent,
    })),
  )
}
