/** Kahan summation as the servers do it: the last correction is never added, and nothing corrects an infinite sum. */
export class KahanSum {
  value = 0
  private correction = 0

  add(term: number): void {
    if (!Number.isFinite(term) || !Number.isFinite(this.value)) {
      this.value += term
      return
    }
    const corrected = term + this.correction
    const sum = this.value + corrected
    this.correction = corrected - (sum - this.value)
    this.value = sum
  }
}
