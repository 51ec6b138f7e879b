import { exceptionHierarchy } from '../../runtime/exception-classes.js'
import { JavaException } from '../../runtime/exceptions.js'
import type { ClassDefinition, Members } from '../definition.js'

/** Scripts cannot make the exceptions of parsing and formatting, and must give those of java.time a message. */
function constructors(name: string, type: string): Members {
  if (/Parse|Format\w+Exception|CircuitBreaking|IllegalFormat/.test(type)) return {}
  return {
    ...(!name.startsWith('java.time') && { 'new()': () => new JavaException(type, null) }),
    'new(String?)': (message: string | null) => new JavaException(type, message),
  }
}

export const exceptionClasses = (): ClassDefinition[] => [
  ...exceptionHierarchy().map(({ name, type, parent }) => ({
    name,
    extends: [parent],
    members: constructors(name, type),
  })),
  {
    name: 'java.lang.Exception',
    members: {
      'String getMessage()': (self: JavaException) => self.message,
      'String getLocalizedMessage()': (self: JavaException) => self.message,
    },
  },
]
