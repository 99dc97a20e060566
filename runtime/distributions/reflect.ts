import { affine } from "./affine.ts";
import { reflectAtoms } from "./atoms.ts";
import { LEVEL_ROUNDING } from "./discrete.ts";
import type { ClosedForms, Distribution, Jumps } from "./distribution.ts";
import { jumpAt } from "./jumps.ts";
import { remember } from "./remember.ts";

/** −X, for a distribution without a transform. */
export function reflect(d: Distribution): Distribution {
  if (d.reflected) return d.reflected();
  const { jumps, image } = d;
  const atoms = remember(() => d.atoms && reflectAtoms(d.atoms));
  // An atom changes sides, and so does the end of a gap that a level falls in.
  const nudge = jumps ? 4 * LEVEL_ROUNDING : 0;
  const tail = (x: number, direction: number): number => {
    const own = jumps?.();
    const index = own ? jumpAt(own, x) : -1;
    if (!own || index < 0) return direction > 0 ? d.survival(x) : d.cdf(x);
    const [value, mass] = [own.values[index], own.probabilities[index]];
    if (value <= d.min) return direction > 0 ? 1 : 0;
    return direction > 0 ? Math.min(d.survival(value) + mass, 1) : Math.max(d.cdf(value) - mass, 0);
  };
  return {
    family: d.family,
    mean: -d.mean,
    sd: d.sd,
    skewness: 0 - d.skewness,
    min: 0 - d.max,
    max: 0 - d.min,
    cdf: (x) => tail(-x, 1),
    survival: (x) => tail(-x, -1),
    quantile: (p) => 0 - d.upperQuantile(p < 1 ? p * (1 - nudge) : 1),
    upperQuantile: (s) => 0 - d.quantile(Math.min(s * (1 + nudge), 1)),
    upperTail: d.lowerTail,
    lowerTail: d.upperTail,
    get atoms(): Distribution["atoms"] {
      return atoms();
    },
    jumps: jumps && remember(() => atoms() ?? reflectJumps(jumps())),
    parts: d.parts?.map(({ probability, distribution }) => ({ probability, distribution: negated(distribution) })),
    terms: d.terms?.map(({ count, size }) => ({ count, size: negated(size) })),
    image: image && { base: image.base, map: (x) => -image.map(x) },
    reflected: () => d,
    approximation: d.approximation,
    coarser: remember(() => {
      const coarser = d.coarser?.();
      return coarser && reflect(coarser);
    }),
    closedForms: d.closedForms && reflectClosedForms(d.closedForms),
  };
}

function negated(d: Distribution): Distribution {
  return affine(d, 0, -1);
}

function reflectJumps({ values, probabilities }: Jumps): Jumps {
  return { values: values.map((value) => 0 - value).reverse(), probabilities: probabilities.toReversed() };
}

function reflectClosedForms(forms: ClosedForms): ClosedForms {
  const { atScore, deviationAtScore, tailDeviation, wangMargin, exponentialMargin } = forms;
  return {
    atScore: atScore && ((z) => -atScore(-z)),
    deviationAtScore: deviationAtScore && ((z) => -deviationAtScore(-z)),
    tailDeviation: tailDeviation && ((below, above) => tailDeviation(above, below)),
    wangMargin: (lambda) => {
      const margin = wangMargin?.(-lambda);
      return margin === undefined ? undefined : -margin;
    },
    exponentialMargin: exponentialMargin && ((aversion) => -exponentialMargin(-aversion)),
  };
}
