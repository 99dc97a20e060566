import { type Command, type Finding, margo, measure, memoryUnder, scratchFile, timeRatio } from "../measure.ts";
import { hasNumPy, python, withoutNumPy } from "../python.ts";

/** What plain Monte Carlo needs for a standard error of 0.25% on the 20 lines. */
const PLAIN_SAMPLES = 800_000;

/** The book of baselines/copula.py. Only the margin and its error are read, as there. */
function book(name: string, lines: number, correlation: string, fields = ""): Command {
  const line = "lognormal(mean: 100 + 10 * step(i), cv: 20% + 2% * step(i))";
  const spec = `let step = i => i - 20 * floor(i / 20)
let lines = range(0, ${lines - 1})
let figures = (book => [book.margin, book.standard_error])(portfolio {
  members: [liability { distribution: ${line}, margin: percentile(75%) } for i in lines]
  dependence: gaussian(${correlation})
  margin: percentile(99.5%)
  ${fields}
})`;
  return margo("run", scratchFile(`${name}.margo`, spec), "--format", "json");
}

function startUp(): Command {
  return margo("run", scratchFile("nothing.margo", "let nothing = 0"), "--format", "json");
}

function againstNumPy(): Finding[] {
  const work = "20 lognormal lines under a Gaussian copula, 99.5% margin";
  if (!hasNumPy()) return [withoutNumPy(work, "1 ×")];
  const [idle, run, idleNumPy, numPy] = measure(
    5,
    startUp(),
    book("twenty", 20, "25%"),
    python("copula.py", "20", "0"),
    python("copula.py", "20", String(PLAIN_SAMPLES)),
  );
  const [margin, error] = JSON.parse(run.output).values.figures;
  if (Math.abs(margin / Number(numPy.output) - 1) > 0.015) throw new Error(`${margin} is not NumPy's ${numPy.output}`);
  const [time, baseline] = [run.milliseconds - idle.milliseconds, numPy.milliseconds - idleNumPy.milliseconds];
  const measured = `${((100 * error) / margin).toFixed(2)}%`;
  return [
    timeRatio(work, time, baseline, "NumPy's plain Monte Carlo", 1),
    { work: `${work}: standard error`, measured, target: "0.25%", met: error <= 0.0025 * margin },
  ];
}

/** One correlation for every pair needs no matrix product, so the first two show the rest of the work. */
function manyLines(): Finding[] {
  const samples = "samples: 131_072";
  const dense = "[[if i == j then 1 else 10% + 30% / (1 + abs(i - j) / 10) for j in lines] for i in lines]";
  const [idle, few, many, full] = measure(
    3,
    startUp(),
    book("few", 20, "25%", samples),
    book("many", 200, "25%", samples),
    book("full", 200, dense),
  );
  const [time, baseline] = [many.milliseconds - idle.milliseconds, few.milliseconds - idle.milliseconds];
  return [
    timeRatio("200 lines, on as many samples as 20", time, baseline, "20 lines", 10),
    memoryUnder("200 lines with a full correlation matrix: memory", full.megabytes, 500),
  ];
}

export function findings(): Finding[] {
  return [...againstNumPy(), ...manyLines()];
}
