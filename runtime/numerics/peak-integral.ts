import { DomainError } from "./domain-error.ts";
import { integrate, type RealFunction } from "./quadrature.ts";

export interface Peak {
  readonly position: number;
  readonly height: number;
}

/** The top of a function with one peak and a width of about 1 or more, which lies on the `direction` side of 0. */
export function findPeak(f: RealFunction, direction: number): Peak {
  let near = 0;
  let far = direction;
  while (f(2 * far) > f(far)) {
    near = far;
    far *= 2;
  }
  far *= 2;
  while (Math.abs(far - near) > 0.01 + 1e-9 * Math.abs(far)) {
    const third = (far - near) / 3;
    if (f(near + third) < f(far - third)) near += third;
    else far -= third;
  }
  const height = f(near);
  if (!Number.isFinite(height + f(far))) throw tooLarge();
  return { position: near, height };
}

/** ln ∫ e^f over the whole line, for an `f` whose exponential may be far beyond the range of a double. */
export function logIntegralAround(f: RealFunction, { position, height }: Peak): number {
  // The integral adds a few units to the height, which is then below its rounding.
  if (Math.abs(height) > 1e12) return height;
  const relative = (x: number): number => Math.exp(f(x) - height);
  const negligible = 1e-13 * (1 + Math.abs(height));
  let area = 0;
  for (const direction of [1, -1]) {
    let start = position;
    for (let width = 1; width < 4 || relative(start) * width > 1e-14; width *= 1.5) {
      if (width > 1e12) throw tooLarge();
      area += integrate(relative, start, start + direction * width, negligible).value;
      start += direction * width;
    }
  }
  return height + Math.log(area);
}

function tooLarge(): DomainError {
  return new DomainError("not-finite", "the figure is too large to compute");
}
