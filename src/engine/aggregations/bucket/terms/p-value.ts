/** How many documents a set has, and how many of them hold the term. */
export interface Trials {
  readonly hits: number
  readonly size: number
}

/** A rise by less than this share is no evidence, however many documents show it. */
const NOISE = 0.05

/** The score of the least p-value that a double holds in full. */
const MAX_SCORE = 1022 * Math.LN2

/**
 * Minus the logarithm of the p-value of a G-test that the term is no more common inside than outside. A set of more than
 * `largest` documents is scaled down to that many.
 */
export function pValueScore(inside: Trials, outside: Trials, largest: number): number {
  if (inside.hits * outside.size <= outside.hits * inside.size) return 0
  const [front, back] = [inside, outside].map((set) => padded(scaledDown(set, largest)))
  const raised = Math.round(Math.min((1 + NOISE) * back.hits, (front.hits / front.size) * back.size))
  const pooled = (front.hits + raised) / (front.size + back.size)
  const evidence = divergence(front, pooled) + divergence({ ...back, hits: raised }, pooled)
  // Twice the evidence follows the chi-squared distribution with one degree of freedom.
  return evidence > 0 ? Math.min(-logErfc(Math.sqrt(evidence)), MAX_SCORE) : 0
}

function scaledDown(set: Trials, largest: number): Trials {
  if (set.size <= largest) return set
  const scale = (count: number): number => Math.trunc(count * (largest / set.size))
  return { hits: scale(set.hits), size: scale(set.size) }
}

/** Made-up hits keep a very rare term from looking significant. */
function padded({ hits, size }: Trials): Trials {
  const extra = Math.max(Math.round(NOISE * size), 1)
  return { hits: hits + extra, size: size + extra }
}

/** How much likelier, in nats, the hits are at their own rate than at another. */
function divergence({ hits, size }: Trials, rate: number): number {
  const side = (count: number, share: number): number => (count === 0 ? 0 : count * Math.log(count / (size * share)))
  return side(hits, rate) + side(size - hits, 1 - rate)
}

const TERMS = 100

/** The logarithm of the complementary error function: by a power series near 0, and by Laplace's continued fraction. */
function logErfc(x: number): number {
  const logDensity = -x * x - Math.log(Math.PI) / 2
  if (x < 2) {
    let series = 1
    for (let n = TERMS; n > 0; n--) series = 1 + (series * 2 * x * x) / (2 * n + 1)
    return Math.log1p(-2 * x * series * Math.exp(logDensity))
  }
  let fraction = x
  for (let n = TERMS; n > 0; n--) fraction = x + n / 2 / fraction
  return logDensity - Math.log(fraction)
}
