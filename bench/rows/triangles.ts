import { existsSync, readFileSync } from "node:fs";
import { Random } from "../../runtime/numerics/random.ts";
import {
  type Command,
  emptyNode,
  type Finding,
  margo,
  measure,
  memoryUnder,
  scratchFile,
  timeRatio,
} from "../measure.ts";
import { hasNumPy, python, withoutNumPy } from "../python.ts";

const INSURERS = "../shared/data/clrd.csv";
const HEADER =
  "GRCODE,GRNAME,AccidentYear,DevelopmentYear,DevelopmentLag,IncurLoss,CumPaidLoss,BulkLoss,EarnedPremDIR,EarnedPremCeded,EarnedPremNet,Single,PostedReserve97,LOB";
const LINES = ["wkcomp", "ppauto", "comauto", "medmal", "prodliab", "othliab"];

const EVERY_TRIANGLE = `let figures = [
  [reserves.reserve, reserves.sd]
  for reserves in [
    chain_ladder(triangle(book, origin: "AccidentYear", development: "DevelopmentLag", value: "CumPaidLoss"))
    for book in group_by(table("insurers.csv"), ["GRCODE", "LOB"])
  ]
]`;

/** The shape of the CAS loss reserve database: 779 triangles of ten years, half of them with empty years. */
function madeUpInsurers(): string {
  const random = new Random(1);
  const rows = [HEADER];
  for (let book = 0; book < 779; book++) {
    const company = 100 + Math.floor(book / 2);
    for (let year = 1988; year <= 1997; year++) {
      const premium = book % 2 === 1 && random.uniform() < 0.4 ? 0 : Math.round(20_000 * random.uniform());
      let paid = 0;
      for (let lag = 1; year + lag <= 1998; lag++) {
        paid += Math.round(premium * 0.5 ** lag * (0.5 + 0.5 * random.uniform()));
        const amounts = [premium, paid, premium >> 3, premium, premium >> 4, premium, 0, premium];
        rows.push([company, `Mutual Ins Co ${company}`, year, year + lag - 1, lag, ...amounts, LINES[book % 6]].join());
      }
    }
  }
  return rows.join("\n");
}

function checkAgreement(ours: number[][], theirs: number[][]): void {
  const expected = theirs.flat();
  const found = ours.flat();
  const agrees = expected.every((figure, at) => Math.abs(found[at] - figure) <= 1e-6 * (1 + Math.abs(figure)));
  if (!agrees || found.length !== expected.length) throw new Error("Margo and NumPy disagree on Mack's figures");
}

function everyTriangle(): Finding[] {
  const isReal = existsSync(INSURERS);
  const work = `779 ${isReal ? "insurers'" : "made-up"} triangles, file reading included`;
  if (!hasNumPy()) return [withoutNumPy(work, "1 ×")];
  const file = scratchFile("insurers.csv", isReal ? readFileSync(INSURERS) : madeUpInsurers());
  const [run, start, baseline, baselineStart] = measure(
    11,
    margo("run", scratchFile("insurers.margo", EVERY_TRIANGLE), "--format", "json"),
    margo("run", scratchFile("nothing.margo", "let nothing = 0"), "--format", "json"),
    python("mack.py", file),
    python("mack.py", scratchFile("nothing.csv", HEADER)),
  );
  checkAgreement(JSON.parse(run.output).values.figures, JSON.parse(baseline.output));
  const [ours, theirs] = [run.milliseconds - start.milliseconds, baseline.milliseconds - baselineStart.milliseconds];
  return [
    timeRatio(`${work}, with start-up`, run.milliseconds, baseline.milliseconds, "Python with NumPy", 1),
    timeRatio(`${work}, each less a run with no data`, ours, theirs, "Python with NumPy", 1),
  ];
}

/** Dated payments on ten accident years, each with a claim number of its own. */
function transactions(count: number): Command {
  const random = new Random(2);
  const dates = Array.from({ length: 3653 }, (_, day) =>
    new Date(Date.UTC(2016, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const rows = ["Claim,Accident date,Paid on,Amount"];
  while (rows.length <= count) {
    const accident = Math.floor(dates.length * random.uniform());
    const paid = dates[accident - Math.ceil(600 * Math.log(random.uniform()))];
    if (paid) rows.push(`C${1e7 + rows.length},${dates[accident]},${paid},${(5000 * random.uniform()).toFixed(2)}`);
  }
  scratchFile(`payments-${count}.csv`, rows.join("\n"));
  const columns = 'origin: "Accident date", development: "Paid on", value: "Amount", incremental: true';
  const spec = `let reserve = chain_ladder(triangle(table("payments-${count}.csv"), ${columns})).reserve`;
  return margo("run", scratchFile(`payments-${count}.margo`, spec));
}

function manyTransactions(): Finding[] {
  const [start, few, many] = measure(3, emptyNode, transactions(500_000), transactions(2_000_000));
  const work = "Two million transactions to a triangle, within the default budget";
  const [time, quarter] = [many, few].map(({ milliseconds }) => milliseconds - start.milliseconds);
  return [
    timeRatio(`${work}, beyond Node's start`, time, quarter, "a quarter of the rows", 5),
    memoryUnder(`${work}: memory`, many.megabytes, 1000),
  ];
}

export function findings(): Finding[] {
  return [...everyTriangle(), ...manyTransactions()];
}
