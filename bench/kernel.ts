import { PRODUCTS, REGIONS, type Sale } from './workload.js'

/** The usual workload as one loop over dictionary-coded typed arrays, with Kahan sums: a stand-in for the limit. */
export function kernelOver(docs: readonly Sale[]): () => { counts: Float64Array; sums: Float64Array } {
  const code = (name: string): number => Number(name.slice(name.indexOf('-') + 1))
  const regions = Int32Array.from(docs, ({ region }) => code(region))
  const products = Int32Array.from(docs, ({ product }) => code(product))
  const prices = Float64Array.from(docs, ({ price }) => price)
  return () => kernel(regions, products, prices, REGIONS, PRODUCTS)
}

function kernel(
  regions: Int32Array,
  products: Int32Array,
  prices: Float64Array,
  height: number,
  width: number,
): { counts: Float64Array; sums: Float64Array } {
  const cells = height * width
  const [counts, sums, corrections] = [new Float64Array(cells), new Float64Array(cells), new Float64Array(cells)]
  const [lows, highs] = [new Float64Array(cells).fill(Infinity), new Float64Array(cells).fill(-Infinity)]
  for (let doc = 0; doc < prices.length; doc++) {
    const cell = regions[doc] * width + products[doc]
    const price = prices[doc]
    const corrected = price + corrections[cell]
    const sum = sums[cell] + corrected
    corrections[cell] = corrected - (sum - sums[cell])
    sums[cell] = sum
    counts[cell]++
    if (price < lows[cell]) lows[cell] = price
    if (price > highs[cell]) highs[cell] = price
  }
  return { counts, sums }
}
