/** Changed in place, since a grid works through millions of them. */
export interface Complex {
  re: number;
  im: number;
}

/** Its exponential is 0, but unlike −∞ it may be multiplied by 0. */
const LOG_OF_ZERO = -800;

/** z ← ln(1 + z). */
export function complexLog1p(z: Complex): void {
  const { re, im } = z;
  const growth = re * (2 + re) + im * im;
  z.re = Math.max(0.5 * (growth > -0.5 ? Math.log1p(growth) : Math.log((1 + re) * (1 + re) + im * im)), LOG_OF_ZERO);
  z.im = Math.atan2(im, 1 + re);
}

/** z ← e^z. */
export function complexExp(z: Complex): void {
  const size = z.re < -100 ? 0 : Math.exp(z.re);
  z.re = size === 0 ? 0 : size * Math.cos(z.im);
  z.im = size === 0 ? 0 : size * Math.sin(z.im);
}

/** z ← e^z − 1. */
export function complexExpm1(z: Complex): void {
  if (z.re < -100) {
    z.re = -1;
    z.im = 0;
    return;
  }
  const growth = Math.expm1(z.re);
  const halfSine = Math.sin(z.im / 2);
  z.re = growth - 2 * halfSine * halfSine * (1 + growth);
  z.im = (1 + growth) * Math.sin(z.im);
}

export function scaleComplex(z: Complex, factor: number): void {
  z.re *= factor;
  z.im *= factor;
}
