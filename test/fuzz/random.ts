import { createHash } from "node:crypto";

/** Choices that depend on the seed alone, so that any case can be made again. */
export class Random {
  private state: number;

  constructor(seed: string) {
    this.state = createHash("sha1").update(seed).digest().readInt32LE() || 1;
  }

  /** Marsaglia's xorshift, in [0, 1). */
  fraction() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  below(count: number) {
    return Math.floor(this.fraction() * count);
  }

  chance(probability: number) {
    return this.fraction() < probability;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** Runs one of several makers. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
