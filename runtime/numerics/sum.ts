/** A running total that keeps what rounding drops (Neumaier, 1974), so that a million terms are as precise as two. */
export class Sum {
  private rounded = 0;
  private dropped = 0;

  add(term: number): void {
    const next = this.rounded + term;
    this.dropped += Math.abs(this.rounded) >= Math.abs(term) ? this.rounded - next + term : term - next + this.rounded;
    this.rounded = next;
  }

  get total(): number {
    return Number.isFinite(this.rounded) ? this.rounded + this.dropped : this.rounded;
  }
}
