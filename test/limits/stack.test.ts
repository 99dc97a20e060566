import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { margo, scratchFolder } from "../scratch.ts";
import { diagnosticsOf, evaluationOf, valuesOf } from "../support.ts";
import { chain } from "./specs.ts";

/** 200 calls, each inside 197 brackets that add 1. */
const DEEPEST = `${chain(199, "x => x", (f) => `x => ${"abs(1 + ".repeat(197)}${f}(x)${")".repeat(197)}`)}
liability y { distribution: a199(1), margin: sd_multiple(1) }`;

test("the command takes a larger stack for the deepest lawful spec", () => {
  const folder = scratchFolder({ "a.margo": `${DEEPEST}\nassert y.value < 0` });
  const { stdout, status } = margo(folder, "run", "a.margo", "--format", "json");
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 1,
    values: { y: { value: 1 + 199 * 197 } },
    diagnostics: [{ code: "assertion-failed" }],
  });
});

test("so does the API", () => {
  const folder = scratchFolder({ "a.margo": DEEPEST });
  const program = `import { run } from ${JSON.stringify(pathToFileURL("dist/api/index.js"))};
    console.log((await run("a.margo")).values.y.value);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: folder,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  expect(Number(output)).toBe(1 + 199 * 197);
});

test("a spec too long for the memory is refused before it is parsed", () => {
  const folder = scratchFolder({ "a.margo": `let a = 1${"+1".repeat(4_000_000)}` });
  expect(margo(folder, "run", "a.margo")).toMatchObject({ status: 1, stderr: expect.stringContaining("--budget") });
});

test("the command takes one for the parser's deepest nesting", () => {
  const spec = `let r = { a: 1 }\nlet y = ${"r with { a: 1 + ".repeat(200)}0${" }.a".repeat(200)}`;
  const folder = scratchFolder({ "a.margo": spec });
  expect(JSON.parse(margo(folder, "run", "a.margo", "--format", "json").stdout).values.y).toBe(200);
  expect(margo(folder, "fmt", "a.margo").status).toBe(0);
});

test("without one, an overflow is one error with a place", async () => {
  const spec = `${chain(199, "x => x", (f) => `x => ${"abs(".repeat(50)}${f}(x)${")".repeat(50)}`)}\nlet y = a199(1)`;
  expect(await diagnosticsOf(spec)).toMatchObject([{ code: "limit", line: 201 }]);
});

const certain = (amount, margin = "sd_multiple(1)") => `liability { distribution: ${amount}, margin: ${margin} }`;

test.each([
  ["calls", 20_000, "0", (a) => `(x => x + 1)(${a})`, ""],
  ["records", 20_000, "{ x: 0 }", (a) => `${a} with { x: ${a}.x + 1 }`, ".x"],
  ["blocks", 3000, certain(0), (a) => certain(`${a}.value + 1`), ".value"],
  ["changed blocks", 3000, certain(0), (a) => `${a} with { distribution: ${a}.value + 1 }`, ".value"],
])("a long chain of %s needs no stack", async (_, length, first, next, figure) => {
  const evaluation = await evaluationOf(`assert a${length}${figure} == ${length}\n${chain(length, first, next)}`);
  expect(evaluation.diagnostics()).toEqual([]);
});

test("a chain of margins, each of which calls for the one before, is not a chain of calls", async () => {
  const next = (a) => certain("discrete([0, 2])", `distortion(s => s ^ (0.5 + 0 * ${a}.margin))`);
  const evaluation = await evaluationOf(`assert near(a300.margin, sqrt(2) - 1, 1e-9)\n${chain(300, certain(0), next)}`);
  expect(evaluation.diagnostics()).toEqual([]);
});

test("a long chain of imports needs no stack", async () => {
  const link = (index) => `import { x as before } from "${index - 1}.margo"\nlet x = before + 1`;
  const files = Object.fromEntries(
    Array.from({ length: 3000 }, (_, at) => [`${at}.margo`, at ? link(at) : "let x = 0"]),
  );
  expect((await valuesOf(link(3000), files)).x).toBe(3000);
});
