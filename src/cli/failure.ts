/** Something that the user can put right. It is printed without a stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitStatus: 1 | 2,
  ) {
    super(message)
  }
}

export const badUsage = (message: string): Failure => new Failure(message, 2)
export const badData = (message: string): Failure => new Failure(message, 1)

/** Where a value stands in the input. */
export interface Place {
  readonly file: string
  readonly line: number
}

export const describePlace = ({ file, line }: Place): string => `${file}, line ${line}`

export const badLine = (place: Place, message: string): Failure => badData(`${describePlace(place)}: ${message}`)

/** A value for a message: in quotes, and cut short. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 60)}…` : text}'`
}

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
