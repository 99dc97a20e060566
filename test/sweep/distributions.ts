import { type Draws, fixed, type Written } from "./draws.ts";

/** Its amounts are of the order of the unit. */
function family(draws: Draws): Written {
  const cv = draws.size([0.05, 1.5], [1e-4, 10]);
  const shape = draws.size([2.5, 6], [1.05, 1000]);
  const power = draws.size([0.7, 4], [0.2, 10_000]);
  const values = Array.from({ length: draws.pick(2, 3, 10) }, () => draws.between(0, 3));
  const size = Math.round(draws.size([50, 2000]));
  const weights = values.map(() => draws.size([1, 10], [1e-7, 1]));
  return draws.pick<Written>(
    (unit) => `normal(mean: ${unit}, cv: ${cv})`,
    (unit) => `lognormal(mean: ${unit}, cv: ${cv})`,
    (unit) => `lognormal(mu: ${Math.log(unit)}, sigma: ${Math.sqrt(Math.log1p(cv * cv))})`,
    (unit) => `gamma(mean: ${unit}, cv: ${cv})`,
    (unit) => `pareto(${shape}, ${(shape - 1) * unit})`,
    (unit) => `weibull(${power}, ${unit})`,
    (unit) => `uniform(${unit}, ${(1 + cv) * unit})`,
    (unit) => `discrete(${unit} * [${values.join(", ")}], [${weights.join(", ")}])`,
    (unit) => `discrete([${unit} * (1 + ${cv} * ln(${size} / i) ^ 1.5) for i in range(1, ${size})])`,
    (unit) => `two_point(${unit}, ${(1 + cv) * unit}, shape: lognormal(1, 0.5))`,
  );
}

function count(draws: Draws) {
  const mean = draws.size([1, 500], [0.05, 1e6]);
  const mixing = draws.size([0.05, 0.3], [1e-3, 2]);
  const chance = draws.size([0.01, 0.5], [1e-4, 0.999]);
  const text = draws.pick(
    `poisson(${mean})`,
    `negative_binomial(${mean}, ${mixing})`,
    `binomial(${Math.ceil(mean / chance)}, ${chance})`,
  );
  return { text, mean };
}

export function distribution(draws: Draws, depth = draws.pick(0, 1, 1, 2)): Written {
  if (depth === 0) return family(draws);
  const [inner, other] = [distribution(draws, depth - 1), family(draws)];
  const claims = count(draws);
  const [attachment, limit] = [draws.size([0.3, 1.2], [0.01, 20]), draws.size([0.5, 5], [1e-3, 1000])];
  const cover = (unit: number) => `attachment: ${attachment * unit}, limit: ${limit * unit}`;
  const [share, weight, ratio] = [
    draws.pick(1, 0.6),
    draws.size([0.05, 1], [1e-6, 1]),
    draws.size([0.2, 5], [1e-3, 1e3]),
  ];
  return draws.pick<Written>(
    (unit) => `${unit / claims.mean} * ${claims.text}`,
    (unit) => `compound(${claims.text}, ${inner(unit / claims.mean)})`,
    (unit) => `compound(${claims.text}, ${inner(unit / claims.mean)})`,
    (unit) => `layer(${inner(unit)}, ${cover(unit)})`,
    (unit) => `net_of(${inner(unit)}, ${cover(unit)}, share: ${share})`,
    (unit) => `mixture([${inner(unit)}, ${other(ratio * unit)}], [1, ${weight}])`,
    (unit) => `independent_sum([${inner(unit)}, ${other(ratio * unit)}])`,
    (unit) => `(${3 * unit} - ${inner(unit)})`,
  );
}

export function dependence(draws: Draws): Written {
  const correlation = draws.isOrdinary ? draws.between(0.1, 0.7) : draws.pick(-0.45, 0, 0.3, 0.99, 1);
  return fixed(
    draws.pick(
      "independent",
      "comonotonic",
      `moments(${correlation}, shape: "normal")`,
      `gaussian(${correlation})`,
      `student(${correlation}, ${draws.size([3, 10], [1, 100])})`,
    ),
  );
}
