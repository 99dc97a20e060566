import { emptyNode, type Finding, margo, measure, memoryUnder, scratchFile, timeRatio } from "../measure.ts";
import { hasNumPy, python, withoutNumPy } from "../python.ts";

const MODEL = `
projection guarantee {
  years: 50
  scenarios: { index: lognormal_paths(start: 1, volatility: 15%, years: 50, count: 50_000, seed: 1, drift: 3%) }
  start: { in_force: 1 }
  columns: {
    fund: scenario.index * (100 * 0.98 ^ year)
    lapse: if fund < 100 then 2% else 6%
    in_force: previous.in_force * (1 - lapse)
    claims: in_force * 1% * max(100 - fund, 0)
    net: claims - in_force * 0.5% * fund
  }
}
let cost = mean(present_value(schedule(guarantee.net, timing: "end"), 3%))`;

const COLUMN_MEGABYTES = (50_000 * 50 * 5 * 8) / 2 ** 20;

export function findings(): Finding[] {
  const work = "50,000 scenarios × 50 years × 5 columns";
  const model = margo("run", scratchFile("projection.margo", MODEL));
  const [empty, annuity, run, numPy] = measure(
    5,
    emptyNode,
    margo("run", "examples/annuity.margo"),
    model,
    ...(hasNumPy() ? [python("projection.py")] : []),
  );
  return [
    numPy ? timeRatio(work, run.milliseconds, numPy.milliseconds, "NumPy", 1.5) : withoutNumPy(work, "1.5 ×"),
    memoryUnder(`${work}: memory, Node's own included`, run.megabytes, Math.round(2 * COLUMN_MEGABYTES)),
    timeRatio(
      "The annuity example, with all its solves",
      annuity.milliseconds,
      empty.milliseconds,
      "an empty Node",
      20,
    ),
  ];
}
