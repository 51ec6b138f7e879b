import { JavaObject } from '../../../painless/runtime/object.js'
import type { Type } from '../../../painless/types.js'
import type { DocumentView } from './document-view.js'

/** The receiver of the functions that a search script may call by their bare names, such as `field` and `saturation`. */
export class Host extends JavaObject {
  readonly className: Type = 'DocBasedScript'
  private readonly memos = new Map<string, unknown>()

  constructor(readonly view: DocumentView) {
    super()
  }

  /** Keeps what a function works out from arguments that seldom change, such as a field's name. */
  memo<Value>(key: string, work: () => Value): Value {
    if (!this.memos.has(key)) {
      if (this.memos.size >= MAX_MEMOS) this.memos.clear()
      this.memos.set(key, work())
    }
    return this.memos.get(key) as Value
  }
}

const MAX_MEMOS = 1000
