/** A fault in a script's text. `className` names the Java exception that a server gives as the cause. */
export class CompileError extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly className = 'IllegalArgumentException',
  ) {
    super(message)
  }
}

/** Something that real Painless has and this one lacks. No script can catch it. */
export class Unimplemented extends Error {}

/** Whether the JavaScript stack ran out, which is how endless recursion shows itself. */
export function isStackOverflow(error: unknown): boolean {
  // By name, since under Jest an error that V8 raises need not belong to this realm.
  const { name, message } = Object(error) as Partial<Error>
  return name === 'RangeError' && message === 'Maximum call stack size exceeded'
}
