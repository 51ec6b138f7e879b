/**
 * What a parameter expects when its argument is wrong, so that the compiler's message holds a sentence. No value has
 * this type.
 */
export interface Mistake<out Sentence extends string> {
  readonly '~mistake': Sentence
}
