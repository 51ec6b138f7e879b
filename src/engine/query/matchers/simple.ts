import { NO_DOCS, keepDocs, type DocSet } from '../../doc-set.js'
import { unsupported } from '../../errors.js'
import type { Matcher } from '../query.js'

/** A clause that gives each match the same score: its boost. */
export function filtering(filter: (candidates: DocSet) => DocSet): Matcher {
  return { filter, scores: (matches, boost = 1) => new Float32Array(matches.length).fill(boost) }
}

export function testing(test: (doc: number) => boolean): Matcher {
  return filtering((candidates) => keepDocs(candidates, test))
}

export const allOf = (docs: DocSet): DocSet => docs

export const EVERYTHING: Matcher = { ...filtering(allOf), precounted: allOf }
export const NOTHING: Matcher = filtering(() => NO_DOCS)

export function leafCount(matchers: readonly Matcher[]): number {
  return matchers.reduce((count, matcher) => count + (matcher.leafCount ?? 1), 0)
}

/** Whether a clause, or one inside it, has some role. */
export function holds(matcher: Matcher, role: Matcher['role']): boolean {
  return matcher.role === role || (matcher.parts?.some((part) => holds(part, role)) ?? false)
}

/** A clause that matches and highlights as `inner` does, except where `changes` say otherwise. */
export function around(inner: Matcher, changes: Partial<Matcher> = {}): Matcher {
  return {
    filter: (candidates) => inner.filter(candidates),
    scores: (matches, boost) => inner.scores(matches, boost),
    parts: [inner],
    leafCount: inner.leafCount,
    ...changes,
  }
}

export function constantScore(inner: Matcher): Matcher {
  const { span, precounted } = inner
  return around(inner, { scores: EVERYTHING.scores, rescored: inner, span, precounted, role: 'constant_score' })
}

export class BoostedMatcher implements Matcher {
  readonly parts: readonly Matcher[]
  readonly leafCount: Matcher['leafCount']
  readonly span: Matcher['span']
  readonly precounted: Matcher['precounted']

  constructor(
    readonly inner: Matcher,
    readonly factor: number,
  ) {
    this.parts = [inner]
    this.leafCount = inner.leafCount
    this.span = inner.span
    this.precounted = inner.precounted
  }

  filter(candidates: DocSet): DocSet {
    return this.inner.filter(candidates)
  }

  scores(matches: DocSet, boost = 1): Float32Array {
    return this.inner.scores(matches, Math.fround(boost * this.factor))
  }
}

export function boosted(inner: Matcher, factor: number): Matcher {
  return factor === 1 ? inner : new BoostedMatcher(inner, factor)
}

/** For a clause that we match exactly but cannot score exactly. */
export function withoutScores(inner: Matcher, what: string): Matcher {
  const scores = (): never => {
    throw unsupported(`scoring ${what}`)
  }
  return around(inner, { scores })
}

/** Works a value out when it is first needed. */
export function lazy<Value>(build: () => Value): () => Value {
  let built: { value: Value } | undefined
  return () => (built ??= { value: build() }).value
}
