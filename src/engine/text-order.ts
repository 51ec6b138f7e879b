const SURROGATES = 0xd800
const AFTER_SURROGATES = 0xe000

/** Orders text by its UTF-8 bytes, as a server does. JavaScript's `<` differs: it puts emoji before U+E000 to U+FFFF. */
export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length)
  for (let i = 0; i < shared; i++) {
    const a = left.charCodeAt(i)
    const b = right.charCodeAt(i)
    if (a !== b) return a >= SURROGATES && b >= SURROGATES ? byteRank(a) - byteRank(b) : a - b
  }
  return left.length - right.length
}

const byteRank = (unit: number): number => (unit >= AFTER_SURROGATES ? unit - 0x800 : unit + 0x2000)

/** The first position in a sorted list whose term is `term` or a later one, or the length. */
export function termPosition(terms: readonly string[], term: string): number {
  let low = 0
  let high = terms.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (compareText(terms[middle], term) < 0) low = middle + 1
    else high = middle
  }
  return low
}
