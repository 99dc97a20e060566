import { type Finding, margo, measure, scratchFile, timeRatio } from "../measure.ts";
import { hasNumPy, python, withoutNumPy } from "../python.ts";

const WORK = "99.5% TVaR of 201 Poisson × lognormal totals";
const SPEC = "let tails = [tvar(compound(poisson(n), lognormal(mean: 50, cv: 200%)), 99.5%) for n in range(50, 250)]";

/** Each side is timed in a fresh process, less its own start-up. */
export function findings(): Finding[] {
  if (!hasNumPy()) return [withoutNumPy(WORK, "0.5 ×")];
  const run = (name: string, spec: string): readonly string[] =>
    margo("run", scratchFile(name, spec), "--format", "json");
  const [idle, busy, idleNumPy, numPy] = measure(
    5,
    run("idle.margo", "let tails = 0"),
    run("compounds.margo", SPEC),
    python("compounds.py", "idle"),
    python("compounds.py"),
  );
  const ours: number[] = JSON.parse(busy.output).values.tails;
  const theirs: number[] = JSON.parse(numPy.output);
  const gap = Math.max(...ours.map((tail, index) => Math.abs(tail / theirs[index] - 1)));
  return [
    timeRatio(
      WORK,
      busy.milliseconds - idle.milliseconds,
      numPy.milliseconds - idleNumPy.milliseconds,
      "NumPy's FFT",
      0.5,
    ),
    { work: `${WORK}: gap from NumPy's`, measured: `${(100 * gap).toPrecision(2)}%`, target: "0.1%", met: gap <= 1e-3 },
  ];
}
