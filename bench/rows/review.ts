import { statSync } from "node:fs";
import { type Finding, margo, measure, memoryUnder, scratchFile, timeRatio } from "../measure.ts";
import { manyLiabilities } from "../specs.ts";

/** Ten inputs, each behind one costly figure, and a liability that adds them all up. */
function tenInputs(shift: number): string {
  const lines = Array.from(
    { length: 10 },
    (_, n) =>
      `let count${n} = ${50 + n + shift}\nlet capital${n} = tvar(compound(poisson(count${n}), lognormal(mean: 50, cv: 200%)), 99.5%)`,
  );
  const total = lines.map((_, n) => `capital${n}`).join(" + ");
  return `${lines.join("\n")}\nliability book { distribution: 30_000, capital: [${total}], margin: cost_of_capital(6%) }`;
}

export function findings(): Finding[] {
  const spec = scratchFile("fifty.margo", manyLiabilities(50));
  const page = scratchFile("fifty.html", "");
  const [before, after] = [0, 1].map((shift) => scratchFile(`ten${shift}.margo`, tenInputs(shift)));
  const [run, report, oneSide, diff] = measure(
    9,
    margo("run", spec),
    margo("report", spec, "-o", page),
    margo("run", after),
    margo("diff", before, after),
  );
  return [
    timeRatio("A report on 50 liabilities", report.milliseconds, run.milliseconds, "`margo run`", 2),
    memoryUnder("A report on 50 liabilities: size", statSync(page).size / 1e6, 2),
    timeRatio("A diff of 10 inputs, over 1,024 mixes", diff.milliseconds, oneSide.milliseconds, "`margo run`", 10),
  ];
}
