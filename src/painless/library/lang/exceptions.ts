import { JavaException } from '../../runtime/exceptions.js'
import type { ClassDefinition } from '../definition.js'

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

function exceptionClass(path: string, parent: string): ClassDefinition {
  const name = `java.${path.includes('.') ? path : `lang.${path}`}`
  const type = name.slice(name.lastIndexOf('.') + 1)
  return {
    name,
    extends: [parent],
    members: {
      'new()': () => new JavaException(type, null),
      'new(String?)': (message: string | null) => new JavaException(type, message),
      'String toString()': ({ message }: JavaException) => (message === null ? name : `${name}: ${message}`),
      'String getMessage()': (self: JavaException) => self.message,
      'String getLocalizedMessage()': (self: JavaException) => self.message,
    },
  }
}

const exceptionPaths = (): [path: string, parent: string][] =>
  Object.entries(SUBCLASSES).flatMap(([parent, paths]) =>
    paths.split(/\s+/).map((path): [string, string] => [path, parent]),
  )

export const exceptionClasses = (): ClassDefinition[] =>
  exceptionPaths().map(([path, parent]) => exceptionClass(path, parent))
