import { dependence, distribution } from "./distributions.ts";
import { Draws, fixed, type Written } from "./draws.ts";

interface Method {
  readonly written: Written;
  /** The same margin by another route. */
  readonly twin?: string;
  /** What the rounding in that route's own function may cost. */
  readonly twinRounding?: number;
  readonly level?: number;
  /** Whether it reads the amounts to be paid, rather than their spread alone. */
  readonly readsAmounts?: boolean;
}

function method(draws: Draws, rate: number): Method {
  const [level, lambda] = [draws.level(), draws.size([0.1, 1], [1e-4, 4])];
  const [aversion, index] = [draws.size([0.01, 0.05], [1e-6, 100]), draws.size([0.7, 0.95], [0.2, 1])];
  const power = draws.size([1.2, 4], [1, 1000]);
  const onCapital = (text: string): Method => ({ written: fixed(text), readsAmounts: true });
  return draws.pick<Method>(
    { written: fixed(`percentile(${level})`), level },
    { written: fixed(`tail_expectation(${level})`), twin: `distortion(s => min(s / ${1 - level}, 1))` },
    { written: fixed(`sd_multiple(${lambda})`) },
    { written: fixed(`exponential_weight(${lambda})`) },
    {
      written: fixed(`wang(${lambda})`),
      twin: `distortion(s => if s <= 0 or s >= 1 then s else normal_cdf(normal_quantile(s) + ${lambda}))`,
    },
    { written: fixed(`proportional_hazard(${index})`) },
    { written: fixed(`dual_power(${power})`) },
    {
      written: (unit) => `exponential_utility(${aversion / unit})`,
      twin: `expected_utility(x => 0 - exp(-${aversion} * x))`,
      twinRounding: 1e-15 / aversion,
    },
    {
      written: (unit) => `expected_utility(exponential(${aversion / unit}))`,
      twin: `exponential_utility(${aversion})`,
    },
    { written: (unit) => `expected_utility(x => if x < 0 then ${power} * x / ${unit} else x / ${unit})` },
    { written: fixed("apra") },
    onCapital("cost_of_capital(6%)"),
    onCapital("cost_of_capital(4.75%, taper: 96%, floor: 50%, gross_up: true)"),
    onCapital("target_return(12%, 4%)"),
    onCapital("cost_of_holding_capital()"),
    onCapital(`risk_adjusted_rate(${rate - 0.01})`),
    { written: (unit) => `calibrated(${1.1 * unit})`, readsAmounts: true },
    { written: (unit) => `explicit([${0.7 * unit}, ${0.5 * unit}])`, readsAmounts: true },
  );
}

function capital(draws: Draws): Written {
  return draws.pick<Written>(
    (unit) => `${0.3 * unit}`,
    (unit) => `${unit} * [0.3, 0.2, 0.2, 0.1, 0, 0.05]`,
    fixed("sd_capital(3)"),
    fixed(`var_capital(${Math.max(draws.level(), 0.995)})`),
    fixed(`tvar_capital(${draws.level()})`),
    fixed("factor_capital(20%)"),
    fixed("statutory_capital(15%)"),
  );
}

function payments(draws: Draws) {
  const years = Math.round(draws.size([2, 30], [1, 100]));
  return draws.pick(
    `decay(${draws.between(0.02, 0.6)}, ${years})`,
    `lump_sum(${years})`,
    "[60%, 50%, -15%, 5%]",
    `schedule(repeat(1 / ${years}, ${years}), timing: "end")`,
  );
}

export interface Variation {
  readonly unit?: number;
  /** Added to each total, in units. */
  readonly shift?: number;
  readonly margin?: string;
}

/** A liability or, one time in five, a portfolio; it is called `subject`. */
export function caseOf(seed: number) {
  const draws = new Draws(seed);
  const rate = draws.isOrdinary ? draws.between(0.005, 0.08) : draws.pick(-0.05, -0.005, 0, 0.03, 0.25);
  const discount = draws.pick(`${rate}`, `curve([1, 5, 30], [${rate - 0.004}, ${rate}, ${rate + 0.003}])`);
  const booked = method(draws, rate);
  const isPortfolio = seed % 5 === 0;
  const members = Array.from({ length: isPortfolio ? draws.pick(2, 3) : 1 }, () => ({
    total: isPortfolio ? distribution(draws, draws.pick(0, 0, 1)) : distribution(draws),
    payments: payments(draws),
    capital: capital(draws),
  }));
  const [joined, ownCapital] = [dependence(draws), draws.pick(undefined, capital(draws))];
  const allocate = draws.pick("", "standalone", /^(wang|tail|dual|prop)/.test(booked.written(1)) ? "natural" : "");

  // Of three members, the first two may form a portfolio of their own.
  const inner = members.length === 3 ? draws.pick(undefined, dependence(draws)) : undefined;
  const joining = (dependence: string) =>
    `dependence: ${dependence}${/gaussian|student/.test(dependence) ? ", samples: 8192" : ""}`;

  function spec({ unit = 1, shift = 0, margin = booked.written(unit) }: Variation = {}) {
    const liabilities = members.map(
      (member, index) => `liability ${isPortfolio ? `line_${index}` : "subject"} {
  distribution: ${shift ? `${shift * unit} + ` : ""}${member.total(unit)}
  payments: ${member.payments}, discount: ${discount}, tax: 25%, capital: ${member.capital(unit)}
  margin: ${isPortfolio ? "risk_adjusted_rate(0)" : margin}
}`,
    );
    const portfolio = `portfolio subject {
  members: [${inner ? "pair, line_2" : members.map((_, index) => `line_${index}`).join(", ")}], ${joining(joined(unit))}, margin: ${margin}
  ${ownCapital ? `capital: ${ownCapital(unit)}` : ""} ${allocate && margin === booked.written(unit) ? `allocate: "${allocate}"` : ""}
}`;
    const pair = inner
      ? [`portfolio pair { members: [line_0, line_1], ${joining(inner(unit))}, margin: risk_adjusted_rate(0) }`]
      : [];
    return [IMPORTS, ...liabilities, ...pair, ...(isPortfolio ? [portfolio] : [])].join("\n");
  }
  const unit = draws.size([1e3, 1e9], [1e-6, 1e13]);
  return { spec, unit, shift: draws.size([1, 10], [1, 1000]), booked, isOrdinary: draws.isOrdinary };
}

const IMPORTS = `import { apra } from "std/regimes"
import { dual_power, proportional_hazard } from "std/distortions"
import { exponential } from "std/utility"`;
