import exp from "@stdlib/math-base-special-exp";
import ln from "@stdlib/math-base-special-ln";
import type { Random } from "./random.ts";

/** A draw from the gamma distribution of scale 1, by Marsaglia and Tsang's (2000) squeeze. A shape of 0 gives 0. */
export function randomGamma(random: Random, shape: number): number {
  if (shape === 0) return 0;
  if (shape < 1) return randomGamma(random, shape + 1) * exp(ln(random.uniform()) / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = random.normal();
    const root = 1 + c * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random.uniform();
    if (u < 1 - 0.0331 * z * z * z * z || ln(u) < 0.5 * z * z + d * (1 - cube + ln(cube))) return d * cube;
  }
}
