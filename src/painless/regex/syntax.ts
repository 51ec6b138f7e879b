import type { CharacterSet } from './character-sets.js'

export type Anchor =
  | 'start'
  | 'end'
  /** The end, or just before a last line break. */
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'previousMatchEnd'

export type RegexNode =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'either'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly index: number; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'look'; readonly behind: boolean; readonly negated: boolean; readonly body: RegexNode }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'boundary'; readonly isWord: CharacterSet; readonly negated: boolean }
  | { readonly kind: 'backReference'; readonly index: number; readonly ignoresCase: boolean }
  | Repeat

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: RegexNode
  readonly min: number
  readonly max: number
  readonly lazy: boolean
}

export class RegexSyntaxError extends Error {
  constructor(
    message: string,
    readonly index: number,
  ) {
    super(message)
  }
}

/** The fewest and the most code units that a node can match. */
export function lengthRange(node: RegexNode): [min: number, max: number] {
  switch (node.kind) {
    case 'set':
      return [1, 2]
    case 'sequence':
      return node.parts.map(lengthRange).reduce(([min, max], part) => [min + part[0], max + part[1]], [0, 0])
    case 'either':
      return node.parts.map(lengthRange).reduce(([min, max], part) => [Math.min(min, part[0]), Math.max(max, part[1])])
    case 'group':
    case 'atomic':
      return lengthRange(node.body)
    case 'repeat': {
      const [min, max] = lengthRange(node.body)
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max]
    }
    case 'backReference':
      return [0, Infinity]
    default:
      return [0, 0]
  }
}
