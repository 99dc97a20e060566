import { Random } from "../../runtime/numerics/random.ts";

/** Seeded choices. An ordinary case keeps to the figures of everyday work; the rest go to the edges of what is lawful. */
export class Draws {
  private readonly random: Random;
  readonly isOrdinary: boolean;

  constructor(seed: number) {
    this.random = new Random(seed, 0);
    this.isOrdinary = seed % 3 === 0;
  }

  between(low: number, high: number) {
    return Number((low + (high - low) * this.random.uniform()).toPrecision(4));
  }

  /** Evenly spread in its logarithm, over the ordinary range or the extreme one. */
  size(ordinary: [number, number], extreme = ordinary) {
    const [low, high] = this.isOrdinary ? ordinary : extreme;
    return Number((low * (high / low) ** this.random.uniform()).toPrecision(4));
  }

  pick<T>(...options: T[]): T {
    return options[Math.floor(options.length * this.random.uniform())];
  }

  level() {
    return this.isOrdinary
      ? this.pick(0.75, 0.9, 0.99, 0.995)
      : this.pick(0.0001, 0.1, 0.5, 0.75, 0.995, 0.9999, 0.999999);
  }
}

/** A piece of a spec, with its amounts in any unit of money. */
export type Written = (unit: number) => string;

export function fixed(text: string): Written {
  return () => text;
}
