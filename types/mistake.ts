/**
 * What a parameter expects when its argument is wrong, so that the compiler's message holds a sentence. No value has
 * this type.
 */
export interface Mistake<out Sentence extends string> {
  readonly '~mistake': Sentence
  /** Keeps the compiler from pointing inside a wrong object, at a member that is not at fault. */
  readonly [member: string]: unknown
}
