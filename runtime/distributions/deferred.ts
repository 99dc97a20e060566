import { accumulate, firstIndex } from "./atoms.ts";
import { fromAtoms } from "./discrete.ts";
import type { Distribution } from "./distribution.ts";
import { NO_JUMPS } from "./jumps.ts";
import { remember } from "./remember.ts";

/** What is known of a distribution without computing a single probability. */
export type Outline = Pick<
  Distribution,
  "family" | "mean" | "sd" | "skewness" | "min" | "max" | "upperTail" | "lowerTail" | "terms" | "parts" | "generating"
> & { readonly exponentialMargin?: (aversion: number) => number };

/** The probabilities. */
export type Body = Pick<
  Distribution,
  "cdf" | "survival" | "quantile" | "upperQuantile" | "atoms" | "jumps" | "closedForms" | "approximation"
> & { readonly coarser?: () => Body | undefined };

/** A distribution whose probabilities are worked out only once one is asked for. */
export function deferred(outline: Outline, makeBody: () => Body): Distribution {
  const body = remember(makeBody);
  const { exponentialMargin, ...known } = outline;
  const { min, max } = known;
  // A sum of atoms may round to just above the amount that a spec writes for it.
  const reaching = (x: number): number => (Number.isFinite(x) ? x + 4 * Number.EPSILON * Math.abs(x) : x);
  return {
    ...known,
    cdf: (x) => (reaching(x) < min ? 0 : x >= max ? 1 : body().cdf(reaching(x))),
    survival: (x) => (reaching(x) < min ? 1 : x >= max ? 0 : body().survival(reaching(x))),
    quantile: (p) => (p === 0 ? min : p === 1 ? max : body().quantile(p)),
    upperQuantile: (s) => (s === 0 ? max : s === 1 ? min : body().upperQuantile(s)),
    get atoms(): Distribution["atoms"] {
      return body().atoms;
    },
    jumps: () => body().atoms ?? body().jumps?.() ?? NO_JUMPS,
    closedForms: {
      exponentialMargin,
      tailDeviation: (below, above) => body().closedForms?.tailDeviation?.(below, above),
    },
    approximation: () => body().approximation?.(),
    coarser: remember(() => {
      const coarser = body().coarser?.() ?? shortened(outline, body());
      if (!coarser) return undefined;
      const parts = outline.parts?.map((part) => ({
        ...part,
        distribution: part.distribution.coarser?.() ?? part.distribution,
      }));
      return deferred({ ...outline, parts }, () => coarser);
    }),
  };
}

/** Endless atoms have to stop somewhere. Stopping a little sooner shows whether a figure depends on where. */
function shortened({ min, max }: Outline, { atoms }: Body): Body | undefined {
  if (!atoms) return undefined;
  const { values, probabilities, below, above } = atoms;
  const last = values.length - 1;
  const limit = (outermost: number): number => Math.min(Math.max(outermost ** 0.8, 1e-290), 1e-17);
  const from = values[0] > min ? firstIndex(last, (i) => below[i] > limit(probabilities[0])) : 0;
  const to = values[last] < max ? firstIndex(last, (i) => above[i] <= limit(probabilities[last])) : last;
  if (from === 0 && to === last) return undefined;
  return fromAtoms(accumulate(values.subarray(from, to + 1), probabilities.slice(from, to + 1)));
}
