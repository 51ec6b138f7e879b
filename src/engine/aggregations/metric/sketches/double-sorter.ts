/** A run this short is left to the insertion sort. */
const SHORT_RUN = 24
const MAX_DEPTH = 4

/**
 * Digests spend most of their time sorting, and this takes a fraction of the built-in sort's. It deals the values into
 * as many equal bins as there are values, does the same within crowded bins, and ends with an insertion sort.
 */
export class DoubleSorter {
  private dealt = new Float64Array(0)
  private ends = new Int32Array(0)

  /** Sorts the first `size` values in place. */
  sort(values: Float64Array, size: number): void {
    if (size > SHORT_RUN) {
      if (this.dealt.length < size) [this.dealt, this.ends] = [new Float64Array(size), new Int32Array(size)]
      this.deal(values, 0, size, 0)
    }
    insertionSort(values, size)
  }

  private deal(values: Float64Array, from: number, to: number, depth: number): void {
    const { dealt, ends } = this
    let min = values[from]
    let max = min
    let hasNaN = false
    for (let i = from; i < to; i++) {
      const value = (dealt[i] = values[i])
      if (value < min) min = value
      if (value > max) max = value
      if (Number.isNaN(value)) hasNaN = true
    }
    if (min === max && !hasNaN) return
    const bins = to - from
    const scale = (bins - 1) / (max - min)
    if (depth === MAX_DEPTH || hasNaN || !(scale > 0 && scale < Infinity)) return void values.subarray(from, to).sort()
    ends.fill(0, from, to)
    for (let i = from; i < to; i++) ends[from + (((dealt[i] - min) * scale) | 0)]++
    const crowded: number[] = []
    for (let bin = from, end = from; bin < to; bin++) {
      if (ends[bin] > SHORT_RUN) crowded.push(end, end + ends[bin])
      ends[bin] = end += ends[bin]
    }
    for (let i = to - 1; i >= from; i--) values[--ends[from + (((dealt[i] - min) * scale) | 0)]] = dealt[i]
    for (let i = 0; i < crowded.length; i += 2) this.deal(values, crowded[i], crowded[i + 1], depth + 1)
  }
}

function insertionSort(values: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) {
    const value = values[i]
    let at = i
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1]
    values[at] = value
  }
}
