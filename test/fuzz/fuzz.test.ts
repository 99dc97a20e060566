import { expect } from "vitest";
import { library } from "../../runtime/library/catalog.ts";
import { columnsOf } from "../runtime/data/support.ts";
import { exampleFiles } from "../support.ts";
import { fuzz } from "./campaign.ts";
import { examineDiff, examineFormat, examineSpec } from "./examine.ts";
import { DATA } from "./figures.ts";
import { mutateText, withOtherFigures } from "./mutate.ts";
import { entries, SpecWriter } from "./spec-writer.ts";
import { tableFile } from "./table-writer.ts";

// One file, so that a long run takes one core.

const files = { ...exampleFiles(), ...DATA };
const examples = Object.entries(files).filter(([name]) => name.endsWith(".margo"));
const corpus = [
  ...examples.map(([, bytes]) => String(bytes)),
  ...entries.map(({ example }) => example),
  ...library.modules.values(),
];

/** Blocks have the most ways to go wrong. */
const subjects = [...entries, ...[1, 2, 3, 4].flatMap(() => [...library.blocks.values()])];

fuzz("specs written from the catalog", {
  quickCases: 4 * subjects.length,
  share: 0.5,
  generate(random, index) {
    const entry = subjects[index % subjects.length];
    const wildness = [0, 0.05, 0, 0.3, 0.15, 0.5][Math.floor(index / subjects.length) % 6];
    return { name: entry.name, spec: new SpecWriter(random, wildness).spec(entry) };
  },
  show: ({ spec }) => spec,
  async examine({ name, spec }, reached) {
    examineFormat(spec, reached);
    reached((await examineSpec(spec, DATA, reached)) ? "entries evaluated" : "entries refused", name);
  },
  conclude: (tally) => expect(tally.get("entries evaluated")?.size).toBeGreaterThan(0.85 * entries.length),
});

fuzz("mutated specs", {
  quickCases: 300,
  share: 0.2,
  generate: (random) => mutateText(random.pick(corpus), random.pick(corpus), random),
  async examine(spec, reached) {
    examineFormat(spec, reached);
    await examineSpec(spec, files, reached);
  },
});

fuzz("examples with other figures, and their differences", {
  quickCases: 15,
  share: 0.15,
  generate(random) {
    const before = random.pick(corpus.filter((spec) => /liability|projection|import/.test(spec)));
    return { before, after: withOtherFigures(before, random) };
  },
  show: ({ after }) => after.replace(/^\s*\/\/.*\n/gm, ""),
  async examine({ before, after }, reached) {
    await examineSpec(after, files, reached);
    await examineDiff(before, after, files, reached);
  },
});

const READINGS = [
  'let r = rows(t)\nlet g = group_by(t, "origin")',
  "let c = chain_ladder(triangle(t))",
  "let b = bootstrap(triangle(t, incremental: true), 5, 1)",
  'let c = chain_ladder(triangle(t, "origin", "lag", "paid"), tail: inverse_power(3))',
  'let p = paths(t, "origin", "lag", "paid")\nlet s = sum(t.paid)',
  'let k = lookup(t, "origin", 2016, "origin")\nlet d = gaussian(t)',
];

fuzz("data files", {
  quickCases: 300,
  share: 0.15,
  generate: (random) => ({ ...tableFile(random), reading: random.pick(READINGS) }),
  show: ({ name, bytes, reading }) => `${reading}\n${name} in base 64: ${Buffer.from(bytes).toString("base64")}`,
  async examine({ name, bytes, rows, reading }, reached) {
    const isSound = await examineSpec(`let t = table("${name}")\n${reading}`, { [name]: bytes }, reached);
    reached(isSound ? "files used" : "files refused", name);
    if (!rows) return;
    const [headers, ...body] = rows;
    const cellsIn = (column) => body.map((row) => (column < row.length ? expect.closeTo(row[column], 6) : null));
    const expected = Object.fromEntries(headers.map((header, column) => [header, cellsIn(column)]));
    expect(await columnsOf(bytes, {}, name)).toEqual(expected);
    reached("files read as written", name);
  },
});
