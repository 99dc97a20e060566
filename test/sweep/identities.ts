import { runOf } from "../support.ts";
import { caseOf } from "./cases.ts";

/** What may be refused in an ordinary case, since it is infinite or has no meaning. */
const RIGHTLY_REFUSED = /does not exist|too heavy a tail|negative capital/;

async function run(spec: string) {
  const { values, diagnostics } = await runOf(spec);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const subject = errors.length === 0 ? values.subject : undefined;
  const doubts = diagnostics.filter(({ code }) => code === "accuracy").map(({ message }) => message);
  const admitted = doubts.map((message) => Number(/only about ([\d.]+)%/.exec(message)?.[1] ?? Infinity) / 100);
  const promised = /compound|independent|poisson|binomial|gaussian|student/.test(spec) ? 1e-3 : 1e-7;
  const error = Math.max(promised, ...admitted) * Math.abs(subject?.margin) + 4 * (subject?.standard_error ?? 0);
  return { subject, errors, error };
}

type Run = Awaited<ReturnType<typeof run>>;

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

/** Every way in which the case of this seed breaks an identity, or is refused without cause. */
export async function faultsOf(seed: number): Promise<string[]> {
  const { spec, unit, shift, booked, isOrdinary } = caseOf(seed);
  const faults: string[] = [];
  const agree = (what: string, found: number, wanted: number, within: number) => {
    if (!(Math.abs(found - wanted) <= within)) faults.push(`${what}: ${found}, not ${wanted}`);
  };
  const judgeErrors = (what: string, { errors }: Run) => {
    for (const { code, message } of errors) {
      const isWrong =
        !/^(does-not-exist|not-accurate|not-finite|invalid-value)$/.test(code) || /NaN|Infinity/.test(message);
      if (isWrong || (isOrdinary && !RIGHTLY_REFUSED.test(message))) faults.push(`${what} is refused: ${message}`);
    }
  };

  const [base, scaled] = [await run(spec()), await run(spec({ unit }))];
  judgeErrors("the case", base);
  judgeErrors(`the case in units of ${unit}`, scaled);
  if (!base.subject !== !scaled.subject) {
    faults.push(`only one unit is refused: ${[...base.errors, ...scaled.errors][0].message}`);
  }
  if (!base.subject || !scaled.subject) return faults;

  const { margin, best_estimate, sd, runoff, allocation, implied, confidence } = base.subject;
  const rounding = 1e-12 * Math.abs(best_estimate) + 1e-12 * (sd ?? 0) + 1e-300;
  // A margin near 0 is judged beside the spread.
  const slack = rounding + (base.error / Math.abs(margin) || 0) * 0.01 * Math.min(sd ?? 0, Math.abs(best_estimate));
  agree(
    "scaled best estimate",
    scaled.subject.best_estimate / unit,
    best_estimate,
    1e-7 * Math.abs(best_estimate) + slack,
  );
  agree("scaled margin", scaled.subject.margin / unit, margin, base.error + scaled.error / unit + slack);
  agree("sum of releases", sum(runoff.release), margin, 1e-12 * sum(runoff.margin.map(Math.abs)));
  if (allocation?.margin) {
    agree(
      "sum of the allocation",
      sum(allocation.margin),
      margin,
      1e-9 * sum(allocation.margin.map(Math.abs)) + rounding,
    );
  }
  if (!(confidence >= (booked.level ?? 0) * (1 - 1e-6) && confidence <= 1)) faults.push(`confidence is ${confidence}`);

  const sameMargin = async (what: string, text: string, mayBeRefused: boolean, extra = 0) => {
    const other = await run(text);
    if (other.subject) agree(what, other.subject.margin, margin, base.error + other.error + slack + extra);
    else if (!mayBeRefused) faults.push(`${what} is refused: ${other.errors[0].message}`);
  };
  if (!booked.readsAmounts) await sameMargin("shifted margin", spec({ shift }), false, shift * rounding);
  if (booked.twin) await sameMargin(booked.twin, spec({ margin: booked.twin }), true, booked.twinRounding);

  const inverses = Object.entries({
    sd_multiple: "sd_multiple(#)",
    k: "exponential_weight(#)",
    lambda: "wang(#)",
    aversion: "exponential_utility(#)",
    cost_of_capital: "cost_of_capital(#)",
    cost_of_capital_in_advance: 'cost_of_capital(#, timing: "start")',
    discount_rate: "risk_adjusted_rate(#)",
  }).filter(([name]) => implied[name] !== null && (name === "discount_rate" || implied[name] > 0));
  // Two of them for each case, and each in its turn.
  for (const [name, inverse] of inverses.filter((_, index) => (index + seed) % 4 === 0)) {
    const written = inverse.replace("#", implied[name]);
    await sameMargin(`implied ${written}`, spec({ margin: written }), /rate|cost/.test(name));
  }
  return faults;
}
