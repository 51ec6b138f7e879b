import type { ClassDefinition } from '../../../painless/library/definition.js'
import { JavaObject } from '../../../painless/runtime/object.js'

/** What the script filter of an `intervals` query is asked about. */
export class Interval extends JavaObject {
  readonly className = 'IntervalFilterScript.Interval'

  constructor(
    readonly start: number,
    readonly end: number,
    readonly gaps: number,
  ) {
    super()
  }
}

export const intervalClass = (): ClassDefinition => ({
  name: 'index.query.IntervalFilterScript$Interval',
  members: {
    'int getStart()': (self: Interval) => self.start,
    'int getEnd()': (self: Interval) => self.end,
    'int getGaps()': (self: Interval) => self.gaps,
  },
})
