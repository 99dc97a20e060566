import { constant } from "./constant.ts";
import type { Distribution, Transform } from "./distribution.ts";
import { requireRepresentable } from "./parameters.ts";
import { reflect } from "./reflect.ts";
import { remember } from "./remember.ts";
import { stretched } from "./tails.ts";

/** shift + scale · X. The scale may be negative or 0. */
export function affine(d: Distribution, shift: number, scale: number): Distribution {
  if (shift === 0 && scale === 1) return d;
  const inner = transformOf(d);
  const totalShift = shift + scale * inner.shift;
  const totalScale = scale * inner.scale;
  requireRepresentable(totalShift, d.family);
  requireRepresentable(totalScale, d.family);
  if (totalScale === 0) return constant(totalShift);
  if (d.min === d.max) return constant(shift + scale * d.min);
  const base = totalScale < 0 ? reflect(inner.base) : inner.base;
  return transformed({ base, shift: totalShift, scale: Math.abs(totalScale) });
}

/** Margins are computed on the base and then scaled, so that a large shift costs them no digits. */
export function transformOf(d: Distribution): Transform {
  return d.transform ?? { base: d, shift: 0, scale: 1 };
}

function transformed(transform: Transform): Distribution {
  const { base, shift, scale } = transform;
  const forward = (x: number): number => shift + scale * x;
  // The way back may round to just under an atom, which would then be left out of the cdf.
  const rounding = base.jumps || base.atoms ? 2 * Number.EPSILON : 0;
  const back = (x: number): number =>
    Number.isFinite(x) ? (x - shift + rounding * (Math.abs(x) + Math.abs(shift))) / scale : x;
  return {
    family: base.family,
    mean: forward(base.mean),
    sd: scale * base.sd,
    skewness: base.skewness,
    min: forward(base.min),
    max: forward(base.max),
    cdf: (x) => base.cdf(back(x)),
    survival: (x) => base.survival(back(x)),
    quantile: (p) => forward(base.quantile(p)),
    upperQuantile: (s) => forward(base.upperQuantile(s)),
    upperTail: stretched(base.upperTail, scale),
    lowerTail: stretched(base.lowerTail, scale),
    transform,
    approximation: base.approximation,
    coarser:
      base.coarser &&
      remember(() => {
        const coarser = base.coarser?.();
        return coarser && affine(coarser, shift, scale);
      }),
  };
}
